// Curves taken from a solution or an imported mesh, for a new mesh to be made on.
import type { Vec2 } from '../solution.ts';
import { along, atShare, cross2, distance, dot2, lengthOf, towards } from './curve.ts';
import type { Curve, Frame } from './curve.ts';

const WHOLES = new WeakMap<Curve, Curve>();

/** The stretch of a curve between the places nearest to two points, which may lie beyond its ends. */
export function between(given: Curve, from: Vec2, to: Vec2): Curve {
  // Each new mesh takes a stretch of the last one's curve, and a long chain of those would be slow.
  const curve = WHOLES.get(given) ?? given;
  const [start, end] = [from, to].map((point) => curve.nearest(point).share);
  const stretch: Curve = {
    length: (end - start) * curve.length,
    straight: curve.straight,
    at: (share) => curve.at(start + share * (end - start)),
    nearest(point) {
      const found = curve.nearest(point);
      return atShare(found, (found.share - start) / (end - start));
    },
  };
  WHOLES.set(stretch, curve);
  return stretch;
}

/** A chain moved, turned and scaled so that it runs between two places. */
export function fitted(chain: readonly Vec2[], start: Vec2, end: Vec2): Vec2[] {
  const [was, is] = [towards(chain[0], chain.at(-1)!), towards(start, end)];
  return chain.map((place) => {
    const offset = towards(chain[0], place);
    const [ahead, aside] = [dot2(was, offset), cross2(was, offset)].map((part) => part / dot2(was, was));
    return along(along(start, is, ahead), [-is[1], is[0]], aside);
  });
}

/** Parabolas through the nodes, three at a time: exactly the boundary that the elements have. */
export function parabolas(nodes: readonly Vec2[]): Curve {
  const count = (nodes.length - 1) / 2;
  const lengths = [0];
  for (let k = 0; k < count; k++)
    lengths.push(lengths[k] + distance(nodes[2 * k], nodes[2 * k + 1]) + distance(nodes[2 * k + 1], nodes[2 * k + 2]));
  const length = lengths[count];

  /** On piece k, with t from -1 to 1. `rate` is length per unit of t. */
  function frame(k: number, t: number): Frame & { rate: number } {
    const back = towards(nodes[2 * k + 1], nodes[2 * k]);
    const ahead = towards(nodes[2 * k + 1], nodes[2 * k + 2]);
    const slope = along([0, 0], towards(back, ahead), 0.5);
    const bend = along(back, ahead, 1);
    const velocity = along(slope, bend, t);
    const rate = lengthOf(velocity[0], velocity[1]);
    const point = along(nodes[2 * k + 1], along(slope, bend, t / 2), t);
    return { point, tangent: along([0, 0], velocity, 1 / rate), curvature: cross2(velocity, bend) / rate ** 3, rate };
  }

  function nearestOn(k: number, target: Vec2): Frame & { share: number } {
    let t = 0;
    for (let step = 0, before = NaN; step < 8 && !(Math.abs(t - before) < 1e-15); step++) {
      const { point, tangent, rate } = frame(k, t);
      before = t;
      t = Math.max(
        k === 0 ? -1.2 : -1,
        Math.min(k === count - 1 ? 1.2 : 1, t + dot2(towards(point, target), tangent) / rate),
      );
    }
    return atShare(frame(k, t), (lengths[k] + ((t + 1) / 2) * (lengths[k + 1] - lengths[k])) / length);
  }

  return {
    length,
    straight: false,
    at(share) {
      const k = Math.max(
        0,
        lengths.findLastIndex((reached, at) => at < count && reached <= share * length),
      );
      return frame(k, (2 * (share * length - lengths[k])) / (lengths[k + 1] - lengths[k]) - 1);
    },
    nearest(target) {
      let closest = 0;
      for (let n = 0, least = Infinity; n < nodes.length; n++) {
        const gap = (nodes[n][0] - target[0]) ** 2 + (nodes[n][1] - target[1]) ** 2;
        if (gap < least) [closest, least] = [n, gap];
      }
      const [before, after] = [Math.max(0, (closest - 1) >> 1), Math.min(count - 1, closest >> 1)];
      const a = nearestOn(before, target);
      const b = after > before ? nearestOn(after, target) : a;
      return distance(a.point, target) <= distance(b.point, target) ? a : b;
    },
  };
}
