// Debian's sequential MUMPS in a child process, as the peer to measure against.
import { spawn, spawnSync, type ChildProcessByStdio } from 'node:child_process';
import { appendFileSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import type { Readable, Writable } from 'node:stream';
import { fileURLToPath } from 'node:url';
import type { BlockMatrix } from '../../solver/linalg/matrix.ts';
import { forEachEntry } from '../linalg/systems.ts';

export interface MumpsReport {
  status: number;
  seconds: number;
  flops: number;
  factorEntries: number;
  delayedPivots: number;
}

/** ICNTL(7). Debian's build has no METIS. */
const ORDERINGS = { AMD: 0, AMF: 2, SCOTCH: 3, PORD: 4, QAMD: 6 };

export class MumpsMissingError extends Error {}

/** Writes the scaled matrix with its duplicates summed, so that MUMPS is not timed on that work. */
function writeMatrix(path: string, matrix: BlockMatrix, rowScale: Float64Array, columnScale: Float64Array): void {
  const sums = Array.from({ length: matrix.size }, () => new Map<number, number>());
  forEachEntry(matrix, (row, column, values, at) => {
    sums[row].set(column, (sums[row].get(column) ?? 0) + rowScale[row] * values[at] * columnScale[column]);
  });
  const count = sums.reduce((total, row) => total + row.size, 0);
  const [rows, columns, values] = [new Int32Array(count), new Int32Array(count), new Float64Array(count)];
  let k = 0;
  sums.forEach((entries, row) => {
    for (const [column, value] of entries) {
      rows[k] = row + 1;
      columns[k] = column + 1;
      values[k++] = value;
    }
  });
  for (const array of [Int32Array.of(matrix.size, count), rows, columns, values]) appendFileSync(path, array);
}

export class Mumps {
  private readonly folder = mkdtempSync(join(tmpdir(), 'meniscus-bench-'));
  private child: ChildProcessByStdio<Writable, Readable, null> | undefined;
  private answers: AsyncIterator<string> | undefined;

  /** Compiles the driver. */
  constructor() {
    const source = fileURLToPath(new URL('mumps.c', import.meta.url));
    const { status, stderr, error } = spawnSync('cc', [
      '-O2',
      source,
      '-o',
      join(this.folder, 'mumps'),
      '-ldmumps_seq',
    ]);
    if (status === 0) return;
    this.close();
    throw new MumpsMissingError(
      `The MUMPS driver did not compile: ${error?.message ?? stderr}\n` +
        'On Debian or Ubuntu: apt-get install gcc libmumps-seq-dev libopenblas0-serial',
    );
  }

  load(matrix: BlockMatrix, rowScale: Float64Array, columnScale: Float64Array): void {
    const path = join(this.folder, 'matrix');
    writeMatrix(path, matrix, rowScale, columnScale);
    // Left to itself, OpenBLAS picks the fastest kernels for the processor.
    const env: NodeJS.ProcessEnv = { ...process.env, OPENBLAS_NUM_THREADS: '1', SCOTCH_PTHREAD_NUMBER: '1' };
    delete env.OPENBLAS_CORETYPE;
    delete env.OPENBLAS_L2_SIZE;
    this.child = spawn(join(this.folder, 'mumps'), [path], { env, stdio: ['pipe', 'pipe', 'inherit'] });
    this.answers = createInterface(this.child.stdout)[Symbol.asyncIterator]();
  }

  /** Tries every ordering, leaves the fastest analysed, and returns its name. */
  async tune(pivotThreshold: number): Promise<string> {
    let best = { name: '', code: 0, seconds: Infinity };
    for (const [name, code] of Object.entries(ORDERINGS)) {
      if ((await this.ask(`analyse ${code} ${pivotThreshold}`)).status < 0) continue;
      for (let run = 0; run < 3; run++) {
        const { status, seconds } = await this.ask('factor');
        if (status >= 0 && seconds < best.seconds) best = { name, code, seconds };
      }
    }
    await this.ask(`analyse ${best.code} ${pivotThreshold}`);
    await this.factor();
    return best.name;
  }

  async factor(): Promise<MumpsReport> {
    const report = await this.ask('factor');
    if (report.status < 0) throw new Error(`MUMPS failed with INFOG(1) = ${report.status}.`);
    return report;
  }

  close(): void {
    this.child?.stdin.end();
    rmSync(this.folder, { recursive: true, force: true });
  }

  private async ask(command: string): Promise<MumpsReport> {
    this.child!.stdin.write(`${command}\n`);
    const { done, value } = await this.answers!.next();
    if (done) throw new Error(`The MUMPS driver ended during "${command}".`);
    return JSON.parse(value);
  }
}
