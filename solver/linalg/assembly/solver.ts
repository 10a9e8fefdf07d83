// What the threads of one solver share, and what each has to itself.
//
// The tree of fronts is cut into segments: whole subtrees near the leaves, and single fronts above them. A segment
// goes by the number of its last front. Sums are taken in the tree's order, whichever thread takes a segment, so the
// result has the same bits with any number of threads.
import { Matrix } from './matrix';
import { Ints, Reals, allocate, ints, make, reals } from './memory';
import { SIZE, STRIP } from './simd';

export const DONE = 0;
export const SINGULAR = 1;
export const NO_ROOM_INSIDE = 2;
export const NO_ROOM_OUTSIDE = 3;

/**
 * The kernels work on a strip of rows or columns at a time, and run over the end. At half a strip more than a whole
 * number of them, columns stay aligned, and do not fall on the same cache sets.
 */
export function lengthOf(order: i32): i32 {
  const strip = <i32>STRIP;
  return ((order + (3 * strip) / 2 - 1) & -strip) + strip / 2;
}

@unmanaged
export class Front {
  /** Its block, until its parent has taken what is left. */
  block: usize;
  order: i32;
  /** The rows and columns that are fully summed, and how many of them have been eliminated. */
  candidates: i32;
  eliminated: i32;
  /** Its factors. If they are `outside` the memory, this counts in units of 16 bytes. */
  records: usize;
  recordBytes: usize;
  outside: i32;
  firstChild: i32;
  nextSibling: i32;
  children: i32;
  /** Children that have yet to finish. */
  pending: i32;
  /** The last back substitution that has been through it. */
  solved: i32;
  /** At the end of a segment: the rows that it passes on, and a forward substitution's sums in them. */
  passedRows: Ints;
  passedSums: Reals;
  status: i32;
  nullColumn: i32;
  flops: f64;
  entries: f64;

  @inline get rows(): Ints {
    return changetype<Ints>(this.block);
  }

  @inline get columns(): Ints {
    return changetype<Ints>(this.block + 4 * lengthOf(this.order));
  }

  @inline get norms(): Reals {
    return changetype<Reals>(this.block + 8 * lengthOf(this.order));
  }

  /** By columns. */
  @inline get values(): usize {
    return this.block + 16 * lengthOf(this.order);
  }

  @inline get stride(): usize {
    return SIZE * lengthOf(this.order);
  }
}

@unmanaged
export class Thread {
  /** Where each global row and column stands in the front in hand. */
  rowPlaces: Ints;
  columnPlaces: Ints;
  /** Zero, but for a forward substitution's sums within the segment in hand. */
  sums: Reals;
  /** The first free block of each size. */
  spare: Ints;
  /** Room for a few numbers for each pivot of a panel, or for each row or column of a block. */
  scratch: usize;
  /** Where factors from outside the memory are read. */
  window: usize;
}

@unmanaged
export class Solver {
  // From ../multifrontal.ts, in this order.
  matrix: Matrix;
  frontCount: i32;
  unknownStart: Ints;
  unknowns: Ints;
  blockStart: Ints;
  blocks: Ints;
  pivots: Ints;
  leading: Ints;
  parents: Ints;
  /** The first front of each segment. */
  firsts: Ints;
  /** The segments with none below them, and all the segments, each in the order in which to take them. */
  ascent: Ints;
  descent: Ints;
  rowScale: Reals;
  columnScale: Reals;
  /** Both have a spare last entry, for the padding. */
  rhs: Reals;
  solution: Reals;

  fronts: usize;
  threadCount: i32;
  threads: Ints;
  substitutions: i32;
  heap: usize;
  /** Factors and small blocks are taken from between these, in units of 16 bytes. */
  top: u32;
  limit: u32;
  /** How much more of that may be factors. */
  resident: i32;
  outsideTop: u32;
  outsideLimit: u32;
  threshold: f64;
  /** A column counts as zero once it has fallen to this share of its norm. */
  negligible: f64;
  /** What the right side in hand was divided by, which keeps it within the range of single precision. */
  magnitude: f64;

  @inline front(f: i32): Front {
    return changetype<Front>(this.fronts + f * offsetof<Front>());
  }

  @inline thread(t: i32): Thread {
    return changetype<Thread>(this.threads[t]);
  }

  /** The segment above one that is finished, if no other below it is still to come; else -1. */
  next(segment: i32): i32 {
    const parent = this.parents[segment];
    if (parent < 0) return -1;
    const front = this.front(parent);
    if (atomic.sub<i32>(changetype<usize>(front), 1, offsetof<Front>('pending')) > 1) return -1;
    front.pending = front.children;
    return parent;
  }
}

export function setWindow(solver: Solver, t: i32, window: usize): void {
  solver.thread(t).window = window;
}

export const SIZE_CLASSES = 32;

export function makeSolver(given: usize, threadCount: i32, scratchBytes: f64, threshold: f64): Solver {
  const solver = make<Solver>();
  memory.copy(changetype<usize>(solver), given, offsetof<Solver>('fronts'));
  solver.threshold = threshold;
  solver.fronts = allocate(<f64>solver.frontCount * offsetof<Front>());
  for (let f = 0; f < solver.frontCount; f++) solver.front(f).firstChild = -1;
  for (let f = solver.frontCount - 2; f >= 0; f--) {
    const parent = solver.front(solver.parents[f]);
    solver.front(f).nextSibling = parent.firstChild;
    parent.firstChild = f;
    parent.children++;
  }

  solver.threadCount = threadCount;
  solver.threads = ints(threadCount);
  for (let t = 0; t < threadCount; t++) {
    const thread = make<Thread>();
    thread.rowPlaces = ints(solver.matrix.size);
    thread.columnPlaces = ints(solver.matrix.size);
    thread.sums = reals(solver.matrix.size + 1);
    thread.spare = ints(SIZE_CLASSES);
    thread.scratch = allocate(scratchBytes);
    solver.threads[t] = changetype<i32>(thread);
  }
  return solver;
}
