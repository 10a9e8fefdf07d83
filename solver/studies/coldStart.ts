// The first steady state, from nothing. First the flow under frozen surfaces; then all together by a damped Newton
// iteration; failing that, a gradual release; then pseudo-time; failing that, a ramp from a flow with no inertia and more tension.
import type { NewtonFailure } from '../fem/newton.ts';
import { CONTROLS } from '../physics/flow.ts';
import { feelsRates, needsPlainStart } from '../physics/liquid.ts';
import type { Failure } from '../solution.ts';
import type { StudyEvent } from './events.ts';
import { explain } from './explain.ts';
import { largestViscosity, speedScale } from './gauge.ts';
import { follow } from './homotopy.ts';
import type { Reached } from './homotopy.ts';
import { Problem, ROUGHLY } from './problem.ts';
import type { Attempt, Hold } from './problem.ts';
import { Walk, WORN } from './walk.ts';

export interface Started {
  /** After a failure, it holds the best state reached. */
  problem: Problem;
  failure?: Failure;
}

const failed = (problem: Problem, failure: NewtonFailure, note?: string): Started => ({
  problem,
  failure: explain(problem.domain, problem.system.unknowns, failure, note),
});

/** A plain liquid has the viscosity of one shear rate. This makes that the flow's own. */
function* findUsualRate(problem: Problem, stage: string): Generator<StudyEvent, void> {
  const { domain, state } = problem;
  domain.values.set(CONTROLS.ease, 0).set(CONTROLS.usualRate, 1);
  for (let round = 0; round < 12 && !(yield* problem.iterate(stage, ROUGHLY)); round++) {
    const [before, rate] = [domain.values.get(CONTROLS.usualRate)!, (2 * speedScale(domain, state)) / domain.size || 1];
    domain.values.set(CONTROLS.usualRate, rate);
    if (Math.abs(Math.log(rate / before)) < 0.3) break;
  }
  domain.values.set(CONTROLS.ease, 1);
}

/** On a fixed mesh, by raising the inertia if it must. Any liquid is left plain. */
export function* flowFromRest(problem: Problem, stage: string, tolerance: number): Generator<StudyEvent, Started> {
  const { values } = problem.domain;
  if (needsPlainStart(problem.domain.case)) values.set(CONTROLS.plainness, 1).set(CONTROLS.stagnant, 1);
  if (feelsRates(problem.domain.case)) yield* findUsualRate(problem, stage);
  const rest = problem.mark();
  const failure = yield* problem.iterate(stage, { tolerance, iterations: 15, leastDamping: 0.05 });
  if (!failure) return { problem };
  if (failure.cause === 'undefined') return failed(problem, failure);
  rest();
  const solveAt = (ease: number): Attempt => {
    values.set(CONTROLS.ease, ease);
    return problem.iterate('Raising the inertia', ease < 1 ? ROUGHLY : { ...ROUGHLY, tolerance });
  };
  const creeping = yield* solveAt(0);
  const reached: Reached = creeping
    ? { share: 0, failure: creeping }
    : yield* follow(problem.system.unknowns, () => true, solveAt);
  values.set(CONTROLS.ease, 1);
  if (!reached.failure) return { problem };
  return failed(
    problem,
    reached.failure,
    creeping ? '' : `The state shown has ${(100 * reached.share ** 2).toPrecision(2)} % of the inertia.`,
  );
}

/**
 * Any state solves the equations once its own residual is taken off them, as if its surfaces were propped up.
 * This takes the props away by degrees, and starts afresh on a new mesh when the old one is worn.
 */
function* release(first: Problem, refine: number): Generator<StudyEvent, Problem | undefined> {
  const stage = 'Releasing the surfaces';
  let problem: Problem | undefined = first;
  for (let round = 0; problem && round < 4; round++) {
    const present: Problem = problem;
    const { system, newton } = present;
    system.assemble(false);
    const props = system.residual.slice();
    const solveAt = (share: number): Attempt =>
      present.iterate(stage, {
        ...ROUGHLY,
        tolerance: share < 1 ? 5e-3 : 1e-3,
        target: props.map((value) => (1 - share) * value),
      });
    const { share, failure } = yield* follow(system.unknowns, () => newton.gauge.objection() === undefined, solveAt, {
      first: 0.15,
      least: 0.01,
      most: 14,
      until: () => present.strain > WORN,
    });
    if (share === 1) return (yield* present.converge(stage, ROUGHLY)) ? undefined : present;
    if (failure && share < 0.1) return undefined;
    problem = present.regridded(refine, failure && 'firmer');
  }
  return undefined;
}

/** Lets the surfaces drift with the flow, in steps that lengthen until they are as good as infinite. */
function* pseudoTime(
  first: Problem,
  refine: number,
): Generator<StudyEvent, { problem: Problem; failure?: NewtonFailure }> {
  const stage = 'Pseudo-time';
  const { progress } = first;
  const tension = Math.max(0, ...first.domain.surfaces.map((surface) => first.domain.value(surface.tension)));
  const time = first.domain.size / (speedScale(first.domain, first.state) + tension / largestViscosity(first.domain));
  let [problem, failure]: [Problem, NewtonFailure] = [first, { cause: 'stalled', unknown: 0 }];
  let [step, renewedAt] = [0.1, 0];
  for (let count = 0; count < 40 && step > 1e-3; count++) {
    const { domain, state } = problem;
    const [back, iterations, strain] = [problem.mark(), progress.iterations, problem.strain];
    const before = [...domain.mesh.points];
    state.before.set(before);
    domain.values.set(CONTROLS.pace, step === Infinity ? 0 : 1 / (step * time));
    // The first step also has to turn each surface to its contact angle, however short it is.
    const stuck = yield* problem.converge(stage, {
      ...ROUGHLY,
      tolerance: 3e-3,
      ...(count < 3 && { iterations: 12, leastDamping: 0.05 }),
    });
    domain.values.set(CONTROLS.pace, 0);
    if (!stuck && step === Infinity) return { problem };
    const moved =
      before.reduce((most, value, k) => Math.max(most, Math.abs(value - domain.mesh.points[k])), 0) / domain.size;
    if (stuck) [failure, step] = [stuck, Math.min(step, 1e5) / 4];
    else if (step > 1e5 || (step > 20 && moved < 0.02)) step = Infinity;
    else step *= progress.iterations - iterations <= 2 ? 4 : progress.iterations - iterations <= 4 ? 2 : 1;
    if (stuck) back();
    if (stuck ? strain > 0.2 && count > renewedAt + 2 : problem.strain > WORN)
      [problem, renewedAt] = [problem.regridded(refine, stuck && 'firmer') ?? problem, count];
  }
  return { problem, failure };
}

/** `keys` are the parameters that may change later on. The state is converged to `tolerance`, or at least roughly. */
export function* coldStart(
  frozen: Problem,
  keys: string[],
  holds: Hold[],
  refine: number,
  tolerance: number,
): Generator<StudyEvent, Started> {
  const { domain, state, progress } = frozen;
  const flow = yield* flowFromRest(frozen, domain.surfaces.length > 0 ? 'Flow under frozen surfaces' : 'Flow', 1e-2);
  if (flow.failure && state.velocity.every((value) => value === 0)) return flow;

  frozen.system.release();
  const speed = speedScale(domain, state);
  domain.values.set(CONTROLS.crawl, 1e-9 * speed).set(CONTROLS.extraTension, 2 * largestViscosity(domain) * speed);
  const problem = new Problem(domain, state, progress, [...keys, CONTROLS.ease]).hold(holds);
  return yield* fromGuess(problem, refine, tolerance, frozen);
}

/** From a state that is only near a solution. `frozen`, on the same mesh, gives the ramp a better start. */
export function* fromGuess(
  problem: Problem,
  refine: number,
  tolerance: number,
  frozen?: Problem,
): Generator<StudyEvent, Started> {
  const restart = problem.mark();
  if (!(yield* problem.converge('Flow and surfaces', { tolerance, iterations: 15, leastDamping: 0.1 })))
    return { problem };

  const released = yield* release(restart(), refine);
  if (released) return { problem: released };

  const drifted = yield* pseudoTime(restart(), refine);
  if (!drifted.failure) return { problem: drifted.problem };

  const [lastDrift, last] = [drifted.problem.mark(), 'The state shown is the last step in pseudo-time.'];
  restart().domain.values.set(CONTROLS.ease, 0);
  if (frozen) yield* frozen.iterate('Flow under frozen surfaces', ROUGHLY);
  const gentle = yield* pseudoTime(problem, refine);
  if (gentle.failure) return failed(lastDrift(), drifted.failure, last);
  const walk = new Walk(gentle.problem, {
    key: CONTROLS.ease,
    target: 1,
    stage: 'Ramp from a gentler flow',
    refine,
    heeds: () => false,
  });
  const stop = yield* walk.run();
  if (!stop) return { problem: walk.problem };
  const note = `The state shown is steady, ${Math.floor(100 * stop.value)} % of the way from a flow with no inertia and more tension.`;
  return stop.cause === 'numerical'
    ? failed(walk.problem, stop.failure, note)
    : failed(lastDrift(), drifted.failure, last);
}
