// Curves in the plane. A line or an arc goes on past its ends, and a spline goes on straight.
import type { Vec2 } from '../solution.ts';

/** A place on a curve. The curvature is positive where the curve turns left. */
export interface Frame {
  point: Vec2;
  tangent: Vec2;
  curvature: number;
}

export interface Curve {
  readonly length: number;
  readonly straight: boolean;
  /** At a share of the length, 0 at the start and 1 at the end. */
  at(share: number): Frame;
  /** The nearest place to a point, and its share of the length. */
  nearest(point: Vec2): Frame & { share: number };
}

/** `Math.hypot` is many times slower, and is needed only where the squares leave the range of numbers. */
export function lengthOf(x: number, y: number): number {
  const square = x * x + y * y;
  return square > 1e-290 && square < 1e290 ? Math.sqrt(square) : Math.hypot(x, y);
}

export const distance = (a: Vec2, b: Vec2): number => lengthOf(a[0] - b[0], a[1] - b[1]);
export const towards = (a: Vec2, b: Vec2): Vec2 => [b[0] - a[0], b[1] - a[1]];
export const dot2 = (a: Vec2, b: Vec2): number => a[0] * b[0] + a[1] * b[1];
export const cross2 = (a: Vec2, b: Vec2): number => a[0] * b[1] - a[1] * b[0];
export const along = (a: Vec2, direction: Vec2, by: number): Vec2 => [
  a[0] + by * direction[0],
  a[1] + by * direction[1],
];
/** The turn from one direction to another, between -π and π. */
export const turnBetween = (a: Vec2, b: Vec2): number => Math.atan2(cross2(a, b), dot2(a, b));
export const pointAt = (points: ArrayLike<number>, node: number): Vec2 => [points[2 * node], points[2 * node + 1]];

export const atShare = ({ point, tangent, curvature }: Frame, share: number): Frame & { share: number } => ({
  point,
  tangent,
  curvature,
  share,
});

export function line(from: Vec2, to: Vec2): Curve {
  const length = distance(from, to);
  const tangent: Vec2 = [(to[0] - from[0]) / length, (to[1] - from[1]) / length];
  // From the nearer end, so that places next to either end keep their digits.
  const at = (share: number): Frame => ({
    point: share < 0.5 ? along(from, tangent, share * length) : along(to, tangent, (share - 1) * length),
    tangent,
    curvature: 0,
  });
  return {
    length,
    straight: true,
    at,
    nearest(point) {
      const share = dot2(towards(from, point), tangent) / length;
      return atShare(at(share), share);
    },
  };
}

/** The arc that turns through `sweep`, anticlockwise if that is positive, on its way between two points. */
export function arc(from: Vec2, to: Vec2, sweep: number): Curve {
  if (Math.abs(sweep) < 1e-7) return line(from, to);
  const chord = towards(from, to);
  const offset = 0.5 / Math.tan(sweep / 2);
  const center = along(along(from, chord, 0.5), [-chord[1], chord[0]], offset);
  const radius = distance(center, from);
  const start = Math.atan2(from[1] - center[1], from[0] - center[0]);
  const sign = Math.sign(sweep);
  const at = (share: number): Frame => {
    const [cos, sin] = [Math.cos(start + share * sweep), Math.sin(start + share * sweep)];
    return { point: along(center, [cos, sin], radius), tangent: [-sign * sin, sign * cos], curvature: sign / radius };
  };
  const middle = towards(center, at(0.5).point);
  return {
    length: radius * Math.abs(sweep),
    straight: false,
    at,
    nearest(point) {
      const share = 0.5 + turnBetween(middle, towards(center, point)) / sweep;
      return atShare(at(share), share);
    },
  };
}

/** Points along a curve, close enough to stand for it in drawing and in tests of crossing. */
export function sample(curve: Curve, pieces = 48): Vec2[] {
  const count = curve.straight ? 1 : pieces;
  return Array.from({ length: count + 1 }, (_, k) => curve.at(k / count).point);
}

export function signedArea(polygon: readonly Vec2[]): number {
  const [origin] = polygon;
  return polygon.reduce(
    (sum, point, k) => sum + cross2(towards(origin, polygon.at(k - 1)!), towards(origin, point)) / 2,
    0,
  );
}

export function encloses(polygon: readonly Vec2[], point: Vec2): boolean {
  return polygon.reduce((inside, to, k) => {
    const from = polygon.at(k - 1)!;
    const straddles = from[1] > point[1] !== to[1] > point[1];
    return inside !== (straddles && cross2(towards(from, to), towards(from, point)) > 0 === to[1] > from[1]);
  }, false);
}

/** Where two chains of straight pieces cross, if they do. Touching at an end of either chain does not count. */
export function crossing(a: readonly Vec2[], b: readonly Vec2[]): Vec2 | undefined {
  const within = (t: number, k: number, chain: readonly Vec2[]): boolean =>
    t > (k === 1 ? 1e-7 : -1e-12) && t < (k === chain.length - 1 ? 1 - 1e-7 : 1 + 1e-12);
  for (let i = 1; i < a.length; i++) {
    const first = towards(a[i - 1], a[i]);
    for (let j = 1; j < b.length; j++) {
      const second = towards(b[j - 1], b[j]);
      const offset = towards(a[i - 1], b[j - 1]);
      const sine = cross2(first, second);
      if (sine * sine <= 1e-18 * dot2(first, first) * dot2(second, second)) continue;
      const t = cross2(offset, second) / sine;
      if (within(t, i, a) && within(cross2(offset, first) / sine, j, b)) return along(a[i - 1], first, t);
    }
  }
  return undefined;
}

export type Box = [left: number, bottom: number, right: number, top: number];

export function boxOf(points: Iterable<Vec2>): Box {
  const box: Box = [Infinity, Infinity, -Infinity, -Infinity];
  for (const point of points) {
    for (let axis = 0; axis < 2; axis++) {
      box[axis] = Math.min(box[axis], point[axis]);
      box[axis + 2] = Math.max(box[axis + 2], point[axis]);
    }
  }
  return box;
}

export const boxesMeet = (a: Box, b: Box): boolean => a[0] <= b[2] && b[0] <= a[2] && a[1] <= b[3] && b[1] <= a[3];
