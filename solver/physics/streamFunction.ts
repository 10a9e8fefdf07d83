// The stream function that fits a known velocity best. With g the girth, 2πr or 1, for all test functions φ:
//
//   ∫ (∇ψ − g (−v, u))·∇φ dx dy = 0
import { div, mul } from '../expr/graph.ts';
import { dot, plus, rightOf, times, valuesOf } from '../expr/vector.ts';
import { Calculus } from '../fem/calculus.ts';
import { nodalField, rowAt, Unknowns, vectorField } from '../fem/fields.ts';
import { CELL, term } from '../fem/form.ts';
import { System } from '../fem/system.ts';
import type { Domain } from './domain.ts';

/** The first node keeps its value, which fixes the constant. */
export function streamFunctionSystem(domain: Domain, velocity: Float64Array, values: Float64Array): System {
  const { coordinates } = domain.case;
  const unknowns = new Unknowns();
  const psi = unknowns.add(nodalField('stream function', values), [...values.keys()].slice(1));
  const terms = term('stream function', CELL, domain.mesh.cells, (form) => {
    const at = new Calculus(coordinates, form.fields(domain.position));
    const girth = mul(coordinates.kind === 'planar' ? 1 : 2 * Math.PI, at.depth);
    const misfit = plus(
      times(girth, rightOf(valuesOf(form.fields(vectorField('velocity', velocity))))),
      at.gradient(form.field(psi)),
    );
    const phi = form.test({ order: 'quadratic', at: (node) => rowAt(psi, node) });
    return mul(div(at.volume, at.depth), dot(misfit, at.gradient(phi)));
  });
  return new System(unknowns, terms, domain.values);
}
