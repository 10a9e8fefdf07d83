// Streamlines, as contours of the stream function.
import type { Solution } from '../../solver/solution.ts';
import type { Primitives } from './scene.ts';

const TUBES = 10;
const VORTEX_SHARES = [0.15, 0.5, 0.85];
/** A vortex weaker than this share of the whole range may be no more than the error of the mesh. */
const FAINTEST = 1e-3;

/** Even steps of the flow that passes through, and steps of their own for vortices, which are far weaker. */
export function streamLevels({ boundaries }: Pick<Solution, 'boundaries'>, values: Float64Array): number[] {
  const extremes = (list: Iterable<number>): number[] =>
    [...list].reduce(([low, high], value) => [Math.min(low, value), Math.max(high, value)], [Infinity, -Infinity]);
  const outer = boundaries.filter(({ kind }) => kind !== 'seam' && kind !== 'interface');
  const [low, high] = extremes(outer.flatMap(({ nodes }) => Array.from(nodes, (node) => values[node])));
  const [least, most] = extremes(values);
  const between = (from: number, to: number, shares: number[]): number[] =>
    Math.abs(to - from) > FAINTEST * (most - least) ? shares.map((share) => from + share * (to - from)) : [];
  const even = Array.from({ length: TUBES - 1 }, (_, k) => (k + 1) / TUBES);
  const beyond = (from: number, to: number): number[] =>
    between(from, to, Math.abs(to - from) > high - low ? even : VORTEX_SHARES);
  return [...beyond(low, least), ...between(low, high, even), ...beyond(high, most)];
}

/** x and y of both ends of each piece of the contours. */
export function contours({ points, indices }: Primitives, values: Float64Array, levels: number[]): Float64Array {
  const ends: number[] = [];
  for (const level of levels) {
    for (let edge = 0; edge < indices.length; edge++) {
      const [a, b] = [indices[edge], indices[edge % 3 === 2 ? edge - 2 : edge + 1]];
      // A level crosses two edges of a triangle or none, so the ends come in pairs.
      if (values[a] < level === values[b] < level) continue;
      const share = (level - values[a]) / (values[b] - values[a]);
      for (const axis of [0, 1]) ends.push((1 - share) * points[2 * a + axis] + share * points[2 * b + axis]);
    }
  }
  return Float64Array.from(ends);
}
