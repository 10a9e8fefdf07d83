// The factors of a system's Jacobian: in single precision for as long as refinement shows that to be enough.
import { NonFiniteError, SingularMatrixError, SparseLu } from '../linalg/lu.ts';
import type { BlockMatrix } from '../linalg/matrix.ts';
import { addTo } from '../linalg/vectors.ts';
import { normIn } from './metric.ts';
import type { Metric } from './metric.ts';
import type { System } from './system.ts';

/** Single precision serves if one of the first few refinements changes its step by less than this share. */
const FAITHFUL = 3e-3;
const MOST_REFINEMENTS = 2;
/** In a smaller system, checking that costs what it saves. */
const LEAST_FOR_SINGLE = 1500;
/** Factors in double precision that leave a backward error below this need no refinement at the next right side. */
const SOUND = 1e-11;

function largestShare(vector: Float64Array, scales: Float64Array): number {
  let most = 0;
  for (let k = 0; k < vector.length; k++) most = Math.max(most, Math.abs(vector[k] / scales[k]));
  return most;
}

/** A singular system may well have a step. It has none for an irregular right side, and refinement shows that. */
function isRegular(lu: SparseLu, scales: Float64Array): boolean {
  const push = new Float64Array(scales.length);
  for (let k = 0; k < push.length; k++) push[k] = ((k * k * 0.618034) % 1) / lu.rowScale[k];
  const answer = lu.substitute(push);
  return largestShare(lu.improvement(push, answer), scales) < 0.1 * largestShare(answer, scales);
}

export class Factors {
  /** Until single precision has proved too little. */
  single = true;
  private readonly system: System;
  private readonly timed: (work: () => void) => void;
  /** A solver ends with its matrix, when the system is released. */
  private readonly solvers = new WeakMap<BlockMatrix, SparseLu>();
  private rough = false;

  constructor(system: System, timed: (work: () => void) => void) {
    [this.system, this.timed] = [system, timed];
  }

  private get lu(): SparseLu {
    const { matrix } = this.system;
    return this.solvers.get(matrix) ?? this.solvers.set(matrix, new SparseLu(matrix)).get(matrix)!;
  }

  get exist(): boolean {
    return this.solvers.get(this.system.matrix)?.precision !== undefined;
  }

  /** The root mean square of the system's residual, with each row scaled as for these factors. */
  get scaledResidual(): number {
    const [{ residual }, { rowScale }] = [this.system, this.lu];
    let sum = 0;
    for (let k = 0; k < residual.length; k++) sum += (residual[k] * rowScale[k]) ** 2;
    return Math.sqrt(sum / residual.length);
  }

  /** In double precision, from the Jacobian as it was last assembled. */
  renew(scales: Float64Array): void {
    const { lu } = this;
    this.timed(() => lu.factor(scales));
  }

  /** Makes new factors, and returns Newton's step. */
  step(scales: Float64Array, metricOf: (step: Float64Array) => Metric): Float64Array {
    this.rough = false;
    const quick = this.single && scales.length >= LEAST_FOR_SINGLE ? this.quickStep(scales, metricOf) : undefined;
    if (quick) return quick;
    this.renew(scales);
    const step = this.lu.solve(this.system.residual);
    this.rough = this.lu.statistics.roughError > SOUND;
    return step;
  }

  private quickStep(scales: Float64Array, metricOf: (step: Float64Array) => Metric): Float64Array | undefined {
    const [{ residual }, first, { lu }] = [this.system, !this.exist, this];
    try {
      this.timed(() => lu.factor(scales, 'single'));
      const step = lu.substitute(residual);
      const metric = metricOf(step);
      for (let round = 0; round < MOST_REFINEMENTS; round++) {
        const change = lu.improvement(residual, step);
        addTo(step, 1, change);
        const faithful =
          normIn(metric, change) <= FAITHFUL * normIn(metric, step) &&
          largestShare(change, scales) <= FAITHFUL * largestShare(step, scales);
        if (!faithful) continue;
        if (!first || isRegular(lu, scales)) return step;
        break;
      }
    } catch (error) {
      if (!(error instanceof SingularMatrixError || error instanceof NonFiniteError)) throw error;
    }
    this.single = false;
    return undefined;
  }

  /** For the system's present residual. Nothing, if it overflows. */
  correction(): Float64Array | undefined {
    try {
      return this.rough ? this.lu.solve(this.system.residual) : this.lu.substitute(this.system.residual);
    } catch (error) {
      if (error instanceof NonFiniteError) return undefined;
      throw error;
    }
  }

  /** Refined against the Jacobian as it was last assembled: to round-off, or in single precision, once. */
  solve(rhs: Float64Array): Float64Array {
    const { lu } = this;
    if (lu.precision !== 'single') return lu.solve(rhs);
    const solution = lu.substitute(rhs);
    return addTo(solution, 1, lu.improvement(rhs, solution));
  }
}
