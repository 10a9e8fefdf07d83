// WebGL is single precision, so points go to it relative to an origin near the view's centre.
import { COLOUR_MAPS, shareOf } from '../../solver/post/colours.ts';
import type { Vec2 } from '../../solver/solution.ts';
import type { Camera } from './camera.ts';
import type { Colouring } from './scene.ts';

/** At this many pixels from the origin, single precision still resolves a hundredth of one. */
const MOST_DRIFT = 5e4;

export function hasDrifted(origin: Vec2, { centre, scale }: Camera): boolean {
  return Math.hypot((centre[0] - origin[0]) * scale[0], (centre[1] - origin[1]) * scale[1]) > MOST_DRIFT;
}

/** x, y and z of each point, from `origin`, in multiples of `unit`. */
export function relativePoints(points: Float64Array, origin: Vec2, unit: number): Float32Array {
  const relative = new Float32Array((3 * points.length) / 2);
  for (let i = 0; 2 * i < points.length; i++) {
    relative[3 * i] = (points[2 * i] - origin[0]) / unit;
    relative[3 * i + 1] = (points[2 * i + 1] - origin[1]) / unit;
  }
  return relative;
}

/** VTK's cell array: each cell's size, then its indices. */
export function cellArray(indices: Uint32Array, cellSize: number): Uint32Array {
  const cells = new Uint32Array((indices.length / cellSize) * (cellSize + 1));
  for (let i = 0, next = 0; i < indices.length;) {
    cells[next++] = cellSize;
    for (let k = 0; k < cellSize; k++) cells[next++] = indices[i++];
  }
  return cells;
}

const SHADES = 256;
const smoothStrips: Partial<Record<keyof typeof COLOUR_MAPS, string[]>> = {};
/** In lengths of the strip. It keeps an infinite value from spoiling the triangles round it. */
const FARTHEST = 1e3;

/** A strip of colours, and each value's place along it from 0 to 1. A band is one texel, so its edges are exact. */
export function stripOf({ range, values, bands }: Colouring): { colours: string[]; places: Float32Array } {
  const colours =
    bands?.colours ??
    (smoothStrips[range.map] ??= Array.from({ length: SHADES }, (_, k) => COLOUR_MAPS[range.map](k / (SHADES - 1))));
  const levels = bands?.levels ?? [];
  const banded = (value: number): number => {
    let k = 0;
    while (k < levels.length - 2 && value > levels[k + 1]) k++;
    return (k + 1 + (value - levels[k]) / ((levels[k + 1] ?? range.high) - levels[k])) / colours.length;
  };
  const places = new Float32Array(values.length);
  for (let point = 0; point < values.length; point++) {
    const place = levels.length > 0 ? banded(values[point]) : shareOf(range, values[point]);
    places[point] = Math.max(-FARTHEST, Math.min(FARTHEST, place));
  }
  return { colours, places };
}
