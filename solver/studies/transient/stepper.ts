// Steps through time by the backward differences of second order, with steps of any length.
// The first step on a mesh is backward Euler's.
import { CLOCK } from '../../case/studies/transient.ts';
import type { TransientSpec } from '../../case/studies/transient.ts';
import { evaluate } from '../../expr/program.ts';
import { rowAt, valueAt } from '../../fem/fields.ts';
import { cross2, distance, dot2, pointAt, towards } from '../../geometry/curve.ts';
import { partOf } from '../../physics/carried.ts';
import type { Domain } from '../../physics/domain.ts';
import { CONTROLS } from '../../physics/flow.ts';
import { radialAxis } from '../../solution.ts';
import { largestViscosity, speedScale } from '../gauge.ts';
import type { Attempt, Problem } from '../problem.ts';

interface Level {
  time: number;
  unknowns: Float64Array;
  points: Float64Array;
  velocity: Float64Array;
  carried: Float64Array;
}

/** The weights that take values at some times to the polynomial's at another. */
export const lagrange = (times: number[], at: number): number[] =>
  times.map((own, k) =>
    times.reduce((weight, other, n) => (n === k ? weight : (weight * (at - other)) / (own - other)), 1),
  );

function blend(lists: Float64Array[], weights: number[]): Float64Array {
  // From the first list, so that a tiny element far from the origin keeps its digits.
  const sum = lists[0].slice();
  for (let n = 1; n < lists.length; n++)
    for (let k = 0; k < sum.length; k++) sum[k] += weights[n] * (lists[n][k] - lists[0][k]);
  return sum;
}

/** The root mean square, by area: in the tiny cells at a corner a field has no memory to speak of, and only follows the shape. */
function meanOver({ mesh: { cells, points } }: Domain, of: (node: number) => number | undefined): number {
  let squares = 0;
  let area = 0;
  for (const { nodes } of cells) {
    const corner = pointAt(points, nodes[0]);
    const twice = cross2(towards(corner, pointAt(points, nodes[1])), towards(corner, pointAt(points, nodes[2])));
    const weight = Math.abs(twice) / nodes.length;
    for (const node of nodes) {
      const value = of(node);
      if (value === undefined) continue;
      squares += weight * value ** 2;
      area += weight;
    }
  }
  return Math.sqrt(squares / area) || 0;
}

export class Stepper {
  readonly problem: Problem;
  /** The greatest so far. A flow that dies away is measured against what it was. */
  speed: number;
  private readonly study: TransientSpec;
  /** The newest first. */
  private levels: Level[];
  /** The first level need not solve the equations: it may be drawn, or carried over from another mesh. */
  private taken = 0;

  constructor(problem: Problem, study: TransientSpec, time: number, speed = 0) {
    [this.problem, this.study, this.speed] = [problem, study, speed];
    problem.domain.values.set(CONTROLS.wallsMove, Number(study.set.size > 0));
    this.levels = [this.level(time)];
  }

  get time(): number {
    return this.levels[0].time;
  }

  private level(time: number): Level {
    const { system, domain, state } = this.problem;
    return {
      time,
      unknowns: system.unknowns.read(),
      points: Float64Array.from(domain.mesh.points),
      velocity: state.velocity.slice(),
      carried: state.carried.slice(),
    };
  }

  private setClock(time: number): void {
    const { domain } = this.problem;
    const known = new Map(domain.case.values).set(CLOCK, time);
    for (const [key, formula] of this.study.set) domain.values.set(key, evaluate(formula, known));
    if (this.study.set.size > 0) domain.redraw();
  }

  /** Those that solve the equations, if there are any yet. */
  private get sound(): Level[] {
    return this.levels.slice(0, Math.max(1, this.taken));
  }

  private predicted(part: Exclude<keyof Level, 'time'>, time: number): Float64Array {
    const { sound } = this;
    return blend(
      sound.map((level) => level[part]),
      lagrange(
        sound.map((level) => level.time),
        time,
      ),
    );
  }

  /** Solves for the state one step on. It counts only once it is accepted. */
  *attempt(step: number): Attempt {
    const { domain, state, system, newton } = this.problem;
    const [last, earlier] = [this.levels[0], this.taken > 1 ? this.levels[1] : undefined];
    const ratio = earlier ? step / (last.time - earlier.time) : 0;
    const lag = ratio ** 2 / (1 + 2 * ratio);
    const back = (part: 'points' | 'velocity' | 'carried'): Float64Array =>
      blend([last[part], (earlier ?? last)[part]], [1 + lag, -lag]);
    state.before.set(back('points'));
    state.past!.velocity.set(back('velocity'));
    state.past!.carried.set(back('carried'));
    state.past!.last.set(last.points);
    state.past!.earlier.set((earlier ?? last).points);
    domain.values.set(CONTROLS.pace, (1 + 2 * ratio) / (1 + ratio) / step).set(CONTROLS.lag, lag);
    domain.values.set(CONTROLS.crawl, 1e-9 * speedScale(domain, state) || Number.MIN_VALUE ** 0.25);
    this.setClock(last.time + step);
    system.unknowns.write(this.predicted('unknowns', last.time + step));
    if (newton.gauge.objection() !== undefined) system.unknowns.write(last.unknowns);
    const fresh = this.taken === 0;
    const tolerance = Math.min(1e-5, 0.3 * this.study.accuracy);
    return yield* this.problem.converge('In time', {
      tolerance,
      reuse: !fresh,
      iterations: fresh ? 20 : 6,
      leastDamping: fresh ? 0.01 : 0.4,
    });
  }

  /** The error of the step that was just solved, from how far it ended from its prediction. Nothing, on the first steps. */
  error(step: number): number | undefined {
    if (this.sound.length < 3) return undefined;
    const { domain, state } = this.problem;
    const { points } = domain.mesh;
    const [places, velocity] = (['points', 'velocity'] as const).map((part) => this.predicted(part, this.time + step));
    const radial = radialAxis(domain.case.coordinates);
    let worst = 0;
    for (const { nodes, midside } of domain.surfaces.flatMap((surface) => domain.edgesOf(surface))) {
      const [dx, dy] = towards(pointAt(points, nodes[0]), pointAt(points, nodes[1]));
      const normal = [dy / Math.hypot(dx, dy), -dx / Math.hypot(dx, dy)] as const;
      // A thread is measured against its own radius.
      const size = Math.min(
        domain.size,
        radial === undefined ? Infinity : Math.abs(points[2 * midside + radial] / normal[radial]),
      );
      worst = Math.max(
        worst,
        Math.abs(dot2(normal, towards(pointAt(places, midside), pointAt(points, midside)))) / size,
      );
    }
    const speed = Math.max(this.speed, speedScale(domain, state)) || 1;
    // Without inertia the velocity follows from the shape, and has no error of its own.
    if ([...domain.case.materials.values()].some(({ inertia, density }) => inertia && domain.value(density) > 0)) {
      const gap = (node: number): number => distance(pointAt(velocity, node), pointAt(state.velocity, node));
      worst = Math.max(worst, meanOver(domain, gap) / speed);
    }
    const carried = this.predicted('carried', this.time + step);
    this.problem.flow.carried.forEach(({ now, evolves, scale }, k) => {
      const expected = partOf(carried, domain, k);
      const gap = (node: number): number | undefined =>
        rowAt(now, node) < 0 ? undefined : valueAt(now, node) - expected[node];
      if (evolves) worst = Math.max(worst, meanOver(domain, gap) / scale(speed, domain.size));
    });
    return (2 / 11) * worst;
  }

  accept(time: number): void {
    this.levels = [this.level(time), ...this.levels.slice(0, 2)];
    this.speed = Math.max(this.speed, speedScale(this.problem.domain, this.problem.state));
    this.taken++;
  }

  /** Goes back to the last state that was accepted. */
  retreat(pinned: string[]): void {
    const { system, state } = this.problem;
    this.setClock(this.time);
    system.unknowns.write(this.levels[0].unknowns);
    state.pinned.clear();
    for (const point of pinned) state.pinned.add(point);
  }

  /** The shortest of the times in which the flow, its tension or its viscosity acts across the domain, or a mode relaxes. */
  get ownTime(): number {
    const { domain, state } = this.problem;
    const viscosity = largestViscosity(domain);
    const tension = Math.max(0, ...domain.surfaces.map((surface) => domain.value(surface.tension)));
    const density = Math.max(
      ...[...domain.case.materials.values()].map((each) => (each.inertia ? domain.value(each.density) : 0)),
    );
    const capillary = Math.max((viscosity * domain.size) / tension, Math.sqrt((density * domain.size ** 3) / tension));
    const memories = [...domain.case.materials.values()].flatMap(({ modes }) =>
      modes.map(({ time }) => domain.value(time) || Infinity),
    );
    return Math.min(this.study.until, ...memories, domain.size / speedScale(domain, state), capillary || Infinity);
  }
}
