// The sparse direct solver. docs/linear-solver.md describes the method.
import { analyse } from './analysis.ts';
import { NonFiniteError } from './errors.ts';
import type { BlockMatrix } from './matrix.ts';
import { Multifrontal, type FactorCounts, type FactorOptions } from './multifrontal.ts';
import { MatrixReader } from './reader.ts';
import { equilibrate, type Scaling } from './scaling.ts';
import { validate } from './validate.ts';
import { Workspace } from './workspace.ts';

export { NonFiniteError, SingularMatrixError } from './errors.ts';

export interface LuStatistics extends FactorCounts {
  fronts: number;
  /** Memory set aside for factors and fronts. Before the first factorisation, an estimate for the factors. */
  bytes: number;
  /** Of the last solve: the steps of refinement, and the normwise backward error of the scaled system. */
  refinements: number;
  backwardError: number;
}

export const PIVOT_THRESHOLD = 0.001;
const DEFAULTS: FactorOptions = { pivotThreshold: PIVOT_THRESHOLD, residentBytes: 2 ** 30, fusedArithmetic: true };

const ACCURATE = 1e-14;
const MOST_REFINEMENTS = 8;

function checkFinite(vector: Float64Array, subject: string): void {
  for (let i = 0; i < vector.length; i++) if (!Number.isFinite(vector[i])) throw new NonFiniteError(subject, i);
}

export class SparseLu {
  /** The factors by which the last `factor` multiplied the rows. */
  readonly rowScale: Float64Array;
  readonly statistics: LuStatistics;
  private readonly matrix: BlockMatrix;
  private readonly reader: MatrixReader;
  private readonly numeric: Multifrontal;
  private readonly scaling: Scaling;
  private readonly rhs: Float64Array;
  private readonly work: Float64Array;
  private readonly previous: Float64Array;
  private factored = false;

  /** Analyses the pattern. The matrix is kept by reference: its values may change, its indices may not. */
  constructor(matrix: BlockMatrix, options: Partial<FactorOptions> = {}) {
    validate(matrix);
    this.matrix = matrix;
    const settings = { ...DEFAULTS, ...options };
    if (!(settings.pivotThreshold > 0 && settings.pivotThreshold <= 1)) {
      throw new RangeError('The pivot threshold must be above 0 and at most 1.');
    }
    const tree = analyse(matrix);
    this.rowScale = new Float64Array(matrix.size).fill(1);
    this.scaling = { rows: this.rowScale, columns: new Float64Array(matrix.size) };
    this.rhs = new Float64Array(matrix.size);
    this.work = new Float64Array(matrix.size);
    this.previous = new Float64Array(matrix.size);
    const workspace = new Workspace(settings.fusedArithmetic);
    this.reader = new MatrixReader(matrix, workspace);
    this.numeric = new Multifrontal(this.reader, workspace, tree, this.scaling, settings);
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
    };
  }

  /** Factorises the matrix's present values. `columnScale` is the typical magnitude of each unknown. */
  factor(columnScale?: Float64Array): void {
    this.factored = false;
    equilibrate(this.reader, this.scaling, columnScale);
    Object.assign(this.statistics, this.numeric.factor(), { bytes: this.numeric.bytes });
    this.factored = true;
  }

  /** Solves, and refines against the matrix's present values for as long as that helps. `out` may be `rhs`. */
  solve(rhs: Float64Array, out: Float64Array = new Float64Array(this.matrix.size)): Float64Array {
    const { numeric, work, previous } = this;
    this.checkReady(rhs, out);
    this.rhs.set(rhs);
    this.substitute(rhs, out);
    let error = this.residual(out);
    let steps = 0;
    while (error > ACCURATE && steps < MOST_REFINEMENTS) {
      previous.set(out);
      numeric.substitute(work);
      for (let i = 0; i < out.length; i++) out[i] += work[i];
      const before = error;
      error = this.residual(out);
      if (!(error < before)) {
        out.set(previous);
        error = before;
        break;
      }
      steps++;
      if (error > before / 2) break;
    }
    this.statistics.refinements = steps;
    this.statistics.backwardError = error;
    return out;
  }

  /** Solves with the factors alone. It never reads the matrix, whose values may have moved on since `factor`. */
  substitute(rhs: Float64Array, out: Float64Array = new Float64Array(this.matrix.size)): Float64Array {
    this.checkReady(rhs, out);
    checkFinite(rhs, 'right-hand side');
    out.set(rhs);
    this.numeric.substitute(out);
    checkFinite(out, 'solution');
    return out;
  }

  private checkReady(rhs: Float64Array, out: Float64Array): void {
    if (!this.factored) throw new Error('There are no factors to solve with: factor() must succeed first.');
    if (rhs.length !== this.matrix.size || out.length !== this.matrix.size) {
      throw new RangeError(`Both vectors must have ${this.matrix.size} entries.`);
    }
  }

  /** Leaves b - A x in `work`, and returns the backward error. The scaled matrix has unit norm. */
  private residual(x: Float64Array): number {
    const { rhs, work } = this;
    const { rows, columns } = this.scaling;
    this.reader.multiply(x, work);
    let residual = 0;
    let size = 0;
    for (let i = 0; i < x.length; i++) {
      work[i] = rhs[i] - work[i];
      residual = Math.max(residual, Math.abs(work[i]) * rows[i]);
      size = Math.max(size, Math.abs(x[i]) / columns[i]);
    }
    return residual === 0 ? 0 : residual / size;
  }
}
