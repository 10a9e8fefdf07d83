import type { Unknowns } from '../fem/fields.ts';
import type { NewtonFailure } from '../fem/newton.ts';

export interface Reached {
  /** How far along the path the last solution lies, from 0 to 1. The unknowns hold that solution. */
  share: number;
  failure?: NewtonFailure;
}

/**
 * Follows a family of problems from 0, which the unknowns solve already, to 1. Steps lengthen while they succeed,
 * and each starts from the line through the last two solutions, if that is allowed. It stops short
 * after the `most` attempts, or once `until` says so.
 */
export function* follow<Event>(
  unknowns: Unknowns,
  allowed: () => boolean,
  solveAt: (share: number) => Generator<Event, NewtonFailure | undefined>,
  { first = 0.25, least = 2e-3, most = 60, until = (): boolean => false } = {},
): Generator<Event, Reached> {
  let [share, step, solved] = [0, first, unknowns.read()];
  let slope: Float64Array | undefined;
  for (let attempt = 1; ; attempt++) {
    const next = Math.min(1, share + step);
    if (slope) unknowns.write(solved, slope, next - share);
    if (slope && !allowed()) unknowns.write(solved);
    const failure = yield* solveAt(next);
    if (failure) {
      unknowns.write(solved);
      step = (next - share) / 3;
      if (step < least || attempt >= most) return { share, failure };
      continue;
    }
    if (next === 1 || until() || attempt >= most) return { share: next };
    const [before, now, taken] = [solved, unknowns.read(), next - share];
    slope = now.map((value, k) => (value - before[k]) / taken);
    [share, solved, step] = [next, now, 1.6 * taken];
  }
}

/** Runs a generator to its end, with no one listening. */
export function drain<Result>(generator: Generator<unknown, Result>): Result {
  for (;;) {
    const { done, value } = generator.next();
    if (done) return value;
  }
}
