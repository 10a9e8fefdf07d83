import { expect, test } from 'vitest';
import { bundled, run, solve } from '../solver/support.ts';

const roll = bundled('roll-coater');

test('at equal speeds the film splits evenly, and the nip passes what lubrication theory allows', () => {
  const [gap, radius, viscosity, speed, tension] = [50e-6, 0.2, 0.05, 0.1, 0.05];
  const { filmSplit, nipFlow, splitPosition, thickness, peakPressure, vortex } = solve(roll, {
    speedRatio: '1',
    gap: `${gap} m`,
    rollRadius: `${radius} m`,
    viscosity: `${viscosity} Pa s`,
    webSpeed: `${speed} m/s`,
    tension: `${tension} N/m`,
  });
  expect(filmSplit).toBeCloseTo(1, 5);
  expect(thickness / ((nipFlow * gap) / 2)).toBeCloseTo(1, 5);

  // Reynolds's equation, with x = √(R gap) tan t, integrates from a flooded inlet to p = scale (A(t) − λ B(t)).
  const nipLength = Math.sqrt(radius * gap);
  const scale = (12 * viscosity * speed * nipLength) / gap ** 2;
  const A = (t: number) => (t + Math.PI / 2) / 2 + Math.sin(2 * t) / 4;
  const B = (t: number) => (3 * (t + Math.PI / 2)) / 8 + Math.sin(2 * t) / 4 + Math.sin(4 * t) / 32;
  // It ends at the suction of a meniscus that spans the gap between the films.
  const end = Math.atan(splitPosition / nipLength);
  const suction = (2 * tension) / (gap / Math.cos(end) ** 2 - 2 * thickness);
  const flow = (A(end) + suction / scale) / B(end);
  const peak = -Math.atan(Math.sqrt(flow - 1));
  expect(nipFlow).toBeCloseTo(1.3, 1);
  expect(nipFlow / flow).toBeCloseTo(1, 2);
  expect(Math.abs(peakPressure / (scale * (A(peak) - flow * B(peak))) - 1)).toBeLessThan(0.01);
  // The flow turns back wherever the gap is over three times the two films together, as it is at this low speed.
  expect(gap / Math.cos(end) ** 2).toBeGreaterThan(3 * nipFlow * gap);
  expect(vortex).toBeGreaterThan(0.01);
}, 60_000);

// The exponent is that of Coyle, Macosko and Scriven (1986), as recalled: the paper was not at hand.
test('the faster roll takes the thicker film, as about the speed ratio to the power 0.65', () => {
  const { filmSplit, nipFlow } = solve(roll, { speedRatio: '2', webSpeed: '5 m/min' });
  expect(Math.log2(filmSplit)).toBeCloseTo(0.65, 1);
  expect(nipFlow).toBeCloseTo(1.3, 1);
}, 60_000);

test('a viscous liquid in a tight nip cavitates', () => {
  const { failure } = run(roll, { viscosity: '1 Pa s', gap: '50 um' });
  expect(failure.cause).toBe('physical');
  expect(failure.message).toMatch(/webSpeed above .* cavitates/);
}, 60_000);
