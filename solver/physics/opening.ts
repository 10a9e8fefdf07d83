// A boundary that liquid crosses at a known pressure P. Its shear stress is that of a flow which no longer changes
// along its way, so Poiseuille flow, a film and a plug all pass undisturbed:
//
//   − ∮ n·T·w dA = ∮ P n·w − μ (n·∂u/∂s) t·w dA
//
// Unless it is given, P is hydrostatic, from the pressure under the free surface that ends there, or else from zero.
import type { BoundarySpec } from '../case/model.ts';
import { add, div, mul, sub, ZERO } from '../expr/graph.ts';
import type { Expr } from '../expr/graph.ts';
import { dot, minus, times, valuesOf } from '../expr/vector.ts';
import type { Calculus } from '../fem/calculus.ts';
import { formulaAt, radialAxis } from '../fem/calculus.ts';
import { EDGE, term } from '../fem/form.ts';
import type { Form, Term } from '../fem/form.ts';
import type { Edge } from '../mesh/mesh.ts';
import { flowJets } from './domain.ts';
import type { Flow } from './domain.ts';
import { tensionOf } from './freeSurface.ts';
import type { VelocityCondition } from './nodalVelocity.ts';

type Opening = BoundarySpec<'outlet' | 'inflow'>;

export function takeUpCondition({ curves, speed }: BoundarySpec<'outlet'>): VelocityCondition {
  return { curves, holds: 'normal', velocity: ({ position, normal }) => times(formulaAt(speed!, position), normal) };
}

function ambientPressure(flow: Flow, opening: Opening, form: Form<Edge>, at: Calculus, density: Expr): Expr {
  const { domain } = flow;
  const radial = radialAxis(domain.case.coordinates);
  const below = (node: number): { place: Expr[]; head: Expr } => {
    const place = form.at(flow.position, () => node);
    const gravity = domain.case.gravity.map((component) => at.of(component));
    return { place, head: mul(density, dot(gravity, minus(at.position, place))) };
  };
  const ends = opening.curves.flatMap((curve) => domain.endsOf(curve));
  const underSurfaces = ends.flatMap((end) =>
    domain.meeting(end).flatMap(({ condition: surface }) => {
      if (surface.kind !== 'freeSurface') return [];
      const { place, head } = below(end.node);
      // The surface leaves at right angles, so its normal lies along the opening, and only its hoop curvature is left.
      const outwards = times(end.outwards ? 1 : -1, at.tangent);
      const curvature = radial === undefined ? ZERO : div(outwards[radial], place[radial]);
      return [add(formulaAt(surface.gasPressure, place), mul(tensionOf(surface), curvature), head)];
    }),
  );
  const levels = underSurfaces.length > 0 ? underSurfaces : [ends[0], ends.at(-1)!].map(({ node }) => below(node).head);
  return div(add(...levels), levels.length);
}

export function openingTerms(flow: Flow, opening: Opening): Term[] {
  const { domain } = flow;
  return opening.curves.flatMap((curve) => {
    const edges = domain.edges.get(curve)!;
    const { viscosity, density } = domain.materialOf(edges[0].cell);
    return term('opening', EDGE, edges, (form) => {
      const { at, u, w } = flowJets(flow, form);
      const pressure = opening.pressure ? at.of(opening.pressure) : ambientPressure(flow, opening, form, at, density);
      const shear = mul(viscosity, dot(at.normal, at.alongEdge(u)), dot(at.tangent, valuesOf(w)));
      return mul(at.area, sub(mul(pressure, dot(at.normal, valuesOf(w))), shear));
    });
  });
}
