// The pattern of a flow: its vortices and stagnation points, and streamlines that show them.
// Streamlines are contours of the stream function, so they close exactly. Each runs with the flow.
import { boundsOf } from '../geometry/box.ts';
import type { Box } from '../geometry/box.ts';
import { distance, encloses, pointAt } from '../geometry/curve.ts';
import type { Vec2 } from '../solution.ts';
import { basinFinder } from './basins.ts';
import type { Basin } from './basins.ts';
import { contourLines } from './contours.ts';
import type { Polyline } from './contours.ts';
import { divisionsFor, Lattice } from './lattice.ts';
import { isAtRest } from './look.ts';
import { withImage } from './mirror.ts';
import type { Mirror } from './mirror.ts';
import { nodesOf } from './probe.ts';
import type { Flowing } from './probe.ts';
import { turningsOf, zerosOf } from './stagnation.ts';
import type { Zero } from './stagnation.ts';
import { leakOf, streamAt, streamOn } from './streamValues.ts';

export interface Vortex {
  at: Vec2;
  clockwise: boolean;
  /** The flow that goes round between its centre and its rim. */
  rate: number;
  /** The stream function at the centre and at the rim. */
  levels: [centre: number, rim: number];
  /** Round its rim. */
  bounds: Box;
}

export interface StagnationPoint {
  at: Vec2;
  /** A saddle lies inside the liquid. At a boundary the flow either leaves it, or arrives and divides. */
  kind: 'saddle' | 'separation' | 'attachment';
  curve?: string;
  level: number;
}

export interface Streamline extends Polyline {
  /** `through` lines bound tubes of equal flow. A `dividing` one is a vortex's rim, or meets a stagnation point. */
  kind: 'through' | 'vortex' | 'dividing';
  level: number;
}

/** A zero whose curvatures differ by more lies on a line of still liquid, as between two opposed streams. */
const SLENDEREST = 1e-4;
/** A saddle on its own must stand out from its cell's leak by this much. */
const MARGIN = 4;
/** Of the lattice, for a loop to be drawn round them. */
const FEWEST_POINTS = 8;
/** A weaker flow than this share of the whole is rounding error. */
const FAINTEST = 1e-12;

/** A tube is split no further, since the stream function's error would show. */
const MOST_PARTS = 128;

const placesOn = ({ points }: Polyline): Vec2[] =>
  Array.from({ length: points.length / 2 }, (_, k) => pointAt(points, k));

const nearest = <Item extends { at: Vec2 }>(items: Item[], to: Vec2): Item | undefined =>
  items.toSorted((a, b) => distance(a.at, to) - distance(b.at, to)).at(0);

/** Within the box, or no farther outside it than a quarter of its size. */
const isAbout = (at: Vec2, { low, high }: Box): boolean =>
  at.every((value, axis) => Math.abs(value - (low[axis] + high[axis]) / 2) <= 0.75 * (high[axis] - low[axis]));

export class FlowPattern {
  /** The strongest first. */
  readonly vortices: Vortex[] = [];
  readonly stagnationPoints: StagnationPoint[] = [];
  /** The flow that enters and leaves again; 0 in a closed cavity. */
  readonly passing: number = 0;
  private readonly flow: Flowing;
  private readonly lattice: Lattice;
  private readonly psi?: Float64Array;
  /** The least stream function on the boundary. */
  private readonly base: number = 0;
  private readonly drawn = new Map<number, Streamline[]>();

  constructor(flow: Flowing, lattice = new Lattice(flow, divisionsFor(flow))) {
    [this.flow, this.lattice] = [flow, lattice];
    // A folded mesh has no stream function.
    if (isAtRest(flow) || !flow.fields.streamFunction?.values.some((value) => Math.abs(value) > 0)) return;
    const psi = (this.psi = streamOn(flow, lattice));
    const onRim = Float64Array.from(lattice.rim, (point) => psi[point]).sort();
    const whole = psi.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    const open = flow.boundaries.some(({ kind }) => kind === 'inflow' || kind === 'outlet');
    [this.base, this.passing] = [onRim[0], open ? onRim.at(-1)! - onRim[0] : 0];

    const zeros = zerosOf(flow);
    const isCentre = ({ curvatures }: Zero): boolean => curvatures[0] / curvatures[1] > SLENDEREST;
    const basins = this.findVortices(psi, zeros.filter(isCentre), FAINTEST * whole);
    this.findSaddles(
      psi,
      zeros.filter(({ curvatures }) => curvatures[0] * curvatures[1] < 0),
      basins,
      FAINTEST * whole,
    );
    for (const { spot, at, curve, separates, brief } of turningsOf(flow)) {
      if (brief && !this.vortices.some(({ bounds }) => isAbout(at, bounds))) continue;
      this.stagnationPoints.push({
        at,
        kind: separates ? 'separation' : 'attachment',
        curve,
        level: streamAt(flow, spot),
      });
    }
    this.stagnationPoints.sort((a, b) => a.at[0] - b.at[0] || a.at[1] - b.at[1]);
  }

  private findVortices(psi: Float64Array, centres: Zero[], faintest: number): Basin[] {
    if (centres.length === 0) return [];
    const { flow, lattice } = this;
    const find = basinFinder(lattice, psi);
    const senseOf = ({ curvatures }: Zero): number => -Math.sign(curvatures[1]);
    const ownBasin = (zero: Zero): Basin | undefined => {
      const rivals = centres.filter((other) => senseOf(other) === senseOf(zero));
      let own: Basin | undefined;
      for (const basin of find(zero.at, zero.spot.cell, senseOf(zero))) {
        // What carries less than its cell leaks is a bump of the mesh's making.
        const rate = Math.abs(psi[basin.summit] - psi[basin.pass]);
        if (basin.points.length < FEWEST_POINTS) continue;
        if (!(rate > Math.max(faintest, leakOf(flow, lattice.cells[basin.summit])))) continue;
        if (nearest(rivals, pointAt(lattice.points, basin.summit)) !== zero) break;
        if (basin.points.some((point) => lattice.cells[point] === zero.spot.cell)) own = basin;
      }
      return own;
    };
    return centres.flatMap((zero) => {
      const [{ at, spot, curvatures }, basin] = [zero, ownBasin(zero)];
      if (!basin) return [];
      const levels: Vortex['levels'] = [streamAt(flow, spot), psi[basin.pass]];
      const bounds = boundsOf([Float64Array.from(basin.points.flatMap((point) => pointAt(lattice.points, point)))]);
      this.vortices.push({ at, clockwise: curvatures[1] > 0, rate: Math.abs(levels[0] - levels[1]), levels, bounds });
      this.vortices.sort((a, b) => b.rate - a.rate);
      return [basin];
    });
  }

  /** The pass of a vortex is a saddle. Any other must stand out from the mesh's error, and lie clear of the boundaries. */
  private findSaddles(psi: Float64Array, saddles: Zero[], basins: Basin[], faintest: number): void {
    const { flow, lattice } = this;
    const outer = new Set(flow.boundaries.flatMap(({ kind, nodes }) => (kind === 'seam' ? [] : [...nodes])));
    const inner = saddles.filter(({ spot }) => !nodesOf(flow, spot.cell).some((node) => outer.has(node)));
    const passes = basins.flatMap(({ summit, pass, spillsOverRim }) => {
      const level = (saddle: Zero): boolean =>
        Math.abs(streamAt(flow, saddle.spot) - psi[pass]) < 0.25 * Math.abs(psi[summit] - psi[pass]);
      return spillsOverRim ? [] : (nearest(inner.filter(level), pointAt(lattice.points, pass)) ?? []);
    });
    for (const saddle of inner) {
      const { spot, at, curvatures } = saddle;
      const [weak, strong] = curvatures.map(Math.abs);
      // Two cells away, the stream function has changed by eight times its curvature.
      const marked = weak > 10 * SLENDEREST * strong && 8 * weak > Math.max(faintest, MARGIN * leakOf(flow, spot.cell));
      if (marked || passes.includes(saddle))
        this.stagnationPoints.push({ at, kind: 'saddle', level: streamAt(flow, spot) });
    }
  }

  /** `tubes` of equal flow pass through; each vortex gets lines of its own, since it may be far weaker. */
  streamlines(tubes = 10): Streamline[] {
    const { lattice, psi, base, passing, vortices } = this;
    if (!psi) return [];
    const linesAt = (level: number, kind: Streamline['kind']): Streamline[] =>
      contourLines(lattice, psi, level).map((line) => ({ ...line, kind, level }));
    const strongest = Math.max(passing, vortices.at(0)?.rate ?? 0);
    const shares = (count: number): number[] => Array.from({ length: count - 1 }, (_, k) => (k + 1) / count);
    const through = passing > 1e-3 * strongest ? shares(tubes) : [];

    const round = vortices.flatMap(({ at, rate, levels: [centre, rim] }) => {
      const loopAt = (share: number, kind: Streamline['kind']): Streamline[] =>
        linesAt(rim + share * (centre - rim), kind).filter((line) => line.closed && encloses(placesOn(line), at));
      const count = Math.max(4, Math.round((tubes * rate) / strongest));
      const fills = through.length === 0 && rate > strongest / 2;
      return [
        ...(fills ? [] : loopAt(0.004, 'dividing')),
        ...shares(count).flatMap((share) => loopAt(share, 'vortex')),
      ];
    });
    // A stagnation point on a vortex's rim has that for its line.
    const parting = this.stagnationPoints.flatMap(({ at, level, kind }) => {
      const onRim = vortices.some(
        ({ bounds, levels, rate }) => isAbout(at, bounds) && Math.abs(level - levels[1]) < 0.25 * rate,
      );
      const alongBoundary = kind !== 'saddle' && Math.abs((level - base) / passing - 0.5) > 0.499;
      if (onRim || alongBoundary) return [];
      // At a boundary's own level the contour breaks into scraps along it, and one line that leads away.
      return linesAt(level, 'dividing').filter((line) => {
        const gaps = Float64Array.from(placesOn(line), (place) => distance(place, at)).sort();
        return gaps.length >= FEWEST_POINTS && gaps[0] < 0.02 * gaps.at(-1)!;
      });
    });
    return [...through.flatMap((share) => this.throughAt(share)), ...round, ...parting];
  }

  /** More lines for a view that few of the `tubes` cross. They halve the tubes, so no line moves as the view does. */
  finerIn(view: Box, mirror?: Mirror, tubes = 10): Streamline[] {
    const { lattice, psi, base, passing } = this;
    if (!psi || !(passing > 1e-3 * (this.vortices.at(0)?.rate ?? 0))) return [];
    let [low, high] = [1, 0];
    const [[left, bottom], [right, top]] = [view.low, view.high];
    // Every frame of a pan visits every point here.
    for (const points of withImage(lattice.points, mirror)) {
      for (let k = 0; k < psi.length; k++) {
        if (points[2 * k] < left || points[2 * k] > right || points[2 * k + 1] < bottom || points[2 * k + 1] > top)
          continue;
        const share = Math.max(0, Math.min(1, (psi[k] - base) / passing));
        low = Math.min(low, share);
        high = Math.max(high, share);
      }
    }
    let parts = 1;
    while (parts < MOST_PARTS && (high - low) * parts < 0.6) parts *= 2;
    const steps = Array.from({ length: tubes * parts }, (_, k) => k).filter((k) => k % parts !== 0);
    return steps
      .map((k) => k / (tubes * parts))
      .flatMap((share) => (share > low && share < high ? this.throughAt(share) : []));
  }

  /** The lines that have this share of the through flow on one side. */
  private throughAt(share: number): Streamline[] {
    const { flow, lattice, psi, passing, vortices, drawn } = this;
    if (drawn.has(share)) return drawn.get(share)!;
    const level = this.base + share * passing;
    // An interface is a streamline already, and a contour at its level would hop from one liquid to the other.
    const taken = flow.boundaries.some(
      ({ kind, nodes }) =>
        kind === 'interface' &&
        Math.abs(flow.fields.streamFunction.values[nodes[nodes.length >> 1]] - level) < 0.005 * passing,
    );
    // A vortex has lines of its own.
    const inVortex = (line: Polyline): boolean =>
      line.closed &&
      vortices.some(({ at, levels }) => (level - levels[0]) * (level - levels[1]) < 0 && encloses(placesOn(line), at));
    const lines = taken ? [] : contourLines(lattice, psi!, level).filter((line) => !inVortex(line));
    return drawn
      .set(
        share,
        lines.map((line) => ({ ...line, kind: 'through', level })),
      )
      .get(share)!;
  }
}
