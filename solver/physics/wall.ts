// A solid wall that moves with velocity U. The liquid sticks to it, or obeys Navier's law with slip length ℓ:
//
//   n·(u − U) = 0,   − ∮ n·T·w dA = ∮ (μ/ℓ) t·(u − U) t·w dA
import type { BoundarySpec } from '../case/model.ts';
import { apply, div, mul } from '../expr/graph.ts';
import type { Expr } from '../expr/graph.ts';
import { dot, minus, plus, times, valuesOf } from '../expr/vector.ts';
import type { Vector } from '../expr/vector.ts';
import { formulaAt } from '../fem/calculus.ts';
import { EDGE, term } from '../fem/form.ts';
import type { Term } from '../fem/form.ts';
import { flowJets } from './domain.ts';
import type { Domain, Flow } from './domain.ts';
import type { VelocityCondition } from './nodalVelocity.ts';

type Wall = BoundarySpec<'wall'>;

export const sticks = (domain: Domain, wall: Wall): boolean => domain.value(wall.slip) === 0;

/** `tangent` is the way that the wall's curve runs. */
export function wallVelocity(wall: Wall, position: Vector, tangent: Vector): Vector {
  const velocity = wall.velocity.map((component) => formulaAt(component, position));
  return plus(velocity, times(formulaAt(wall.speed, position), tangent));
}

/** Wall stress over slip speed. A slip length that falls to zero in places leaves it large, but finite. */
export function friction(domain: Domain, wall: Wall, viscosity: Expr, position: Vector): Expr {
  return div(viscosity, apply('max', formulaAt(wall.slip, position), 1e-14 * domain.size));
}

export function wallCondition(domain: Domain, wall: Wall): VelocityCondition {
  return {
    curves: wall.curves,
    holds: sticks(domain, wall) ? 'all' : 'normal',
    velocity: ({ position, tangent }) => wallVelocity(wall, position, tangent),
  };
}

export function wallTerms(flow: Flow, wall: Wall): Term[] {
  const { domain } = flow;
  if (sticks(domain, wall) || domain.value(wall.slip) === Infinity) return [];
  return wall.curves.flatMap((curve) => {
    const edges = domain.edges.get(curve)!;
    return term('Navier slip', EDGE, edges, (form) => {
      const { at, u, w } = flowJets(flow, form);
      const slip = minus(valuesOf(u), wallVelocity(wall, at.position, times(domain.sideOf(curve), at.tangent)));
      const stress = mul(
        friction(domain, wall, domain.materialOf(edges[0].cell).viscosity, at.position),
        dot(at.tangent, slip),
      );
      return mul(at.area, stress, dot(at.tangent, valuesOf(w)));
    });
  });
}
