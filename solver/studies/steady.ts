// The steady state, from nothing. First the flow under frozen surfaces; then all together by a damped Newton
// iteration; failing that, a ramp from an easier problem; failing that, pseudo-time.
import { layOut } from '../case/layout.ts';
import type { Case } from '../case/model.ts';
import { Newton } from '../fem/newton.ts';
import type { NewtonFailure, NewtonOptions } from '../fem/newton.ts';
import type { BlockMatrix } from '../linalg/matrix.ts';
import type { Domain } from '../physics/domain.ts';
import { flowSystem, restingState } from '../physics/equations.ts';
import type { FlowState } from '../physics/equations.ts';
import { CRAWL, EXTRA_TENSION, PACE } from '../physics/freeSurface.ts';
import { INERTIA } from '../physics/navierStokes.ts';
import type { Remark } from '../solution.ts';
import type { StudyEvent, StudyOptions } from './events.ts';
import { explain } from './explain.ts';
import { foldedCell, gaugeOf, largestViscosity, speedScale } from './gauge.ts';
import { drain, follow } from './homotopy.ts';
import type { Reached } from './homotopy.ts';
import { meshDomain } from './meshing.ts';
import { Progress } from './progress.ts';

type Attempt = Generator<StudyEvent, NewtonFailure | undefined>;

/** For states on the way, which only have to lead to the next. */
const ROUGHLY: NewtonOptions = { tolerance: 1e-3, iterations: 8, leastDamping: 0.1 };

export class SteadySolver {
  readonly domain: Domain;
  readonly state: FlowState;
  /** The system that was solved last. */
  newton: Newton;
  private readonly progress: Progress;
  private readonly tolerance: number;

  constructor(domain: Domain, progress: Progress, tolerance: number) {
    [this.domain, this.progress, this.tolerance] = [domain, progress, tolerance];
    this.state = restingState(domain);
    domain.values.set(INERTIA, 1).set(EXTRA_TENSION, 0).set(PACE, 0);
    this.newton = this.iterationOn(false);
  }

  private iterationOn(released: boolean): Newton {
    const system = flowSystem(this.domain, this.state, released);
    return new Newton(system, gaugeOf(this.domain, system.unknowns, this.state), this.progress.timings);
  }

  private attempt(stage: string, options: NewtonOptions): Attempt {
    return this.progress.solve(stage, this.domain, this.newton, options);
  }

  /** `ease` sets the problem at a share of the way from an easy one, which is solved first, to the real one. */
  private *ramp(stage: string, tolerance: number, ease: (share: number) => void): Generator<StudyEvent, Reached> {
    ease(0);
    const failure = yield* this.attempt(stage, { tolerance: ROUGHLY.tolerance });
    const solveAt = (share: number): Attempt => {
      ease(share);
      return this.attempt(stage, share < 1 ? ROUGHLY : { ...ROUGHLY, tolerance, iterations: 12 });
    };
    const reached = failure
      ? { share: 0, failure }
      : yield* follow(this.newton.system.unknowns, () => !foldedCell(this.domain.mesh), solveAt);
    ease(1);
    return reached;
  }

  /** Lets the surfaces drift with the flow, in steps that lengthen until they are as good as infinite. */
  private *pseudoTime(speed: number): Attempt {
    const { values, mesh, size } = this.domain;
    const { unknowns } = this.newton.system;
    let failure: NewtonFailure | undefined;
    for (let count = 0, step = 0.02; count < 80 && step > 1e-6; count++) {
      const [start, iterations] = [unknowns.read(), this.progress.iterations];
      const steady = step > 1e4;
      this.state.before.set(mesh.points);
      values.set(PACE, steady ? 0 : speed / (step * size));
      const failed = yield* this.attempt('Pseudo-time', steady ? { ...ROUGHLY, tolerance: this.tolerance } : ROUGHLY);
      values.set(PACE, 0);
      if (steady && !failed) return undefined;
      if (failed) unknowns.write(start);
      failure = failed ?? failure;
      step *= failed ? 0.2 : this.progress.iterations - iterations <= 2 ? 4 : 1.6;
    }
    return failure ?? (yield* this.attempt('Pseudo-time', { tolerance: this.tolerance }));
  }

  private *frozenFlow(stage: string, tolerance: number): Generator<StudyEvent, Reached> {
    const { unknowns } = this.newton.system;
    const rest = unknowns.read();
    const failure = yield* this.attempt(stage, { tolerance, iterations: 15, leastDamping: 0.05 });
    if (!failure || failure.cause === 'undefined') return { share: failure ? 0 : 1, failure };
    unknowns.write(rest);
    return yield* this.ramp('Raising the inertia', tolerance, (share) => this.domain.values.set(INERTIA, share ** 2));
  }

  /** Returns why it failed, if it did. The state is then the best that was reached. */
  *solve(): Generator<StudyEvent, Remark | undefined> {
    const { domain, tolerance } = this;
    const { values } = domain;
    const moves = domain.boundaries('freeSurface').length > 0;
    const frozen = yield* this.frozenFlow(moves ? 'Flow under a frozen surface' : 'Flow', moves ? 1e-2 : tolerance);
    if (frozen.failure && (!moves || frozen.share === 0)) {
      const reached =
        frozen.share > 0 ? `The state shown has ${(100 * frozen.share ** 2).toPrecision(2)} % of the inertia.` : '';
      return explain(domain, this.newton.system.unknowns, frozen.failure, reached);
    }
    if (!moves) return undefined;

    const speed = speedScale(domain, this.state);
    values.set(CRAWL, 1e-9 * speed);
    this.newton = this.iterationOn(true);
    const { unknowns } = this.newton.system;
    const start = unknowns.read();
    if (!(yield* this.attempt('Flow and surface', { tolerance, iterations: 20, leastDamping: 0.02 }))) return undefined;

    unknowns.write(start);
    const tension = 2 * largestViscosity(domain) * speed;
    const ramped = yield* this.ramp('Ramp from a gentler flow', tolerance, (share) => {
      values.set(INERTIA, share ** 2).set(EXTRA_TENSION, tension * (1 - share) ** 2);
    });
    if (!ramped.failure) return undefined;

    const best = unknowns.read();
    if (ramped.share === 0) unknowns.write(start);
    const failure = yield* this.pseudoTime(speed);
    if (!failure) return undefined;
    if (ramped.share === 0)
      return explain(domain, unknowns, failure, 'The state shown is the last step in pseudo-time.');
    unknowns.write(best);
    const note = `The state shown is steady, ${Math.floor(100 * ramped.share)} % of the way from a flow with no inertia and more surface tension.`;
    return explain(domain, unknowns, ramped.failure, note);
  }
}

export interface Linearisation {
  matrix: BlockMatrix;
  columnScale: Float64Array;
  residual: Float64Array;
  assemble(): void;
}

/** The Newton system of a case, at its steady state. */
export function linearise(theCase: Case, { refine = 1 }: StudyOptions = {}): Linearisation {
  const progress = new Progress();
  const { layout } = layOut(theCase.geometry, theCase.values);
  const { domain, failure } = meshDomain(theCase, layout, new Map(theCase.values), refine, progress.timings);
  const solver = new SteadySolver(domain, progress, 1e-8);
  const problem = failure ?? drain(solver.solve());
  if (problem) throw new Error(problem.message);
  const { system, gauge } = solver.newton;
  system.assemble(true);
  return {
    matrix: system.matrix,
    columnScale: gauge.scales(),
    residual: system.residual,
    assemble: () => system.assemble(true),
  };
}
