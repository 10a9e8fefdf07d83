import { expect, test } from 'vitest';
import { bundled, run, solve } from '../solver/support.ts';

const fibre = bundled('fibre-spinning');

test('a long fibre with only viscous forces thins exponentially, under a pull of 3 μ Q ln(D) / L', () => {
  const [viscosity, length, hole, drawRatio, flowRate] = [2000, 0.1, 0.2e-3, 10, 1e-9];
  const { diameter, midDiameter, swell, takeUpForce } = solve(fibre, {
    viscosity: `${viscosity} Pa s`,
    drawLength: `${length} m`,
    holeDiameter: `${hole} m`,
    drawRatio: `${drawRatio}`,
    flowRate: `${flowRate} m^3/s`,
    tension: '1e-6 N/m',
    fall: '0 m/s^2',
  });
  expect(diameter / (hole / Math.sqrt(drawRatio))).toBeCloseTo(1, 4);
  // So slight a pull hardly lessens the 13 % swell of a free round jet. The drawing starts from the swollen melt.
  expect(swell).toBeCloseTo(1.127, 2);
  const swollen = swell * hole;
  const draw = (swollen / diameter) ** 2;
  expect(midDiameter / Math.sqrt(swollen * diameter)).toBeCloseTo(1, 2);
  expect(takeUpForce / ((3 * viscosity * flowRate * Math.log(draw)) / length)).toBeCloseTo(1, 2);
}, 60_000);

test('a long, thin melt that is hardly drawn goes slack under its own weight', () => {
  const { failure } = run(fibre, { drawRatio: '2', drawLength: '300 mm', viscosity: '50 Pa s' });
  expect(failure.cause).toBe('physical');
  expect(failure.message).toMatch(/drawLength above .* slack/);
}, 60_000);
