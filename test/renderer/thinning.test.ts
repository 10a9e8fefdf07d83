import { expect, test } from 'vitest';
import type { Primitives } from '../../renderer/canvas/scene.ts';
import { thinned } from '../../renderer/canvas/thinning.ts';
import { tessellateCells, tessellateEdges } from '../../solver/post/tessellate.ts';
import { curvedStrip } from './strip.ts';

const DIVISIONS = 40;
const { points, triangles } = tessellateCells(curvedStrip(), DIVISIONS);
const whole = { points, indices: triangles };

const cornersOf = ({ points, indices }: Primitives): number[][][] =>
  Array.from({ length: indices.length / 3 }, (_, t) =>
    [0, 1, 2].map((k) => [...points.subarray(2 * indices[3 * t + k], 2 * indices[3 * t + k] + 2)]),
  );
const holds = (corners: number[][], x: number, y: number): boolean => {
  const sides = corners.map(([ax, ay], k) => {
    const [bx, by] = corners[(k + 1) % 3];
    return (bx - ax) * (y - ay) - (by - ay) * (x - ax);
  });
  return sides.every((side) => side > 0) || sides.every((side) => side < 0);
};

test('thinned triangles leave no gap in the view, and no point leaves its square or takes the value of another cell', () => {
  const kept = thinned(whole, 3, { low: [0.52, 0.13], high: [1.52, 0.93] }, { width: 10, height: 8 });
  expect(kept.indices.length).toBeLessThan(triangles.length / 5);
  const corners = cornersOf(kept);
  for (let k = 1; k <= 300; k++) {
    const [x, y] = [0.52 + ((k * Math.SQRT2) % 1), 0.13 + 0.8 * ((k * Math.PI) % 1)];
    expect(corners.some((each) => holds(each, x, y))).toBe(true);
  }
  const moves = [...kept.points].map((place, k) => Math.abs(place - points[2 * kept.sources[k >> 1] + (k % 2)]));
  expect(Math.max(...moves)).toBeLessThan(0.1);
  const cells = [...kept.indices].map((point) => Math.floor(kept.sources[point] / (DIVISIONS + 1) ** 2));
  expect(cells).toEqual(cells.map((_, k) => cells[k - (k % 3)]));
});

test('a view from deep inside one triangle keeps it as it is', () => {
  const [x, y] = [0.7123, 0.4567];
  const kept = thinned(whole, 3, { low: [x, y], high: [x + 1e-10, y + 1e-10] }, { width: 600, height: 400 });
  const around = (all: Primitives): number[][][] => cornersOf(all).filter((each) => holds(each, x, y));
  expect(around(kept)).toHaveLength(1);
  expect(around(kept)).toEqual(around(whole));
});

test('a segment that crosses the view is kept, though both its ends are outside', () => {
  const { points, segments } = tessellateEdges(curvedStrip(), 1);
  const kept = thinned({ points, indices: segments }, 2, { low: [0.9, 0.4], high: [1.1, 0.5] });
  expect([...kept.points]).toEqual([1, 0, 1, 1.25]);
});
