// Leaves out what a view cannot show: what lies beyond it, and triangles that are thinner than its pixels.
import type { Box } from '../../solver/geometry/box.ts';
import type { Size } from '../ui/useSize.ts';
import type { Primitives } from './scene.ts';

export interface Thinned extends Primitives {
  /** For each point, the one whose value it has. */
  sources: Uint32Array;
}

/** A bit for each side of the box that a point lies beyond. */
function sidesPassed(points: Float64Array, { low, high }: Box): Uint8Array {
  const sides = new Uint8Array(points.length / 2);
  for (let point = 0; point < sides.length; point++) {
    const x = points[2 * point];
    const y = points[2 * point + 1];
    sides[point] = (x < low[0] ? 1 : x < high[0] ? 0 : 2) | (y < low[1] ? 4 : y < high[1] ? 0 : 8);
  }
  return sides;
}

/** For each point, the one that stands for its square of the grid: that nearest the square's middle. */
function leadersOf(points: Float64Array, sides: Uint8Array, { low, high }: Box, { width, height }: Size): Uint32Array {
  const [scaleX, scaleY] = [width / (high[0] - low[0]), height / (high[1] - low[1])];
  const leaders = new Uint32Array(sides.length);
  const chosen = new Uint32Array(width * height);
  const nearness = new Float32Array(width * height);
  for (let point = 0; point < sides.length; point++) {
    if (sides[point] !== 0) continue;
    const x = (points[2 * point] - low[0]) * scaleX;
    const y = (points[2 * point + 1] - low[1]) * scaleY;
    const column = Math.min(width - 1, Math.floor(x));
    const row = Math.min(height - 1, Math.floor(y));
    const square = row * width + column;
    const near = 2 - Math.abs(x - column - 0.5) - Math.abs(y - row - 0.5);
    leaders[point] = square;
    if (near <= nearness[square]) continue;
    chosen[square] = point;
    nearness[square] = near;
  }
  for (let point = 0; point < sides.length; point++)
    leaders[point] = sides[point] === 0 ? chosen[leaders[point]] : point;
  return leaders;
}

/**
 * The triangles or segments that reach into a box. With a `grid` of squares over the box, the points of each square
 * move together, and whatever that flattens goes. No gap opens, since neighbours move alike; and each point keeps
 * its own value, so a jump across an interface stays sharp.
 */
export function thinned({ points, indices }: Primitives, cellSize: 2 | 3, box: Box, grid?: Size): Thinned {
  const sides = sidesPassed(points, box);
  const leaders = grid && leadersOf(points, sides, box, grid);
  const kept = new Uint32Array(indices.length);
  const sources = new Uint32Array(sides.length);
  // From 1, so that 0 is a point that nothing has used yet.
  const numbers = new Uint32Array(sides.length);
  let [filled, used] = [0, 0];
  for (let first = 0; first < indices.length; first += cellSize) {
    const a = indices[first];
    const b = indices[first + 1];
    const c = indices[first + cellSize - 1];
    if ((sides[a] & sides[b] & sides[c]) !== 0) continue;
    if (leaders && (leaders[a] === leaders[b] || leaders[a] === leaders[c] || (b !== c && leaders[b] === leaders[c])))
      continue;
    for (let k = first; k < first + cellSize; k++) {
      const point = indices[k];
      if (numbers[point] === 0) {
        sources[used] = point;
        numbers[point] = ++used;
      }
      kept[filled++] = numbers[point] - 1;
    }
  }
  const places = new Float64Array(2 * used);
  for (let k = 0; k < used; k++) {
    const point = leaders ? leaders[sources[k]] : sources[k];
    places[2 * k] = points[2 * point];
    places[2 * k + 1] = points[2 * point + 1];
  }
  return { points: places, indices: kept.slice(0, filled), sources: sources.slice(0, used) };
}
