import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { formatLength, roundedDown } from '../../renderer/contact/lengths.ts';
import { cellsInView, lensOf, traceEdge } from '../../renderer/contact/lens.ts';
import { rangeOf, rasterOf } from '../../renderer/contact/raster.ts';
import { smallestText } from '../../renderer/contact/smallest.ts';
import { linesOf, placesOfLines, specimenOf } from '../../renderer/contact/specimen.ts';
import { valueAxis } from '../../renderer/plots/decades.ts';
import { loadCase } from '../../solver/case/load.ts';
import { QUADRILATERAL, TRIANGLE } from '../../solver/mesh/shape.ts';
import { bundled, run } from '../solver/support.ts';

const SIZE = { width: 400, height: 300 };

describe('the magnifier', () => {
  it('draws a parabola to a twentieth of a pixel and in few pieces, however large it is', () => {
    const lens = lensOf([0, 0], 1, SIZE);
    const property = fc.property(
      fc.double({ min: 1, max: 13, noNaN: true }),
      fc.integer({ min: -20, max: 20 }),
      (decades, tenths) => {
        const [length, bend] = [10 ** decades, tenths / 10];
        const height = (x) => 0.3 * x + (bend * x * x) / length;
        const trace = traceEdge(
          lens,
          [0, length / 2, length].map((x) => [x, height(x)]),
        );
        expect(trace[0]).toEqual([0, 0]);
        expect(trace.length).toBeLessThan(200);
        expect(Math.max(...trace.flat().map(Math.abs))).toBeLessThan(1000);
        trace.slice(1).forEach(([x, y], k) => {
          const [middle, level] = [(x + trace[k][0]) / 2, (y + trace[k][1]) / 2];
          const across = (level - height(middle)) / Math.hypot(1, 0.3 + (2 * bend * middle) / length);
          if (middle < 200 && Math.abs(level) < 150) expect(Math.abs(across)).toBeLessThan(0.05);
        });
      },
    );
    fc.assert(property, { seed: 1 });
  });

  it.each([
    ['quadrilateral', QUADRILATERAL],
    ['triangle', TRIANGLE],
  ])('colours the corner of a curved %s at every depth, far from the origin', (_, element) => {
    const offsets = element.xi.map((xi, n) => [xi + 1, element.eta[n] + 1]).map(([a, b]) => [a + (b * b) / 8, b]);
    const grid = {
      points: Float64Array.from(offsets.flatMap(([x, y]) => [1024 + x, 512 + y])),
      connectivity: Int32Array.from(offsets.keys()),
      offsets: Int32Array.of(0, offsets.length),
    };
    const field = { components: 1, values: Float64Array.from(offsets, ([x, y]) => x + 2 * y) };
    for (const radius of [0.3, 1e-4, 1e-9]) {
      const lens = lensOf([1024, 512], radius, SIZE);
      const raster = rasterOf(lens, cellsInView(lens, grid), field);
      let [worst, stray] = [0, 0];
      raster.values.forEach((value, k) => {
        const [x, y] = [(k % 400) - 199.5, 149.5 - Math.floor(k / 400)];
        const inside = Math.min(y, x - (y * y) / 8 / lens.scale);
        if (inside > 0.1) worst = Math.max(worst, Math.abs(value * lens.scale - x - 2 * y));
        if (inside < -3 && !Number.isNaN(value)) stray++;
      });
      expect([worst, stray]).toEqual([expect.closeTo(0, 3), 0]);
      expect(rangeOf(raster)[1] * lens.scale).toBeCloseTo(480, -1.5);
    }
  });
});

it('writes lengths from metres to far below an atom', () => {
  expect([2, 0.00999, 1e-6, 1.26e-10, 3e-17].map((length) => formatLength(length, false))).toEqual([
    '2 m',
    '10 mm',
    '1 µm',
    '130 pm',
    '3×10⁻¹⁷ m',
  ]);
  expect([0.05, 1e-8, 2.5e-4, Infinity].map((length) => formatLength(length, true))).toEqual([
    '0.05',
    '10⁻⁸',
    '2.5×10⁻⁴',
    '∞',
  ]);
  expect([1e-8, 1.9e-8, 4e-3, 70].map(roundedDown)).toEqual([1e-8, 1e-8, 2e-3, 50]);
});

it('gives a singular stress a logarithmic axis with both signs, and noise a flat one', () => {
  const { ticks, place } = valueAxis([-3e9, 40, 2e9], 50, 0.1, 'Pa', 80);
  expect(ticks.map(({ label }) => label)).toEqual(expect.arrayContaining(['0', '10⁹', '−10⁹']));
  expect(place(1e5) - place(1e6)).toBeCloseTo(place(1e7) - place(1e8), 2);
  expect(valueAxis([-900, -150], 1, 0.1, 'Pa', 80).ticks.length).toBeGreaterThan(1);
  const flat = valueAxis([-1e-9, 2e-9], 1e-9, 1e-3, '', 80);
  expect(flat.place(-1e-9)).toBeCloseTo(flat.place(2e-9), 2);
});

it('finds the contact lines, and writes the smallest element as a multiple of the length that it followed, or else with a unit', () => {
  const text = bundled('slot-coater');
  const { solution } = run(text, {}, 0.5);
  expect(placesOfLines(solution)).toHaveLength(3);
  expect(linesOf(solution)).toMatchObject(placesOfLines(solution));
  const written = (source, name) => smallestText(specimenOf(solution, name, source && loadCase(source)), 2e-9);
  expect(written(text, 'wettingLine')).toBe('2e-3 * slip');
  expect(written(text, 'lipCorner')).toBe('2e-3 um');
  expect(
    written(text.replace('  grading:', '  grading:\n    lipCorner: { smallest: slotWidth / 100 }'), 'lipCorner'),
  ).toBe('1e-5 * slotWidth');
  expect(written(undefined, 'wettingLine')).toBe('2e-3 um');
});
