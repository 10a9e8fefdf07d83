// Steady, incompressible flow. For all test functions w and q:
//
//   ∫ ρ (u·∇u − g)·w + T:∇w dV − ∮ n·T·w dA = 0,   ∫ q ∇·u dV = 0,   T = −p I + μ (∇u + ∇uᵀ)
//
// Each boundary condition supplies its own part of the surface integral.
import type { Material } from '../case/model.ts';
import { add, mul, neg, symbol } from '../expr/graph.ts';
import type { Expr } from '../expr/graph.ts';
import { contract, dot, minus, plus, times, trace, transform, transpose, valuesOf } from '../expr/vector.ts';
import { rowAt } from '../fem/fields.ts';
import { CELL, POINT, term } from '../fem/form.ts';
import type { Term } from '../fem/form.ts';
import { flowJets } from './domain.ts';
import type { Flow } from './domain.ts';

/** The share of inertia that acts. It is 1, but for a start from an easier problem. */
export const INERTIA = 'solver:inertia';

function liquidTerms(flow: Flow, material: Material, datum: number | undefined): Term[] {
  const { domain, pressure } = flow;
  const cells = domain.mesh.cells.filter((cell) => domain.materialOf(cell) === material);
  return term('Navier-Stokes', CELL, cells, (form): Expr => {
    const { at, u, w } = flowJets(flow, form);
    const p = form.field(pressure).value;
    const q = form.test({ order: 'linear', at: (node) => (node === datum ? -1 : rowAt(pressure, node)) }).value;
    const [gradU, gradW] = [at.vectorGradient(u), at.vectorGradient(w)];
    const strainRate = transpose(gradU).map((row, i) => plus(row, gradU[i]));
    const acceleration = times(symbol(INERTIA), transform(gradU, valuesOf(u)).slice(0, 2));
    const gravity = domain.case.gravity.map((component) => at.of(component));
    return mul(
      at.volume,
      add(
        mul(material.density, dot(minus(acceleration, gravity), valuesOf(w))),
        mul(material.viscosity, contract(strainRate, gradW)),
        neg(mul(p, trace(gradW))),
        neg(mul(q, trace(gradU))),
      ),
    );
  });
}

/** Where no boundary sets the level of the pressure, it is held at zero at the node `datum`. */
export function navierStokesTerms(flow: Flow, datum?: number): Term[] {
  return [
    ...[...flow.domain.case.materials.values()].flatMap((material) => liquidTerms(flow, material, datum)),
    ...term('pressure level', POINT, datum === undefined ? [] : [datum], (form) =>
      mul(
        form.at([flow.pressure], (node) => node)[0],
        form.equation((node) => rowAt(flow.pressure, node)),
      ),
    ),
  ];
}
