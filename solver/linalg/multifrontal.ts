// Sets up the numerical phase of assembly/multifrontal.ts, and finds it the room that it asks for.
import type { AssemblyTree } from './analysis.ts';
import { SingularMatrixError, TooLargeError } from './errors.ts';
import type { ResidentMatrix } from './resident.ts';
import type { Scaling } from './scaling.ts';
import { schedule } from './schedule.ts';
import { OUTSIDE_BYTES } from './station.ts';
import type { Job } from './station.ts';
import { ADDRESS_LIMIT } from './workspace.ts';
import type { Workspace } from './workspace.ts';

export interface FactorOptions {
  /** A pivot must be at least this fraction of the largest entry of its column. Between 0 and 1. */
  pivotThreshold: number;
  /** Factors beyond this many bytes, or beyond what it can address, are kept outside the WebAssembly memory. */
  residentBytes: number;
  /** Whether to use fused multiply-add where the engine has it. Without, every machine rounds alike. */
  fusedArithmetic: boolean;
}

export interface FactorCounts {
  /** Entries of L and U as stored. */
  factorEntries: number;
  flops: number;
  /** A pivot counts once for each front that passes it on. */
  delayedPivots: number;
  largestFront: number;
  /** Memory in use for the factors and the fronts. */
  bytes: number;
}

const [SINGULAR, NO_ROOM_INSIDE, NO_ROOM_OUTSIDE] = [1, 2, 3];
/** What one entry of the factors costs in a substitution, each way. */
const SUBSTITUTION_COST = 5;
/** Left free at the top of the memory, for whatever is allocated after the factors. */
const HEADROOM = 2 ** 27;

/** The share of its norm that a dependent column keeps after elimination, with a margin. Errors add like a random walk. */
function roundOff(size: number): number {
  return Number.EPSILON * (40 + 2 * Math.sqrt(size));
}

export class Multifrontal {
  private readonly workspace: Workspace;
  private readonly solver: number;
  private readonly tally: Float64Array;
  private readonly residentBytes: number;
  /** The bytes that factors and fronts are expected to need, and the room that they have. */
  private readonly expected: { factors: number; fronts: number };
  private room = { start: 0, bytes: 0, end: 0 };
  private windowBytes = 0;
  private jobs: Job[];

  constructor(
    matrix: ResidentMatrix,
    workspace: Workspace,
    tree: AssemblyTree,
    scaling: Scaling,
    options: FactorOptions,
  ) {
    const { unknowns, blocks, pivots, leading, parents, factorEntries, largestFront } = tree;
    const { firsts, ascent, descent, cost } = schedule(tree);
    const { threads } = workspace.team;
    const lists = [unknowns.start, unknowns.items, blocks.start, blocks.items, pivots, leading, parents];
    const vectors = [scaling.rows, scaling.columns, workspace.reals(matrix.size + 1), workspace.reals(matrix.size + 1)];
    const given = workspace.store([
      ...[matrix.address, pivots.length],
      ...[...lists, firsts, ascent, descent].map((list) => workspace.store(list)),
      ...vectors.map(({ byteOffset }) => byteOffset),
    ]);
    const scratchBytes = 2048 + 16 * matrix.widest;
    this.workspace = workspace;
    this.solver = workspace.kernels.makeSolver(
      given,
      threads,
      scratchBytes,
      options.pivotThreshold,
      roundOff(matrix.size),
    );
    this.tally = workspace.reals(8);
    this.residentBytes = options.residentBytes;
    this.expected = { factors: 10 * factorEntries, fronts: (100 + 50 * threads) * largestFront ** 2 + 2 ** 20 };
    const job = (entry: string, tasks: number[], work: number): Job => ({
      steps: [{ entry, context: this.solver, tasks: tasks.length }],
      cost: work,
      outside: [],
    });
    this.jobs = [
      job('factorSegments', ascent, cost),
      job('forwardSegments', ascent, SUBSTITUTION_COST * factorEntries),
      job('backwardSegment', descent, SUBSTITUTION_COST * factorEntries),
    ];
  }

  /** Returns how much of the room may be factors. */
  private makeRoom(): number {
    const { workspace, expected, room } = this;
    const start = room.end === workspace.bytes ? room.start : workspace.bytes;
    const wanted = expected.fronts + Math.min(expected.factors, this.residentBytes);
    const bytes = Math.floor(Math.min(wanted, ADDRESS_LIMIT - HEADROOM - start));
    if (bytes > room.bytes) {
      workspace.kernels.rewind(start);
      this.room = { start: workspace.reserve(bytes), bytes, end: workspace.bytes };
    }
    if (this.room.bytes < expected.fronts) throw new TooLargeError();
    return Math.min(this.room.bytes - (bytes < wanted - 1 ? expected.fronts : 0), this.residentBytes);
  }

  /** Delayed pivots make the room that it takes unknown beforehand, so it may have to start again with more. */
  factor(): FactorCounts {
    const { workspace, solver, tally, expected } = this;
    for (;;) {
      const [resident, outside] = [this.makeRoom(), this.jobs[0].outside!];
      const outsideBytes = OUTSIDE_BYTES * outside.length;
      workspace.kernels.beginFactorisation(solver, this.room.start, this.room.bytes, resident, outsideBytes);
      workspace.run(this.jobs[0]);
      workspace.kernels.tally(solver, tally.byteOffset);
      const [status, nullColumn, factorEntries, flops, delayedPivots, largestFront, largestOutside, top] = tally;
      if (status === SINGULAR) throw new SingularMatrixError(nullColumn);
      if (status === NO_ROOM_INSIDE) {
        expected.fronts *= 2;
        expected.factors *= 1.5;
      } else if (status === NO_ROOM_OUTSIDE) {
        const missing = Math.max(1, expected.factors - resident - outsideBytes, outsideBytes / 2);
        const more = Array.from(
          { length: Math.ceil(missing / OUTSIDE_BYTES) },
          () => new SharedArrayBuffer(OUTSIDE_BYTES),
        );
        this.jobs = this.jobs.map((job) => ({ ...job, outside: [...outside, ...more] }));
      } else {
        this.openWindows(largestOutside);
        const bytes = top - this.room.start + outsideBytes;
        return { factorEntries, flops, delayedPivots, largestFront, bytes };
      }
    }
  }

  private openWindows(bytes: number): void {
    const { workspace } = this;
    if (bytes <= this.windowBytes) return;
    this.windowBytes = Math.ceil(1.125 * bytes);
    for (let thread = 0; thread < workspace.team.threads; thread++)
      workspace.kernels.setWindow(this.solver, thread, workspace.reserve(this.windowBytes));
  }

  /** Solves with the factors, in the units of the unscaled matrix. Both vectors are in the workspace, and may be one. */
  substitute(rhs: Float64Array, out: Float64Array): void {
    const { workspace, solver } = this;
    workspace.kernels.beginSubstitution(solver, rhs.byteOffset);
    workspace.run(this.jobs[1]);
    workspace.run(this.jobs[2]);
    workspace.kernels.endSubstitution(solver, out.byteOffset);
  }
}
