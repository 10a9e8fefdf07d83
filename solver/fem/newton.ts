// Damped Newton iteration. A step is judged by the size of the correction that would follow it, after Deuflhard,
// and not by the residual, so neither the units nor the scaling of the equations can sway it.
// Near the solution the factors are kept, and Broyden's updates stand in for new ones.
import { NonFiniteError, SingularMatrixError } from '../linalg/lu.ts';
import { addTo } from '../linalg/vectors.ts';
import { Factors } from './factors.ts';
import { normIn } from './metric.ts';
import type { Metric } from './metric.ts';
import type { System } from './system.ts';

/** What the iteration needs to know of the unknowns' meaning. */
export interface Gauge {
  /** The typical size of each unknown, in the present state. */
  scales(): Float64Array;
  /** An inner product for corrections, relative to the present state and to the correction that is about to be tried. */
  metric(correction: Float64Array): Metric;
  /** A node at which the present state is not allowed, as where a cell has folded. */
  objection(): number | undefined;
}

export interface NewtonOptions {
  tolerance: number;
  iterations?: number;
  leastDamping?: number;
  /** Solves for this residual in place of zero. */
  target?: Float64Array;
  /** The equations have changed little since the last call, so its factors are tried first. */
  reuse?: boolean;
}

export interface Iterate {
  residual: number;
  correction: number;
  damping: number;
}

/** `undecided` is for a caller that switches between sets of equations: each set's solution called for the other. */
export type NewtonFailure =
  { cause: 'folded' | 'undecided'; node: number } | { cause: 'singular' | 'undefined' | 'stalled'; unknown: number };

export interface Timings {
  assembly: number;
  factor: number;
}

/** A correction this small that will not shrink is rounding noise. */
const NOISE = 1e-5;
/** Factors are kept after a step of Newton's that shrank the correction to this share, and while later ones shrink it to that. */
const CONTRACTION = { first: 0.125, later: 0.5 };
/** New factors cost about as much as this many steps with the old ones. */
const WORTH = 7;
/** A step of Newton's leaves far less than the tolerance. Steps with old factors go on until they leave this share. */
const MARGIN = 0.01;

export class Newton {
  readonly system: System;
  readonly gauge: Gauge;
  private readonly timings: Timings;
  readonly factors: Factors;

  constructor(system: System, gauge: Gauge, timings: Timings) {
    [this.system, this.gauge, this.timings] = [system, gauge, timings];
    this.factors = new Factors(system, (work) => this.timed('factor', work));
  }

  private timed<Result>(account: keyof Timings, work: () => Result): Result {
    const start = performance.now();
    try {
      return work();
    } finally {
      this.timings[account] += (performance.now() - start) / 1000;
    }
  }

  /** Returns the first row that has no value, or -1. */
  private assemble(withJacobian: boolean, target?: Float64Array): number {
    const { residual, matrix } = this.system;
    this.timed('assembly', () => this.system.assemble(withJacobian));
    if (target) addTo(residual, -1, target);
    return matrix.workspace.kernels.firstOutside(residual.byteOffset, residual.length, -Infinity, Infinity);
  }

  /** The correction that the last factors give for the present state, if that is allowed and has one. */
  private correction(target?: Float64Array): Float64Array | undefined {
    return this.assemble(false, target) < 0 ? this.factors.correction() : undefined;
  }

  /** How the solution moves as the right side of one equation grows. It uses the last Jacobian. */
  sensitivity(row: number): Float64Array {
    const push = new Float64Array(this.system.unknowns.size);
    push[row] = 1;
    if (!this.factors.exist) this.linearise();
    return this.factors.solve(push);
  }

  /** Makes `sensitivity` exact for the present state. */
  linearise(): void {
    this.assemble(true);
    this.factors.renew(this.gauge.scales());
  }

  /**
   * Broyden's good method, for as long as it promises to be quicker than new factors. `steps` has the whole step that
   * led here, if these factors made one, and `raw` is their correction for the present state.
   * Returns true if it converged. If not, the state is the last that it had reason to think better.
   */
  private coast(steps: Float64Array[], raw: Float64Array, metric: Metric, options: NewtonOptions): boolean {
    const { unknowns } = this.system;
    const squares = steps.map((step) => metric(step, step));
    let before: Float64Array | undefined;
    for (let next: Float64Array | undefined = raw; next;) {
      const count = steps.length;
      for (let j = 0; j + 1 < count; j++) addTo(next, metric(steps[j], next) / squares[j], steps[j + 1]);
      const along = count > 0 ? metric(steps[count - 1], next) / squares[count - 1] : 0;
      addTo(next, along / (1 - along), next);
      const square = metric(next, next);
      const [size, ratio] = [Math.sqrt(square), count > 0 ? Math.sqrt(square / squares[count - 1]) : 0];
      if (!(ratio <= CONTRACTION.later)) break;
      // One step's contraction is a poor guide to the next one's.
      const rate = count > 1 ? Math.max(ratio, (square / squares[count - 2]) ** 0.25) : ratio;
      const wanted = Math.min(options.tolerance, (MARGIN * options.tolerance) / rate);
      if (count > 0 && (size * rate ** WORTH > wanted || count > 2 * WORTH)) return false;
      before = unknowns.read();
      unknowns.write(before, next, -1);
      if (count > 0 && size < wanted) return true;
      steps.push(next);
      squares.push(square);
      next = this.gauge.objection() === undefined ? this.correction(options.target) : undefined;
    }
    if (before) unknowns.write(before);
    return false;
  }

  private converged(correction: number, target?: Float64Array): Iterate {
    this.assemble(false, target);
    return { residual: this.factors.scaledResidual, correction, damping: 1 };
  }

  /** With the factors of an earlier call alone. On failure the state is as it was, or better. */
  private *resume(options: NewtonOptions): Generator<Iterate, boolean> {
    const first = this.factors.exist ? this.correction(options.target) : undefined;
    if (!first) return false;
    const metric = this.gauge.metric(first);
    const correction = normIn(metric, first);
    if (!this.coast([], first, metric, options)) return false;
    // Many such solves follow one another, so the residual is left as it was before the last correction.
    yield { residual: this.factors.scaledResidual, correction, damping: 1 };
    return true;
  }

  /** Yields after each step with new factors, and after a run of steps with old ones. On failure the state is the last one that was accepted. */
  *solve(options: NewtonOptions): Generator<Iterate, NewtonFailure | undefined> {
    const { tolerance, iterations = 30, leastDamping = 1e-3, target } = options;
    const { system, gauge } = this;
    const { unknowns } = system;
    if (options.reuse && (yield* this.resume(options))) return undefined;
    let damping = 1;
    for (let iteration = 1; ; iteration++) {
      const undefinedAt = this.assemble(true, target);
      if (undefinedAt >= 0) return { cause: 'undefined', unknown: undefinedAt };
      const [start, scales] = [unknowns.read(), gauge.scales()];
      let step: Float64Array;
      try {
        step = this.factors.step(scales, (rough) => gauge.metric(rough));
      } catch (error) {
        if (error instanceof SingularMatrixError) return { cause: 'singular', unknown: error.unknown };
        if (error instanceof NonFiniteError) return { cause: 'undefined', unknown: error.unknown };
        throw error;
      }
      const metric = gauge.metric(step);
      const correction = normIn(metric, step);
      const stalled = (): NewtonFailure => {
        const size = (k: number): number => Math.abs(step[k] / scales[k]);
        return { cause: 'stalled', unknown: step.reduce((worst, _, k) => (size(k) > size(worst) ? k : worst), 0) };
      };
      if (iteration > iterations || !Number.isFinite(correction)) return stalled();

      let next: Float64Array | undefined;
      let left: number;
      for (damping = correction < NOISE ? 1 : Math.min(1, 4 * damping); ;) {
        unknowns.write(start, step, -damping);
        const node = gauge.objection();
        next = node === undefined ? this.correction(target) : undefined;
        left = next ? normIn(metric, next) : Infinity;
        if (
          next &&
          damping === 1 &&
          (left < tolerance || (correction < NOISE && left > correction / 2 && left < NOISE))
        ) {
          unknowns.write(unknowns.read(), next, -1);
          yield this.converged(correction, target);
          return undefined;
        }
        if (left <= (1 - damping / 4) * correction) break;
        // How far the step strayed from the linear model tells how long a step would have held.
        if (next) addTo(next, damping - 1, step);
        const strayed = next && normIn(metric, next);
        const estimate = strayed ? (0.5 * correction * damping ** 2) / strayed : Infinity;
        damping = Math.max(damping / 5, Math.min(damping / 2, estimate));
        if (damping >= leastDamping) continue;
        unknowns.write(start);
        return node === undefined ? stalled() : { cause: 'folded', node };
      }
      yield { residual: this.factors.scaledResidual, correction, damping };
      if (damping === 1 && left <= CONTRACTION.first * correction && this.coast([step], next!, metric, options)) {
        yield this.converged(left, target);
        return undefined;
      }
    }
  }
}
