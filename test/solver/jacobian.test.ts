import { describe, expect, it } from 'vitest';
import { flowSystem, meshSystem, restingState } from '../../solver/physics/equations.ts';
import { CRAWL, EXTRA_TENSION, PACE } from '../../solver/physics/freeSurface.ts';
import { INERTIA } from '../../solver/physics/navierStokes.ts';
import { gaugeOf } from '../../solver/studies/gauge.ts';
import { box, bundled, mesh, seeded } from './support.ts';

/** The product of the matrix with a vector, and the size of the terms that made each row. */
function multiply({ size, groups }, vector) {
  const [product, magnitude] = [new Float64Array(size), new Float64Array(size)];
  for (const { count, height, width, rows, columns, values } of groups) {
    for (let r = 0; r < count * height; r++) {
      for (let c = 0; c < width && rows[r] >= 0; c++) {
        const part = values[r * width + c] * (vector[columns[Math.floor(r / height) * width + c]] ?? 0);
        product[rows[r]] += part;
        magnitude[rows[r]] += Math.abs(part);
      }
    }
  }
  return { product, magnitude };
}

/** Every row of the Jacobian against central differences, one field at a time, in a state that solves nothing. */
function worstError(domain, system, state) {
  const random = seeded(7);
  const { unknowns } = system;
  const scales = gaugeOf(domain, unknowns, state).scales();
  const here = unknowns
    .read()
    .map((value, k) => value + scales[k] * random() * (unknowns.fields[k].name === 'position' ? 0.02 : 1));
  let worst = 0;
  for (const field of new Set(unknowns.fields)) {
    const direction = scales.map((scale, k) => (unknowns.fields[k] === field ? scale * random() : 0));
    const [ahead, behind] = [1e-5, -1e-5].map((step) => {
      unknowns.write(here, direction, step);
      system.assemble(false);
      return system.residual.slice();
    });
    unknowns.write(here);
    system.assemble(true);
    const { product } = multiply(system.matrix, direction);
    const { magnitude } = multiply(system.matrix, scales);
    product.forEach(
      (exact, row) => (worst = Math.max(worst, Math.abs(exact - (ahead[row] - behind[row]) / 2e-5) / magnitude[row])),
    );
  }
  return worst;
}

const liquid = { liquid: { viscosity: 0.7, density: 3 } };
const gravity = ['1 + x * y', '-2'];
const curved = {
  corners: [
    [0, 1],
    [2, 1.1],
    [2, 2],
    [0, 2],
  ],
  materials: liquid,
  gravity,
};
const cases = {
  'a jet with slip, tension and rings': bundled('swell-planar')
    .replace('smallest: 1e-5', 'smallest: 1e-2')
    .replace('Ca: { value: inf', 'Ca: { value: 2')
    .replace('slip: { value: 0', 'slip: { value: 0.1')
    .replace('Re: { value: 0', 'Re: { value: 4')
    .replace('mesh:\n', 'mesh:\n  sides: { exit: { seam: straight } }\n'),
  'a film on a curved, moving, slipping wall': box({
    ...curved,
    curves: { bottom: { spline: ['a', [1, 0.8], 'b'] } },
    patch: { epsilonS: 0.1 },
    boundaries: {
      bottom: { wall: { speed: '1 + x', slip: '0.1 + 0.1 * x' } },
      top: { freeSurface: { tension: 2, gasPressure: 'x * y' } },
      left: { inflow: { flowRate: 2 } },
      right: 'outlet',
    },
  }),
  'a pressure inlet and a take-up on a turning roll': box({
    ...curved,
    curves: { bottom: { arc: ['a', 'b'], sweep: '-40 deg' } },
    boundaries: {
      bottom: { wall: { speed: 2 } },
      top: 'freeSurface',
      left: { inflow: { pressure: 'y' } },
      right: { outlet: { speed: 'y' } },
    },
  }),
};

describe.each(['planar', 'axisymmetric'])('the exact Jacobian, %s', (coordinates) => {
  describe.each(Object.entries(cases))('of %s', (_, source) => {
    const posed =
      typeof source === 'string'
        ? source.replace('coordinates: planar', `coordinates: ${coordinates}`)
        : { ...source, coordinates };

    it.each(['mesh', 'frozen', 'released'])('matches finite differences: %s', (stage) => {
      const { domain, failure } = mesh(posed, {}, typeof source === 'string' ? 0.5 : 1);
      expect(failure).toBeUndefined();
      domain.values.set(INERTIA, 1).set(EXTRA_TENSION, 0).set(PACE, 0.3).set(CRAWL, 1e-3);
      const state = restingState(domain);
      state.velocity.fill(1);
      const system = stage === 'mesh' ? meshSystem(domain) : flowSystem(domain, state, stage === 'released');
      expect(worstError(domain, system, state)).toBeLessThan(1e-7);
    });
  });
});
