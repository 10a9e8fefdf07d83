// Turns the solver's state into a Solution, and checks it for signs that it should not be trusted.
import { localExpr } from '../case/measure.ts';
import { apply, mul, ONE, symbol } from '../expr/graph.ts';
import type { Expr } from '../expr/graph.ts';
import type { Domain } from '../physics/domain.ts';
import { setsPressure } from '../physics/equations.ts';
import type { FlowState } from '../physics/equations.ts';
import { derivedFields } from '../post/derived.ts';
import { Gauger, outputsOf } from '../post/measure.ts';
import type { Grid, NodalField, Provenance, Remark, Solution } from '../solution.ts';
import { speedScale } from './gauge.ts';

export function gridOf({ case: theCase, mesh, conditions }: Domain): Grid {
  const regions = [...theCase.geometry.patches].map(([name, { material }]) => ({ name, material }));
  const indices = new Map(regions.map(({ name }, k) => [name, k]));
  return {
    coordinates: theCase.coordinates,
    dimensionless: theCase.dimensionless,
    points: Float64Array.from(mesh.points),
    connectivity: Int32Array.from(mesh.cells.flatMap(({ nodes }) => nodes)),
    offsets: Int32Array.from({ length: mesh.cells.length + 1 }, (_, cell) => 9 * cell),
    cellRegions: Int32Array.from(mesh.cells, ({ patch }) => indices.get(patch)!),
    regions,
    boundaries: [...mesh.curves].map(([name, nodes]) => ({
      name,
      kind: conditions.get(name)?.kind ?? 'seam',
      nodes: Int32Array.from(nodes),
    })),
    namedPoints: Object.fromEntries(mesh.vertices),
  };
}

/** The bilinear pressure at all nine nodes, which represents it exactly. */
function nodalPressure({ mesh }: Domain, corners: Float64Array): Float64Array {
  const pressure = corners.slice();
  for (const { nodes } of mesh.cells) {
    for (let k = 0; k < 4; k++) pressure[nodes[4 + k]] = (corners[nodes[k]] + corners[nodes[(k + 1) % 4]]) / 2;
    pressure[nodes[8]] = (pressure[nodes[4]] + pressure[nodes[6]]) / 2;
  }
  return pressure;
}

const round = (expr: Expr): Expr => mul(expr, symbol('girth'));

/** Where no boundary sets the pressure, nothing lets the liquid adjust its flow either. */
function imbalance(domain: Domain, state: FlowState, gauger: Gauger): Remark[] {
  const over = { curves: [...domain.conditions.keys()] };
  const speed = localExpr('normalSpeed');
  const [net, gross, area] = [speed, apply('abs', speed), ONE].map((expr) => gauger.integral(round(expr), over));
  if (Math.abs(net) <= 1e-3 * gross + 1e-4 * area * speedScale(domain, state)) return [];
  const message = `The given velocities do not balance: ${((100 * Math.abs(net)) / gross).toPrecision(2)} % of all the flow across the boundary is ${net > 0 ? 'made' : 'lost'} inside.`;
  return [{ message, suggestion: 'Make the flow rates equal, or let an outlet have a pressure in place of a speed.' }];
}

export function recordSolution(domain: Domain, state: FlowState, provenance: Provenance, converged: boolean): Solution {
  const theCase = domain.case;
  const unit = (name: string): string => (theCase.dimensionless ? '' : name);
  const fields: Record<string, NodalField> = {
    velocity: { label: 'Velocity', unit: unit('m/s'), components: 2, values: state.velocity.slice() },
    pressure: { label: 'Pressure', unit: unit('Pa'), components: 1, values: nodalPressure(domain, state.pressure) },
  };
  const flow = { ...gridOf(domain), fields };
  const gauger = new Gauger(theCase, flow, domain.values);
  const enclosed = !setsPressure(domain);
  if (enclosed) {
    const [total, volume] = [symbol('p'), ONE].map((expr) =>
      gauger.integral(round(expr), { patches: [...theCase.geometry.patches.keys()] }),
    );
    fields.pressure.values = fields.pressure.values.map((value) => value - total / volume);
  }
  const { outputs, warnings } = outputsOf(theCase, gauger);
  if (enclosed) warnings.push(...imbalance(domain, state, gauger));
  return { ...flow, fields: { ...fields, ...derivedFields(flow, gauger) }, outputs, converged, warnings, provenance };
}
