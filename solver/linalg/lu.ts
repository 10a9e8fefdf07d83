// The sparse direct solver. docs/linear-solver.md describes the method.
import { analyse } from './analysis.ts';
import { NonFiniteError } from './errors.ts';
import type { Precision } from './kernels.ts';
import type { BlockMatrix } from './matrix.ts';
import { Multifrontal, type FactorCounts, type FactorOptions } from './multifrontal.ts';
import { ResidentMatrix } from './resident.ts';
import { equilibrate, type Scaling } from './scaling.ts';
import { validate } from './validate.ts';
import { Workspace } from './workspace.ts';

export { NonFiniteError, SingularMatrixError } from './errors.ts';

export interface LuStatistics extends FactorCounts {
  fronts: number;
  /** Of the last solve: the steps of refinement, and the normwise backward error of the scaled system. */
  refinements: number;
  backwardError: number;
  /** The same, before it was refined. */
  roughError: number;
}

export const PIVOT_THRESHOLD = 0.001;
const DEFAULTS: FactorOptions = { pivotThreshold: PIVOT_THRESHOLD, residentBytes: Infinity, fusedArithmetic: true };

const ACCURATE = 1e-14;
const MOST_REFINEMENTS = 8;

export class SparseLu {
  /** The factors by which the last `factor` multiplied the rows. */
  readonly rowScale: Float64Array;
  /** Before the first factorisation, the entries and bytes are estimates for the factors. */
  readonly statistics: LuStatistics;
  private readonly workspace: Workspace;
  private readonly matrix: ResidentMatrix;
  private readonly numeric: Multifrontal;
  private readonly scaling: Scaling;
  private readonly rhs: Float64Array;
  private readonly work: Float64Array;
  private solution: Float64Array;
  private trial: Float64Array;
  private ready?: Precision;

  /** Analyses the pattern. The matrix is kept by reference: its values may change, its indices may not. */
  constructor(matrix: BlockMatrix, options: Partial<FactorOptions> = {}) {
    validate(matrix);
    const settings = { ...DEFAULTS, ...options };
    if (!(settings.pivotThreshold > 0 && settings.pivotThreshold <= 1)) {
      throw new RangeError('The pivot threshold must be above 0 and at most 1.');
    }
    const workspace = (settings.fusedArithmetic && matrix.workspace) || new Workspace(settings.fusedArithmetic);
    this.workspace = workspace;
    this.matrix = new ResidentMatrix(matrix, workspace);
    const tree = analyse(this.matrix, workspace);
    const vector = (): Float64Array => workspace.reals(matrix.size);
    [this.rowScale, this.rhs, this.work] = [vector().fill(1), vector(), vector()];
    [this.solution, this.trial] = [vector(), vector()];
    this.scaling = { rows: this.rowScale, columns: vector(), spare: this.work };
    this.numeric = new Multifrontal(this.matrix, workspace, tree, this.scaling, settings);
    const { factorEntries, pivots } = tree;
    this.statistics = {
      factorEntries,
      flops: 0,
      delayedPivots: 0,
      largestFront: 0,
      fronts: pivots.length,
      bytes: 8 * factorEntries,
      refinements: 0,
      backwardError: 0,
      roughError: 0,
    };
  }

  /** That of the last `factor`, if it succeeded. */
  get precision(): Precision | undefined {
    return this.ready;
  }

  /**
   * Factorises the matrix's present values. `columnScale` is the typical magnitude of each unknown.
   * Single precision takes half the memory and less time, but is no judge of whether a matrix is singular.
   */
  factor(columnScale?: Float64Array, precision: Precision = 'double'): void {
    this.ready = undefined;
    this.matrix.refresh();
    equilibrate(this.workspace.kernels, this.matrix, this.scaling, columnScale);
    Object.assign(this.statistics, this.numeric.factor(precision));
    this.ready = precision;
  }

  /** Solves, and refines against the matrix's present values for as long as that helps. `out` may be `rhs`. */
  solve(rhs: Float64Array, out: Float64Array = new Float64Array(this.matrix.size)): Float64Array {
    const { numeric, work } = this;
    this.solveRoughly(rhs, out);
    this.matrix.refresh();
    let error = (this.statistics.roughError = this.residual(this.solution));
    let steps = 0;
    while (error > ACCURATE && steps < MOST_REFINEMENTS) {
      const { solution, trial } = this;
      numeric.substitute(work, work);
      this.workspace.kernels.combine(trial.byteOffset, solution.byteOffset, 1, work.byteOffset, work.length);
      const [before, after] = [error, this.residual(trial)];
      if (!(after < before)) break;
      [this.solution, this.trial, error] = [trial, solution, after];
      steps++;
      if (after > before / 2) break;
    }
    this.statistics.refinements = steps;
    this.statistics.backwardError = error;
    out.set(this.solution);
    return out;
  }

  /** Solves with the factors alone. It never reads the matrix, whose values may have moved on since `factor`. */
  substitute(rhs: Float64Array, out: Float64Array = new Float64Array(this.matrix.size)): Float64Array {
    this.solveRoughly(rhs, out);
    out.set(this.solution);
    return out;
  }

  /** One step of refinement: what the factors would add to a solution, against the matrix's present values. */
  improvement(rhs: Float64Array, solution: Float64Array): Float64Array {
    this.rhs.set(rhs);
    this.trial.set(solution);
    this.matrix.refresh();
    this.residual(this.trial);
    return this.substitute(this.work);
  }

  private solveRoughly(rhs: Float64Array, out: Float64Array): void {
    if (!this.ready) throw new Error('There are no factors to solve with: factor() must succeed first.');
    if (rhs.length !== this.matrix.size || out.length !== this.matrix.size) {
      throw new RangeError(`Both vectors must have ${this.matrix.size} entries.`);
    }
    this.rhs.set(rhs);
    this.checkFinite(this.rhs, 'right-hand side');
    this.numeric.substitute(this.rhs, this.solution);
    this.checkFinite(this.solution, 'solution');
  }

  private checkFinite({ byteOffset, length }: Float64Array, subject: string): void {
    const at = this.workspace.kernels.firstOutside(byteOffset, length, -Infinity, Infinity);
    if (at >= 0) throw new NonFiniteError(subject, at);
  }

  /** Leaves b - A x in `work`, and returns the backward error. The scaled matrix has unit norm. */
  private residual(x: Float64Array): number {
    const { kernels } = this.workspace;
    const [work, { rows, columns }] = [this.work.byteOffset, this.scaling];
    this.matrix.multiply(x, this.work);
    kernels.combine(work, this.rhs.byteOffset, -1, work, x.length);
    const residual = kernels.largestProduct(work, rows.byteOffset, x.length);
    return residual === 0 ? 0 : residual / kernels.largestQuotient(x.byteOffset, columns.byteOffset, x.length);
  }
}
