// Sets up the numerical phase of assembly/multifrontal.ts, and finds it the room that it asks for.
import type { AssemblyTree } from './analysis.ts';
import { SingularMatrixError, TooLargeError } from './errors.ts';
import { kernelModule } from './kernels.ts';
import type { Precision } from './kernels.ts';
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
  /** Memory in use for the factors. */
  bytes: number;
}

const [SINGULAR, NO_ROOM_INSIDE, NO_ROOM_OUTSIDE] = [1, 2, 3];
/** What one entry of the factors costs in a substitution, each way. */
const SUBSTITUTION_COST = 5;
/** Left free at the top of the memory, for whatever is allocated after the factors. */
const HEADROOM = 2 ** 27;

/** Of the room for fronts. The rest is for small ones, which lie among the factors. */
const HEAP_SHARE = 0.75;

const BYTES = { double: 8, single: 4 };

/**
 * The share of its norm that a dependent column keeps after elimination, with a margin. Errors add like a random walk.
 * In single precision sound pivots fall as low as that, so a singular matrix may pass.
 */
function roundOff(size: number, precision: Precision): number {
  return precision === 'single' ? 2 ** -30 : Number.EPSILON * (40 + 2 * Math.sqrt(size));
}

export class Multifrontal {
  private readonly workspace: Workspace;
  private readonly size: number;
  private readonly options: FactorOptions;
  private readonly solver: number;
  private readonly tally: Float64Array;
  /** Each phase of the work: its entry, its count of tasks, and its cost. */
  private readonly phases: [string, number, number][];
  /** The entries that factors and fronts are expected to need, and the room that they have. */
  private readonly expected: { factors: number; fronts: number };
  private room = { start: 0, bytes: 0, end: 0 };
  private outside: SharedArrayBuffer[] = [];
  private windowBytes = 0;
  private precision: Precision = 'double';
  private jobs: Partial<Record<Precision, Job[]>> = {};

  constructor(
    matrix: ResidentMatrix,
    workspace: Workspace,
    tree: AssemblyTree,
    scaling: Scaling,
    options: FactorOptions,
  ) {
    const { unknowns, blocks, pivots, leading, parents, factorEntries, largestFront } = tree;
    const { threads } = workspace.team;
    const { firsts, ascent, descent, cost } = schedule(tree, threads);
    const lists = [unknowns.start, unknowns.items, blocks.start, blocks.items, pivots, leading, parents];
    const vectors = [scaling.rows, scaling.columns, workspace.reals(matrix.size + 1), workspace.reals(matrix.size + 1)];
    const given = workspace.store([
      ...[matrix.address, pivots.length],
      ...[...lists, firsts, ascent, descent].map((list) => workspace.store(list)),
      ...vectors.map(({ byteOffset }) => byteOffset),
    ]);
    [this.workspace, this.size, this.options] = [workspace, matrix.size, options];
    this.solver = workspace.kernels.makeSolver(given, threads, 2048 + 20 * matrix.widest, options.pivotThreshold);
    this.tally = workspace.reals(8);
    this.expected = {
      factors: 1.4 * factorEntries,
      fronts: (12 + 6 * threads) * largestFront ** 2 + 2 ** 20 * threads,
    };
    this.phases = [
      ['factorSegments', ascent.length, cost],
      ['forwardSegments', ascent.length, SUBSTITUTION_COST * factorEntries],
      ['backwardSegment', descent.length, SUBSTITUTION_COST * factorEntries],
    ];
  }

  private run(phase: number): void {
    const { precision, outside, solver: context } = this;
    const module = kernelModule(this.options.fusedArithmetic, precision);
    this.jobs[precision] ??= this.phases.map(([entry, tasks, cost]) => ({
      steps: [{ module, entry, context, tasks }],
      cost,
      outside,
    }));
    this.workspace.run(this.jobs[precision][phase]);
  }

  /** Returns how much of the room may be factors. Sizes are in bytes. */
  private makeRoom(fronts: number, factors: number): number {
    const { workspace, room } = this;
    const { residentBytes } = this.options;
    const start = room.end === workspace.bytes ? room.start : workspace.bytes;
    const wanted = Math.ceil(fronts + Math.min(factors, residentBytes));
    const bytes = Math.min(wanted, ADDRESS_LIMIT - HEADROOM - start);
    if (bytes > room.bytes) {
      workspace.kernels.rewind(start);
      this.room = { start: workspace.reserve(bytes), bytes, end: workspace.bytes };
    }
    if (this.room.bytes < fronts) throw new TooLargeError();
    return Math.min(this.room.bytes - (this.room.bytes < wanted ? fronts : 0), residentBytes);
  }

  /** Delayed pivots make the room that it takes unknown beforehand, so it may have to start again with more. */
  factor(precision: Precision): FactorCounts {
    const { workspace, solver, tally, expected } = this;
    this.precision = precision;
    for (;;) {
      const factorBytes = BYTES[precision] * expected.factors;
      const frontBytes = BYTES[precision] * expected.fronts;
      const resident = this.makeRoom(frontBytes, factorBytes);
      const [{ start, bytes }, outsideBytes] = [this.room, OUTSIDE_BYTES * this.outside.length];
      workspace.kernels.beginFactorisation(
        solver,
        start,
        bytes,
        HEAP_SHARE * frontBytes,
        resident,
        outsideBytes,
        roundOff(this.size, precision),
      );
      this.run(0);
      workspace.kernels.tally(solver, tally.byteOffset);
      const [status, nullColumn, factorEntries, flops, delayedPivots, largestFront, largestOutside, top] = tally;
      if (status === SINGULAR) throw new SingularMatrixError(nullColumn);
      if (status === NO_ROOM_INSIDE) {
        expected.fronts *= 2;
        expected.factors *= 1.5;
      } else if (status === NO_ROOM_OUTSIDE) {
        const length = Math.ceil(Math.max(1, factorBytes - resident - outsideBytes, outsideBytes / 2) / OUTSIDE_BYTES);
        this.outside = [...this.outside, ...Array.from({ length }, () => new SharedArrayBuffer(OUTSIDE_BYTES))];
        this.jobs = {};
      } else {
        this.openWindows(largestOutside);
        return {
          factorEntries,
          flops,
          delayedPivots,
          largestFront,
          bytes: top - start - HEAP_SHARE * frontBytes + outsideBytes,
        };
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
    this.run(1);
    this.run(2);
    workspace.kernels.endSubstitution(solver, out.byteOffset);
  }
}
