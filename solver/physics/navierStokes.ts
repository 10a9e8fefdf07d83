// Steady, incompressible flow. For all test functions w and q:
//
//   ∫ ρ (u·∇u − g)·w + T:∇w dV − ∮ n·T·w dA = 0,   ∫ q ∇·u dV = 0,   T = −p I + μ (∇u + ∇uᵀ)
//
// Each boundary condition supplies its own part of the surface integral.
import { SOURCE } from '../case/model.ts';
import { add, mul, neg, square, sub, symbol } from '../expr/graph.ts';
import type { Expr } from '../expr/graph.ts';
import { contract, dot, minus, plus, times, trace, transform, transpose, valuesOf } from '../expr/vector.ts';
import { rowAt } from '../fem/fields.ts';
import { CELL, POINT, term } from '../fem/form.ts';
import type { Term } from '../fem/form.ts';
import { CONTROLS, flowJets } from './flow.ts';
import type { Flow } from './flow.ts';

function zoneTerms(flow: Flow, zone: number, datum: number | undefined): Term[] {
  const { domain } = flow;
  const pressure = flow.pressures[zone];
  const cells = domain.mesh.cells.filter(({ patch }) => domain.zones.get(patch) === zone);
  const material = domain.materialOf(cells[0]);
  return term('Navier-Stokes', CELL, cells, (form): Expr => {
    const { at, u, w } = flowJets(flow, form);
    const p = form.field(pressure).value;
    const q = form.test({ order: 'linear', at: (node) => (node === datum ? -1 : rowAt(pressure, node)) }).value;
    const [gradU, gradW] = [at.vectorGradient(u), at.vectorGradient(w)];
    const strainRate = transpose(gradU).map((row, i) => plus(row, gradU[i]));
    const acceleration = times(
      material.inertia ? square(symbol(CONTROLS.ease)) : 0,
      transform(gradU, valuesOf(u)).slice(0, 2),
    );
    const gravity = domain.case.gravity.map((component) => at.of(component));
    return mul(
      at.volume,
      add(
        mul(material.density, dot(minus(acceleration, gravity), valuesOf(w))),
        mul(material.viscosity, contract(strainRate, gradW)),
        neg(mul(p, trace(gradW))),
        mul(q, sub(symbol(SOURCE), trace(gradU))),
      ),
    );
  });
}

/** Where no boundary sets the level of the pressure, it is held at zero at the node `datum` of the first zone. */
export function navierStokesTerms(flow: Flow, datum?: number): Term[] {
  return [
    ...flow.pressures.flatMap((_, zone) => zoneTerms(flow, zone, zone === 0 ? datum : undefined)),
    ...term('pressure level', POINT, datum === undefined ? [] : [datum], (form) =>
      mul(
        form.at([flow.pressures[0]], (node) => node)[0],
        form.equation((node) => rowAt(flow.pressures[0], node)),
      ),
    ),
  ];
}
