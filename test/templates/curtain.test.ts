import { expect, test } from 'vitest';
import { bundled, solve } from '../solver/support.ts';

const [flowRate, slotWidth, density, tension, g] = [2.5e-4, 0.5e-3, 1100, 0.04, 9.81];
const freeFall = (drop) => Math.sqrt((flowRate / slotWidth) ** 2 + 2 * g * drop);
const curtain = (...outputs) => bundled('curtain-coater') + outputs.map((line) => `  ${line}\n`).join('');

test('the curtain falls freely, and the web takes its momentum', () => {
  const [height, stretch, level] = [0.1, 0.02, 0.004];
  const out = solve(curtain(`fallSpeed: -v(0, ${level} m)`, 'liquid: area()'), {
    height: `${height} m`,
    stretch: `${stretch} m`,
  });
  const [fed, webSpeed] = [freeFall(height - stretch), 2.5 * freeFall(height)];
  expect((out.fallSpeed - fed) / (freeFall(height - level) - fed)).toBeCloseTo(1, 2);
  expect((out.thickness * webSpeed) / flowRate).toBeCloseTo(1, 3);
  expect(out.coatWeight / ((0.2 * density * flowRate) / webSpeed)).toBeCloseTo(1, 6);

  // The surfaces pull too: both upwards at the feed, and both along the web, on which the meniscus lies flat.
  const drag = density * flowRate * webSpeed - 2 * tension;
  const load = density * (flowRate * fed + g * out.liquid) - 2 * tension;
  expect(Math.abs(out.webDrag / drag - 1)).toBeLessThan(0.02);
  expect(Math.abs(out.webLoad / load - 1)).toBeLessThan(0.02);
}, 120_000);

test('a thin liquid grows a heel about as long as the boundary layer that takes it up', () => {
  const [viscosity, speedRatio] = [0.01, 1.5];
  const out = solve(curtain(), { viscosity: `${viscosity} Pa s`, speedRatio: `${speedRatio}` });
  // Sakiadis's layer on a moving sheet carries 1.616 √(νUx). It has all the flow by the front of the curtain.
  // That takes the curtain for a point, so it suits only a heel that is many thicknesses long.
  const layer = (density * (flowRate / 1.616) ** 2) / (viscosity * speedRatio * freeFall(0.15));
  const thickness = flowRate / freeFall(0.15);
  expect(out.heel).toBeGreaterThan(5 * thickness);
  expect(Math.abs((thickness / 2 - out.wettingLine) / layer - 1)).toBeLessThan(0.2);
}, 120_000);
