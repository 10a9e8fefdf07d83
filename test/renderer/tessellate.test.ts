import { expect, test } from 'vitest';
import { nodeAreas, sampleCells, sampleChain, tessellateCells, tessellateEdges } from '../../solver/post/tessellate.ts';
import { curvedStrip } from './strip.ts';

const strip = curvedStrip();
const AREA = 2 + 2 / 3;

function triangleAreas(divisions: number) {
  const { points, triangles } = tessellateCells(strip, divisions);
  return Array.from({ length: triangles.length / 3 }, (_, t) => {
    const [a, b, c] = [0, 1, 2].map((corner) => points.subarray(2 * triangles[3 * t + corner]));
    return ((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])) / 2;
  });
}

test('triangles turn anticlockwise, and their area converges to the curved one at second order', () => {
  const error = (divisions: number) => triangleAreas(divisions).reduce((a, b) => a + b) - AREA;
  expect(Math.min(...triangleAreas(4))).toBeGreaterThan(0);
  expect(error(4) / error(8)).toBeCloseTo(4, 6);
});

test('a field that the cells can hold is sampled exactly', () => {
  const { points } = tessellateCells(strip, 3);
  const pressure = sampleCells(strip, strip.fields.pressure.values, 1, 3);
  expect(pressure).toHaveLength(32);
  pressure.forEach((value, i) => expect(value).toBeCloseTo(points[2 * i] ** 2 + points[2 * i + 1], 12));
});

test('a shared edge is drawn once, and the curved ones follow their parabola', () => {
  const { points, segments } = tessellateEdges(strip, 5);
  expect(segments).toHaveLength(2 * 7 * 5);
  const onTop = points.filter((x, i) => i % 2 === 0 && Math.abs(points[i + 1] - 1 - (x * x) / 4) < 1e-12);
  expect(onTop).toHaveLength(2 * 6 + 3);
});

test('a boundary is sampled from end to end without repeats', () => {
  const top = sampleChain(strip.boundaries[1].nodes, strip.points, 2, 4);
  expect([...top]).toEqual(Array.from({ length: 9 }, (_, i) => [i / 4, 1 + (i / 4) ** 2 / 4]).flat());
});

test("the nodes' areas add up to the domain's", () => {
  expect(nodeAreas(strip).reduce((a, b) => a + b) / AREA).toBeCloseTo(1, 1);
});
