/* Times MUMPS's numerical factorisation of one matrix, on request.
 *
 * Usage: mumps FILE, where FILE holds the order and the entry count (int32), the rows and the columns (int32,
 * from 1) and the values (double). Each line of input gets one line of JSON in answer:
 *   analyse ORDERING THRESHOLD   ICNTL(7) and CNTL(1)
 *   factor
 */
#include <dmumps_c.h>
#include <malloc.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#define ICNTL(i) icntl[(i) - 1]
#define CNTL(i) cntl[(i) - 1]
#define INFOG(i) infog[(i) - 1]
#define RINFOG(i) rinfog[(i) - 1]

enum { START = -1, END = -2, ANALYSE = 1, FACTOR = 2, WORLD = -987654 };

static void *read_array(FILE *file, size_t size, size_t count) {
  void *array = malloc(size * count);
  if (!file || !array || fread(array, size, count, file) != count) {
    fputs("Cannot read the matrix.\n", stderr);
    exit(1);
  }
  return array;
}

static double run(DMUMPS_STRUC_C *mumps, int job) {
  struct timespec start, end;
  mumps->job = job;
  clock_gettime(CLOCK_MONOTONIC, &start);
  dmumps_c(mumps);
  clock_gettime(CLOCK_MONOTONIC, &end);
  return (end.tv_sec - start.tv_sec) + 1e-9 * (end.tv_nsec - start.tv_nsec);
}

int main(int argc, char **argv) {
  /* Keep freed memory, or every factorisation pays for touching fresh pages. */
  mallopt(M_MMAP_MAX, 0);
  mallopt(M_TRIM_THRESHOLD, -1);

  FILE *file = argc == 2 ? fopen(argv[1], "rb") : NULL;
  int *shape = read_array(file, sizeof(int), 2);
  DMUMPS_STRUC_C mumps = {.comm_fortran = WORLD, .par = 1, .sym = 0};
  run(&mumps, START);
  mumps.n = shape[0];
  mumps.nnz = shape[1];
  mumps.irn = read_array(file, sizeof(int), shape[1]);
  mumps.jcn = read_array(file, sizeof(int), shape[1]);
  mumps.a = read_array(file, sizeof(double), shape[1]);
  fclose(file);
  mumps.ICNTL(1) = mumps.ICNTL(2) = mumps.ICNTL(3) = mumps.ICNTL(4) = 0;
  mumps.ICNTL(6) = 0;    /* no column permutation, which would spoil the nearly symmetric pattern */
  mumps.ICNTL(8) = 0;    /* the matrix comes scaled */
  mumps.ICNTL(14) = 100; /* room for delayed pivots */

  char line[100];
  while (fgets(line, sizeof line, stdin)) {
    int analyse = sscanf(line, "analyse %d %lf", &mumps.ICNTL(7), &mumps.CNTL(1)) == 2;
    double seconds = run(&mumps, analyse ? ANALYSE : FACTOR);
    double entries = mumps.INFOG(29) < 0 ? -1e6 * mumps.INFOG(29) : mumps.INFOG(29);
    printf("{\"status\":%d,\"seconds\":%g,\"flops\":%g,\"factorEntries\":%g,\"delayedPivots\":%d}\n", mumps.INFOG(1),
           seconds, mumps.RINFOG(3), entries, mumps.INFOG(13));
    fflush(stdout);
  }
  run(&mumps, END);
  return 0;
}
