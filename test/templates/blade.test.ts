import { expect, test } from 'vitest';
import { bundled, solve } from '../solver/support.ts';

const blade = bundled('blade-coater');

test("a long, nearly parallel blade meters and lifts as Reynolds's slider does", () => {
  const [gap, length, ratio, viscosity, speed] = [40e-6, 20e-3, 2.2, 5, 0.5];
  const { thickness, coatWeight, bladeForce, webDrag, peakPressure } = solve(blade, {
    gap: `${gap} m`,
    landLength: `${length} m`,
    landAngle: `${Math.atan(((ratio - 1) * gap) / length)} rad`,
    faceAngle: '90 deg',
    viscosity: `${viscosity} Pa s`,
    webSpeed: `${speed} m/s`,
    density: '1000 kg/m^3',
    solids: '40 %',
  });
  const [k, log, shear] = [ratio - 1, Math.log(ratio), (viscosity * speed) / gap];
  const slider = {
    thickness: (gap * ratio) / (ratio + 1),
    lift: ((6 * shear * length ** 2) / (gap * k * k)) * (log - (2 * k) / (ratio + 1)),
    drag: ((shear * length) / k) * (4 * log - (6 * k) / (ratio + 1)),
    peak: (1.5 * shear * length * k) / (gap * ratio * (ratio + 1)),
  };
  // The ends of the land count for a few gaps, of its 500.
  expect(thickness / slider.thickness).toBeCloseTo(1, 2);
  expect(Math.abs(bladeForce / slider.lift - 1)).toBeLessThan(0.02);
  expect(Math.abs(webDrag / slider.drag - 1)).toBeLessThan(0.02);
  expect(Math.abs(peakPressure / slider.peak - 1)).toBeLessThan(0.02);
  expect(coatWeight / (0.4 * 1000 * thickness)).toBeCloseTo(1, 3);
}, 60_000);

test('it matters little where the pond is cut off', () => {
  const [near, far] = [solve(blade), solve(blade, { reach: '8 mm' })];
  expect(near.thickness / far.thickness).toBeCloseTo(1, 3);
  expect(near.bladeForce / far.bladeForce).toBeCloseTo(1, 2);
}, 60_000);
