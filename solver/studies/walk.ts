// Walks one parameter to a target through steady states, regridding on the way.
// Each step fixes whatever changes fastest, the parameter or a node of a surface, so it can round a turning point.
import { distance, lengthOf, pointAt } from '../geometry/curve.ts';
import { spansOf } from '../mesh/shape.ts';
import type { StudyEvent } from './events.ts';
import { explain } from './explain.ts';
import type { Stop } from './explain.ts';
import { marginsOf } from './limits.ts';
import type { Margin } from './limits.ts';
import { ROUGHLY } from './problem.ts';
import type { Attempt, Problem } from './problem.ts';
import type { Regridding } from './regrid.ts';

export interface Route {
  key: string;
  target: number;
  stage: string;
  refine: number;
  /** Whether a limit ends this walk. */
  heeds(margin: Margin): boolean;
}

/** The way that the states go, scaled so that a unit step is the whole span, or strains some cell by one. */
interface Heading {
  direction: Float64Array;
  /** The unknown to fix. */
  pivot: number;
  /** The surface's fastest node. */
  node: number;
}

const STEPS = { first: 0.35, longest: 0.8, shortest: 2e-3, most: 90 };
/** How far a mesh may be pulled out of shape before it is made anew. */
export const WORN = 0.75;

/** For x and for y, the unknown at each node. */
export const positionRows = ({ system }: Problem): Int32Array[] =>
  system.unknowns.named('position').map(({ unknown }) => unknown!);

/** The most that a change in the unknowns strains any cell. */
export function strainOf(problem: Problem, change: Float64Array): number {
  const [{ mesh }, [xs, ys]] = [problem.domain, positionRows(problem)];
  let strain = 0;
  for (const { nodes } of mesh.cells) {
    for (const span of spansOf(nodes)) {
      const a = span[0];
      const b = span[1];
      const shift = lengthOf(change[xs[a]] - change[xs[b]], change[ys[a]] - change[ys[b]]);
      strain = Math.max(strain, shift / distance(pointAt(mesh.points, a), pointAt(mesh.points, b)));
    }
  }
  return strain;
}

export class Walk {
  problem: Problem;
  private readonly route: Route;
  private readonly span: number;

  constructor(problem: Problem, route: Route) {
    [this.problem, this.route] = [problem, route];
    this.span = route.target - this.value;
  }

  private get value(): number {
    return this.problem.domain.values.get(this.route.key)!;
  }

  private get index(): number {
    return this.problem.system.indexOf(this.route.key);
  }

  private solveFixing(unknown: number, value: number, options = ROUGHLY): Attempt {
    const { system } = this.problem;
    system.equations.set(this.route.key, system.fixing(unknown, value));
    return this.problem.iterate(this.route.stage, options);
  }

  private *settle(): Attempt {
    const { system } = this.problem;
    system.equations.set(this.route.key, system.fixing(this.index, this.value));
    return yield* this.problem.converge(this.route.stage, { ...ROUGHLY, iterations: 12, leastDamping: 0.05 });
  }

  /** `sense` is the sign of the change in whatever was fixed last. */
  private heading(sense: number): Heading {
    const { domain, newton, system } = this.problem;
    const tangent = newton.sensitivity(this.index);
    const [rows, strain] = [positionRows(this.problem), strainOf(this.problem, tangent)];
    const candidates = domain.surfaces
      .flatMap((surface) => domain.nodesOf(surface))
      .flatMap((node) => rows.map((row) => row[node]));
    const fastest = candidates.reduce(
      (a, b) => (Math.abs(tangent[b]) > Math.abs(tangent[a]) ? b : a),
      candidates[0] ?? this.index,
    );
    const progress = Math.abs(tangent[this.index] / this.span);
    const scale = sense / Math.max(progress, strain);
    return {
      direction: tangent.map((value) => value * scale),
      pivot: strain > 3 * progress ? fastest : this.index,
      node: system.unknowns.nodes[fastest],
    };
  }

  /** Keeps the old mesh if the flow does not converge on a new one. */
  private *renew(held?: 'firmer', dissolve?: Regridding['dissolve']): Generator<StudyEvent, boolean> {
    const old = this.problem;
    this.problem = old.regridded(this.route.refine, held, { dissolve }) ?? old;
    if (this.problem !== old && !(yield* this.settle())) return true;
    this.problem = old;
    return false;
  }

  private crossed(before: Margin[], after: Margin[], from: number): Stop | undefined {
    const stops = after.flatMap((margin, k) => {
      const was = before[k].excess;
      if (!this.route.heeds(margin) || !(margin.excess > 0) || margin.excess < was) return [];
      const share = Math.max(0, was / (was - margin.excess) || 0);
      return [{ share: was > 0 ? 0 : share, margin }];
    });
    const [first] = stops.sort((a, b) => a.share - b.share);
    return first && { cause: 'limit', margin: first.margin, value: from + first.share * (this.value - from) };
  }

  /** The problem is left at the last good state. */
  *run(): Generator<StudyEvent, Stop | undefined> {
    let stop = yield* this.advance();
    const { domain, system } = this.problem;
    // Where the patches can go no further, triangles take over.
    if (stop?.cause === 'numerical' && domain.layout.patches.size > 0) {
      const trouble = explain(domain, system.unknowns, stop.failure).location;
      if (yield* this.renew(undefined, { trouble })) stop = yield* this.advance();
    }
    this.problem.hold();
    return stop;
  }

  private *advance(): Generator<StudyEvent, Stop | undefined> {
    const { target } = this.route;
    const onwards = Math.sign(this.span);
    let failure = yield* this.settle();
    if (failure) return { cause: 'numerical', value: this.value, failure };
    let [heading, margins, step] = [this.heading(onwards), marginsOf(this.problem), STEPS.first];
    /** A turning point that has been seen on one mesh only. */
    let suspected: number | undefined;
    let renewedAt = -Infinity;

    for (let count = 0; count < STEPS.most && step >= STEPS.shortest; count++) {
      const { system, newton, progress } = this.problem;
      const [back, from, here, iterations] = [
        this.problem.mark(),
        this.value,
        system.unknowns.read(),
        progress.iterations,
      ];
      const rate = heading.direction[this.index];
      const last = step * rate * onwards * 1.2 >= (target - from) * onwards;
      const [length, pivot] = last ? [(target - from) / rate, this.index] : [step, heading.pivot];
      system.unknowns.write(here, heading.direction, length);
      const node = newton.gauge.objection();
      failure =
        node === undefined
          ? yield* this.solveFixing(pivot, last ? target : here[pivot] + length * heading.direction[pivot])
          : { cause: 'folded', node };
      const overshot = !last && (this.value - target) * onwards > 0;
      const spent = progress.iterations - iterations;
      const next = failure || overshot ? undefined : this.heading(Math.sign(heading.direction[pivot]));
      const switched = next && this.problem.switchPins() !== undefined;
      if (switched) failure = yield* this.settle();
      const turned = next && !switched && next.direction[this.index] * onwards < 0;

      if (turned) {
        // Between the two states the parameter is close to a parabola in whatever was fixed.
        const ahead = next.direction[this.index] / Math.abs(next.direction[pivot] / heading.direction[pivot]);
        const value = from + (length * rate * rate) / (2 * (rate - ahead));
        const confirmed =
          suspected !== undefined &&
          Math.abs(value - suspected) < 0.02 * Math.max(Math.abs(value), Math.abs(this.span));
        back();
        if (confirmed && (target - value) * onwards > 0) return { cause: 'fold', value, node: heading.node };
        // The mesh equations have turning points of their own, which another mesh would not share.
        suspected = (yield* this.renew('firmer')) ? value : undefined;
        if (suspected !== undefined) heading = this.heading(onwards);
        step /= 2;
        continue;
      }
      // Behind where it was, though it still heads onwards, it has leapt to another branch.
      const leapt = (from - this.value) * onwards > 1e-3 * Math.abs(this.span);
      if (failure || !next || leapt) {
        back();
        step = length / 2.5;
        const worn = failure && step < 0.1 && count > renewedAt + 3;
        if (worn) renewedAt = count;
        if (worn && (yield* this.renew('firmer'))) [heading, step] = [this.heading(onwards), 2 * step];
        continue;
      }
      const [before, now] = [margins, marginsOf(this.problem)];
      const stop = this.crossed(before, now, from);
      if (stop || last) return stop;
      [margins, heading] = [now, switched ? this.heading(onwards) : next];
      step = Math.min(STEPS.longest, step * (spent <= 2 ? 1.8 : spent <= 3 ? 1.2 : 0.8));
      if (this.problem.strain > WORN && (yield* this.renew())) heading = this.heading(onwards);
    }
    // Pinned, the line must come free; free, it must pin. The states turn back at a corner.
    if (failure?.cause === 'undecided' && step < STEPS.shortest)
      return { cause: 'fold', value: this.value, node: failure.node };
    return { cause: 'numerical', value: this.value, failure: failure ?? { cause: 'stalled', unknown: heading.pivot } };
  }
}
