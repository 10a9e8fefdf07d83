// Live mode: keeps one steady flow, and takes it to each new setting of the parameters.
import { CaseError } from '../case/diagnostics.ts';
import { layOut } from '../case/layout.ts';
import { loadCase, outlineCase } from '../case/load.ts';
import { parameterKey } from '../case/model.ts';
import type { Case, StudySpec } from '../case/model.ts';
import { constant } from '../expr/graph.ts';
import type { Failure, Solution } from '../solution.ts';
import { Context } from './context.ts';
import type { StudyOptions } from './events.ts';
import { explain, explainStop } from './explain.ts';
import { parameterScale } from './gauge.ts';
import { drain } from './homotopy.ts';
import { marginsOf } from './limits.ts';
import { checkMemory } from './memory.ts';
import { measure, Problem } from './problem.ts';
import { restore } from './restore.ts';
import { Walk, WORN } from './walk.ts';

/** A steady state, with the text that made it. */
export interface Seed {
  text: string;
  solution: Solution;
}

export interface Followed {
  /** After a failure, the closest state that was reached. */
  solution: Solution;
  failure?: Failure;
  /** False if it had to start from nothing. */
  followed: boolean;
  iterations: number;
  unknowns: number;
}

interface Reached {
  problem: Problem;
  failure?: Failure;
  /** Goes back to the state before a walk. */
  back?(): Problem;
}

/** As a share of a parameter's scale. A larger change is walked, so that it cannot pass a limit unseen. */
const NUDGE = 0.15;

/** The case, and a text that is the same for two cases of which one can be walked to the other. */
function read(text: string): { theCase: Case; form: string } {
  const { case: theCase = loadCase(text), typed, parameters } = outlineCase(text);
  const fixed = parameters.map(({ name, derived, value, text }) => [
    name,
    (derived || !Number.isFinite(value)) && text,
  ]);
  // What is held at its value as drawn changes with the drawing.
  const drawn = theCase.constraints.some(({ at }) => !at) && [
    ...layOut(theCase.geometry, theCase.values).layout.points,
  ];
  return { theCase, form: JSON.stringify([{ ...(typed as object), parameters: fixed }, drawn]) };
}

function revived({ text, solution }: Seed, form: string, { refine, progress }: Context): Problem | undefined {
  const { theCase, form: own } = read(text);
  const restored = own === form && restore(theCase, solution, refine, progress);
  if (!restored) return undefined;
  const { domain, state } = restored;
  const holds = theCase.constraints.map((each) => ({
    ...each,
    at: each.at ?? constant(measure(domain, state, [each.hold])[0]),
  }));
  const keys = holds.map(({ free }) => free);
  return new Problem(domain, state, progress, keys).hold(holds);
}

/** All the parameters at once, if the last factors, or one new set, lead straight to a sound state. Else it changes nothing. */
function nudged(problem: Problem, keys: string[], { case: theCase, study }: Context): boolean {
  const { domain } = problem;
  const [back, before] = [problem.mark(), new Map(domain.values)];
  const setTo = (values: ReadonlyMap<string, number>): void => {
    for (const key of keys) domain.values.set(key, values.get(key)!);
    domain.redraw();
  };
  const size = (key: string): number =>
    Math.abs(theCase.values.get(key)! - before.get(key)!) / parameterScale(domain, key);
  if (!keys.every((key) => size(key) < NUDGE)) return false;
  // A parameter that was walked is an unknown, and keeps whatever value it has.
  setTo(theCase.values);
  const failure = drain(
    problem.converge('Live', { tolerance: study.tolerance, reuse: true, iterations: 2, leastDamping: 1 }),
  );
  if (!failure && problem.strain <= WORN && marginsOf(problem).every(({ excess }) => !(excess > 0))) return true;
  back();
  setTo(before);
  return false;
}

/** Each parameter in turn, by steps along the tangent. */
function walked(from: Problem, context: Context): Reached {
  const { case: theCase, study, refine } = context;
  const freed = from.holds.map(({ free }) => free);
  const names = [...theCase.parameters.keys()].filter((name) => {
    const key = parameterKey(name);
    return theCase.values.has(key) && !freed.includes(key) && theCase.values.get(key) !== from.domain.values.get(key);
  });
  const keys = names.map(parameterKey);
  if (nudged(from, keys, context)) return { problem: from };
  let problem = keys.every((key) => from.keys.includes(key))
    ? from
    : new Problem(from.domain, from.state, from.progress, [...freed, ...keys]).hold(from.holds);
  const back = problem.mark();
  for (const [k, key] of keys.entries()) {
    const [start, target] = [problem.domain.values.get(key)!, theCase.values.get(key)!];
    const walk = new Walk(problem, { key, target, refine, stage: 'Live', heeds: () => k === keys.length - 1 });
    const stop = drain(walk.run());
    ({ problem } = walk);
    if (stop)
      return { problem, back, failure: explainStop(problem, names[k], stop, target > start, keys.slice(k + 1)) };
  }
  const failure = drain(problem.converge('Live', { tolerance: study.tolerance, iterations: 20, leastDamping: 0.02 }));
  if (failure) return { problem, failure: explain(problem.domain, problem.system.unknowns, failure) };
  const passed = marginsOf(problem).find(({ excess }) => excess > 0);
  const message = `The steady flow that solves the equations cannot be: ${passed?.about}.`;
  return { problem, back, failure: passed && { cause: 'physical', message, location: passed.location } };
}

export class Follower {
  #kept?: { problem: Problem; form: string; refine: number };

  /**
   * The steady flow of a case. It goes on from the last flow, or else from the seed, if they differ from it in their
   * parameters alone. `leap` takes the seed first, and tries a cold start before it believes in a limit on the way.
   */
  follow(text: string, { refine = 1 }: StudyOptions, seed?: Seed, leap = false): Followed {
    const { theCase, form } = read(text);
    const [name, study] = [...theCase.studies].find(([, { type }]) => type !== 'transient') ?? [];
    if (!study) throw CaseError.of('Only a steady flow can be followed.', 'Add a steady study to the case.');
    const context = new Context(theCase, name!, study, refine);
    const kept = !leap && this.#kept?.form === form && this.#kept.refine === refine ? this.#kept.problem : undefined;
    this.#kept = undefined;
    if (!kept) checkMemory(theCase, { ...study, type: 'steady' } as StudySpec, refine);
    const from = kept ?? (seed && revived(seed, form, context));
    const before = from?.progress.iterations ?? 0;
    let reached = from && walked(from, context);
    let iterations = from && from.progress !== context.progress ? from.progress.iterations - before : 0;
    const followed = reached !== undefined && (!reached.failure || (reached.failure.cause === 'physical' && !leap));
    if (!followed) {
      const { solver, failure } = drain(context.steady());
      if (!failure || reached?.failure?.cause !== 'physical') reached = { problem: solver.problem, failure };
    }
    iterations += context.progress.iterations;
    const { problem, failure, back } = reached!;
    const solution = context.record(problem, !failure);
    // From a state past a limit, the next walk would find that limit in the wrong place.
    if (!failure || followed) this.#kept = { problem: failure ? back!() : problem, form, refine };
    const unknowns = problem.system.unknowns.size;
    return { solution, failure, followed, iterations, unknowns };
  }
}
