import { expect, test } from 'vitest';
import { bundled, run, solve } from '../solver/support.ts';

const [speed, viscosity, bottom, top] = [0.25, 0.025, 70e-6, 30e-6];

/** Two layers in parallel flow between the web and a lip. The shear stress is τ + G y in both. */
function lubrication(gap, ratio) {
  const at = (a) => {
    // What τ and G each add to the speeds at the interface, from below less from above, and to each layer's flow.
    const jump = [a - (a - gap) / ratio, (a ** 2 - (a ** 2 - gap ** 2) / ratio) / 2];
    const below = [a ** 2 / 2, a ** 3 / 6];
    const above = [-((gap - a) ** 2) / 2 / ratio, ((gap ** 3 - a ** 3) / 3 - gap ** 2 * (gap - a)) / 2 / ratio];
    const determinant = jump[0] * below[1] - jump[1] * below[0];
    const tau = (-below[1] - jump[1] * (bottom - a)) / determinant;
    const G = (jump[0] * (bottom - a) + below[0]) / determinant;
    return { height: a, gradient: viscosity * speed * G, carried: tau * above[0] + G * above[1] };
  };
  let [low, high] = [0.1 * gap, 0.9 * gap];
  while (high - low > 1e-9 * gap) {
    const middle = (low + high) / 2;
    [low, high] = at(middle).carried > top ? [middle, high] : [low, middle];
  }
  return at(low);
}

test('the layers share the gap, and load the lips, as lubrication theory says', () => {
  const slope = (x) => `(p(${x} + 0.1 mm, 50 um) - p(${x} - 0.1 mm, 50 um)) / (0.2 mm)`;
  const text = `${bundled('two-layer-slot')}  front: ${slope('dieEnd - downstreamLip / 2')}
  middle: ${slope('topSlot - middleLip / 2')}\n`;
  const out = solve(text, {
    middleLip: '1 mm',
    downstreamLip: '1.5 mm',
    viscosityRatio: '3',
    gapRatio: '2.8',
  });

  const { height, gradient } = lubrication(2.8 * (bottom + top), 3);
  const midGap = 2.6 * bottom;
  expect(out.interfaceHeight / height).toBeCloseTo(1, 2);
  expect(out.front / gradient).toBeCloseTo(1, 2);
  expect(out.middle / (((6 * viscosity * speed) / midGap ** 2) * (1 - (2 * bottom) / midGap))).toBeCloseTo(1, 2);
  expect(out.bottomThickness / bottom).toBeCloseTo(1, 3);
  expect(out.topThickness / top).toBeCloseTo(1, 3);
  expect(out.bottomCoatWeight / (1100 * 0.2 * bottom)).toBeCloseTo(1, 4);
  expect(out.topCoatWeight / (1050 * 0.1 * top)).toBeCloseTo(1, 4);
}, 120_000);

test('the top layer invades once the middle gap is three times as wide as the bottom layer is thick', () => {
  const { failure } = run(bundled('two-layer-slot'), { middleLip: '1 mm', midGapRatio: '3.2' });
  expect(failure.cause).toBe('physical');
  expect(failure.message).toContain('mid-gap invasion');
  expect(Number(/midGapRatio above ([\d.]+)/.exec(failure.message)[1])).toBeCloseTo(3, 1);
}, 120_000);
