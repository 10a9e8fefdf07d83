import { expect, test } from 'vitest';
import { bundled, solve } from '../solver/support.ts';

const [a, b, speed, viscosity, density, landLength] = [0.5e-3, 1e-3, 1, 200, 800, 10e-3];
const [contraction, taper] = [3, (4 * Math.PI) / 180];

/** Developed flow between the wire and a bore of radius r: Q = drag − conductance × dp/dx. */
function annulus(r: number) {
  const [log, area] = [Math.log(r / a), r * r - a * a];
  return {
    drag: Math.PI * speed * (area / (2 * log) - a * a),
    conductance: (Math.PI * (r ** 4 - a ** 4 - area ** 2 / log)) / (8 * viscosity),
  };
}

/** The feed, the cone and the land, as annuli in series. */
function lubrication(pressure: number) {
  const feedGap = contraction * (b - a);
  const cone = (feedGap - (b - a)) / Math.tan(taper);
  const slices = [
    [a + feedGap, 2 * feedGap],
    ...Array.from({ length: 500 }, (_, k) => [b + ((k + 0.5) / 500) * cone * Math.tan(taper), cone / 500]),
    [b, landLength],
  ].map(([r, length]) => ({ ...annulus(r), r, length }));
  const sum = (of: (slice: (typeof slices)[number]) => number) =>
    slices.reduce((total, slice) => total + of(slice) * slice.length, 0);
  const flowRate = (pressure + sum((s) => s.drag / s.conductance)) / sum((s) => 1 / s.conductance);
  const wireDrag = sum(({ drag, conductance, r }) => {
    const [gradient, log] = [(drag - flowRate) / conductance, Math.log(r / a)];
    return (2 * Math.PI * viscosity * speed) / log + Math.PI * gradient * ((r * r - a * a) / (2 * log) - a * a);
  });
  return { flowRate, wireDrag };
}

test.each([10e5, 400e5])(
  'a slender die fed at %d Pa passes annular drag flow plus pressure flow',
  (pressure) => {
    const { thickness, throughput, coatWeight, wireDrag } = solve(bundled('wire-coating-die'), {
      wireDiameter: `${2 * a} m`,
      dieRatio: `${b / a}`,
      landRatio: `${landLength / (2 * b)}`,
      contraction: `${contraction}`,
      taper: `${taper} rad`,
      lineSpeed: `${speed} m/s`,
      viscosity: `${viscosity} Pa s`,
      density: `${density} kg/m^3`,
      solids: '50 %',
      headPressure: `${pressure} Pa`,
    });
    const theory = lubrication(pressure);
    const flowRate = throughput / density;
    // The theory leaves out the ends of the land, which is 20 clearances long.
    expect(Math.abs(flowRate / theory.flowRate - 1)).toBeLessThan(0.01);
    // Pressure pushes the wire along and can cancel its drag, so the scale of the error is the drag without any.
    expect(Math.abs(wireDrag - theory.wireDrag) / lubrication(0).wireDrag).toBeLessThan(0.03);
    // The coat ends as a plug on the wire.
    const section = Math.PI * ((a + thickness) ** 2 - a * a);
    expect((section * speed) / flowRate).toBeCloseTo(1, 3);
    expect(coatWeight / ((0.5 * density * section) / (2 * Math.PI * a))).toBeCloseTo(1, 3);
  },
  60_000,
);
