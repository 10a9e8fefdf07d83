// The cubic spline through given points, with continuous curvature, on a parameter of chord length.
import type { Vec2 } from '../solution.ts';
import { along, cross2, distance, dot2, towards } from './curve.ts';
import type { Curve, Frame } from './curve.ts';

export interface EndDirections {
  start?: Vec2;
  end?: Vec2;
}

/** The slope at each knot. An end without a given slope is a parabola. */
export function slopes(values: number[], steps: number[], start?: number, end?: number): number[] {
  const n = steps.length;
  const rise = steps.map((step, k) => (values[k + 1] - values[k]) / step);
  if (n === 1 && start === undefined && end === undefined) return [rise[0], rise[0]];
  const rows = values.map((_, k): number[] => {
    if (k === 0) return start === undefined ? [0, 1, 1, 2 * rise[0]] : [0, 1, 0, start];
    if (k === n) return end === undefined ? [1, 1, 0, 2 * rise[n - 1]] : [0, 1, 0, end];
    const [before, after] = [steps[k - 1], steps[k]];
    return [after, 2 * (before + after), before, 3 * (after * rise[k - 1] + before * rise[k])];
  });
  for (let k = 1; k <= n; k++) {
    const factor = rows[k][0] / rows[k - 1][1];
    rows[k][1] -= factor * rows[k - 1][2];
    rows[k][3] -= factor * rows[k - 1][3];
  }
  const result = new Array<number>(n + 1);
  for (let k = n; k >= 0; k--) result[k] = (rows[k][3] - (k < n ? rows[k][2] * result[k + 1] : 0)) / rows[k][1];
  return result;
}

/** Stations along each piece, between which the length is integrated. */
const STATIONS = 8;
const GAUSS = [-Math.sqrt(0.6), 0, Math.sqrt(0.6)].map((at, k) => [(at + 1) / 2, k === 1 ? 4 / 9 : 5 / 18]);

export function spline(knots: readonly Vec2[], directions: EndDirections = {}): Curve {
  const pieces = knots.length - 1;
  const steps = knots.slice(1).map((knot, k) => distance(knots[k], knot));
  const slope = [0, 1].map((axis) =>
    slopes(
      knots.map((knot) => knot[axis]),
      steps,
      directions.start?.[axis],
      directions.end?.[axis],
    ),
  );

  /** Position and two derivatives at t, which runs from 0 to the count of pieces. */
  function jet(t: number): [Vec2, Vec2, Vec2] {
    const k = Math.max(0, Math.min(pieces - 1, Math.floor(t)));
    const s = t - k;
    const jets = [
      [0, 0],
      [0, 0],
      [0, 0],
    ] as [[number, number], [number, number], [number, number]];
    for (let axis = 0; axis < 2; axis++) {
      const rise = knots[k + 1][axis] - knots[k][axis];
      const a = slope[axis][k] * steps[k];
      const b = slope[axis][k + 1] * steps[k];
      const c = 3 * rise - 2 * a - b;
      const d = a + b - 2 * rise;
      jets[0][axis] = knots[k][axis] + s * (a + s * (c + s * d));
      jets[1][axis] = a + s * (2 * c + 3 * s * d);
      jets[2][axis] = 2 * c + 6 * s * d;
    }
    return jets;
  }

  const speed = (t: number): number => distance(jet(t)[1], [0, 0]);
  const between = (a: number, b: number): number =>
    GAUSS.reduce((sum, [at, weight]) => sum + weight * (b - a) * speed(a + at * (b - a)), 0);
  const stations = Array.from({ length: pieces * STATIONS + 1 }, (_, k) => jet(k / STATIONS)[0]);
  const lengths = [0];
  for (let k = 1; k < stations.length; k++) lengths.push(lengths[k - 1] + between((k - 1) / STATIONS, k / STATIONS));
  const length = lengths.at(-1)!;
  const lengthTo = (t: number): number => {
    const k = Math.max(0, Math.min(stations.length - 1, Math.floor(t * STATIONS)));
    return lengths[k] + between(k / STATIONS, t);
  };

  function frame(t: number): Frame {
    const [point, first, second] = jet(t);
    const rate = Math.hypot(...first);
    return { point, tangent: [first[0] / rate, first[1] / rate], curvature: cross2(first, second) / rate ** 3 };
  }

  function at(share: number): Frame {
    if (share <= 0 || share >= 1) {
      const end = frame(share <= 0 ? 0 : pieces);
      const beyond = (share <= 0 ? share : share - 1) * length;
      return { ...end, point: along(end.point, end.tangent, beyond), curvature: beyond ? 0 : end.curvature };
    }
    const wanted = share * length;
    const k = Math.max(0, lengths.findIndex((reached) => reached >= wanted) - 1);
    let t = (k + (wanted - lengths[k]) / (lengths[k + 1] - lengths[k])) / STATIONS;
    for (let step = 0; step < 3; step++) t -= (lengthTo(t) - wanted) / speed(t);
    return frame(t);
  }

  function nearest(target: Vec2): Frame & { share: number } {
    const gaps = stations.map((station) => distance(station, target));
    const closest = gaps.reduce((best, gap, k) => (gap < gaps[best] ? k : best), 0);
    const [low, high] = [Math.max(0, closest - 1) / STATIONS, Math.min(pieces, (closest + 1) / STATIONS)];
    let t = closest / STATIONS;
    for (let step = 0, before = NaN; step < 12 && !(Math.abs(t - before) < 1e-15); step++) {
      before = t;
      const [point, first, second] = jet(t);
      const offset = towards(target, point);
      const stiffness = Math.max(dot2(first, first) + dot2(offset, second), 0.1 * dot2(first, first));
      t = Math.max(low, Math.min(high, t - dot2(offset, first) / stiffness));
    }
    const found = frame(t);
    if (t > 0 && t < pieces) return { ...found, share: lengthTo(t) / length };
    const share = t / pieces + dot2(towards(found.point, target), found.tangent) / length;
    return { ...at(share), share };
  }

  return { length, straight: false, at, nearest };
}
