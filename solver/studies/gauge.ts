// The flow's own scales. Newton's method and the linear solver measure everything against them,
// so a problem converges alike in micrometres and in metres.
import { parameterKey, partsOf, SOURCE } from '../case/model.ts';
import { LENGTH, sameDimension } from '../case/units.ts';
import type { Unknowns } from '../fem/fields.ts';
import type { Gauge } from '../fem/newton.ts';
import { lengthOf } from '../geometry/curve.ts';
import type { Cell, Mesh } from '../mesh/mesh.ts';
import { elementOf } from '../mesh/shape.ts';
import { isUnfolded } from '../mesh/validity.ts';
import type { Domain } from '../physics/domain.ts';
import type { FlowState } from '../physics/equations.ts';

export const foldedCell = ({ cells, points }: Mesh): Cell | undefined =>
  cells.find(({ nodes }) => !isUnfolded(points, nodes));

export function largestViscosity(domain: Domain): number {
  return Math.max(
    ...[...partsOf(domain.case.geometry).values()].map(({ material }) =>
      domain.value(domain.case.materials.get(material)!.viscosity),
    ),
  );
}

export function greatest(values: Float64Array): number {
  let most = 0;
  for (let k = 0; k < values.length; k++) most = Math.max(most, Math.abs(values[k]));
  return most;
}

/** The greatest speed. A liquid at rest is measured against a small part of what its pressure could drive. */
export function speedScale(domain: Domain, { velocity, pressures: [pressure] }: FlowState): number {
  let meanPressure = 0;
  for (let k = 0; k < pressure.length; k++) meanPressure += Math.abs(pressure[k]) / pressure.length;
  const tension = Math.max(0, ...domain.surfaces.map((surface) => domain.value(surface.tension)));
  return Math.max(
    greatest(velocity),
    (1e-4 * Math.max(tension, 1e-2 * meanPressure * domain.size)) / largestViscosity(domain),
  );
}

/** What counts as a large change in a parameter. Anything else that is not a parameter is of order one. */
export function parameterScale(domain: Domain, key: string, speed = 1): number {
  if (key === SOURCE) return speed / domain.size;
  const parameter = [...domain.case.parameters].find(([name]) => parameterKey(name) === key)?.[1];
  if (!parameter) return 1;
  const natural = sameDimension(parameter.dimension, LENGTH) ? domain.size : 1;
  return Math.max(parameter.magnitude || natural, Math.abs(domain.values.get(key)!));
}

const span = (points: number[], a: number, b: number): number =>
  lengthOf(points[2 * a] - points[2 * b], points[2 * a + 1] - points[2 * b + 1]);

/** For each node, the width of the narrowest cell that it belongs to. */
function localSizes({ cells, points }: Mesh): Float64Array {
  const sizes = new Float64Array(points.length / 2).fill(Infinity);
  for (let c = 0; c < cells.length; c++) {
    const { nodes } = cells[c];
    const size =
      elementOf(nodes).corners === 4
        ? Math.min(span(points, nodes[4], nodes[6]), span(points, nodes[5], nodes[7]))
        : Math.min(
            span(points, nodes[0], nodes[4]),
            span(points, nodes[1], nodes[5]),
            span(points, nodes[2], nodes[3]),
          );
    for (let n = 0; n < nodes.length; n++) if (size < sizes[nodes[n]]) sizes[nodes[n]] = size;
  }
  return sizes;
}

function dotOver(a: Float64Array, b: Float64Array, first: number, end: number, weights?: Float64Array): number {
  let sum = 0;
  if (weights) for (let k = first; k < end; k++) sum += a[k] * b[k] * weights[k - first];
  else for (let k = first; k < end; k++) sum += a[k] * b[k];
  return sum;
}

/** `ends` has two nodes for each weight, and `rows` the unknown of each node. */
function dotOfStrains(
  a: Float64Array,
  b: Float64Array,
  rows: Int32Array,
  ends: Int32Array,
  weights: Float64Array,
): number {
  let sum = 0;
  for (let c = 0; c < weights.length; c++) {
    const from = rows[ends[2 * c]];
    const to = rows[ends[2 * c + 1]];
    sum += (a[to] - a[from]) * (b[to] - b[from]) * weights[c];
  }
  return sum;
}

export function gaugeOf(domain: Domain, { runs, nodes }: Unknowns, state?: FlowState): Gauge {
  const { mesh } = domain;
  const [velocities, positions] = ['velocity', 'position'].map((name) =>
    runs.filter(({ field }) => field.name === name),
  );
  const carried = runs.filter(({ field }) => field.scale);
  const countOf = (some: typeof runs): number => some.reduce((sum, { first, end }) => sum + end - first, 0);
  const viscosity = largestViscosity(domain);
  // A diagonal of each cell, or a side of a triangle.
  const ends = new Int32Array(positions.length > 0 ? 2 * mesh.cells.length : 0);
  for (let c = 0; 2 * c < ends.length; c++) {
    const own = mesh.cells[c].nodes;
    ends[2 * c] = own[0];
    ends[2 * c + 1] = own[elementOf(own).corners - 2];
  }
  return {
    objection: () => (positions.length > 0 ? foldedCell(mesh)?.nodes.at(-1) : undefined),

    scales() {
      const [sizes, scales] = [localSizes(mesh), new Float64Array(nodes.length)];
      // From rest the problem is linear in the flow, and any speed will do.
      const speed = (state && speedScale(domain, state)) || 1;
      const uniform: Record<string, number | undefined> = {
        'pressure gradient': (viscosity * speed) / domain.size ** 2,
        reaction: viscosity * speed * (domain.case.coordinates.kind === 'planar' ? 1 : domain.size),
        velocity: speed,
        'spanwise velocity': speed,
      };
      for (const { field, first, end } of runs) {
        const { name, scale } = field;
        if (scale) for (let k = first; k < end; k++) scales[k] = scale(speed, sizes[nodes[k]]);
        else if (name === 'position') for (let k = first; k < end; k++) scales[k] = sizes[nodes[k]];
        else if (name === 'pressure')
          for (let k = first; k < end; k++) scales[k] = (viscosity * speed) / sizes[nodes[k]];
        else scales.fill(uniform[name] ?? parameterScale(domain, name, speed), first, end);
      }
      return scales;
    },

    // Pressures and reactions enter linearly and follow the rest, so they are left out.
    metric(correction) {
      const speed = Math.max(
        state ? speedScale(domain, state) : 0,
        ...velocities.map(({ first, end }) => greatest(correction.subarray(first, end))),
      );
      const sizes = carried.length > 0 ? localSizes(mesh) : [];
      const weighted = (some: typeof runs, scale: number): ((typeof runs)[0] & { factor: number })[] =>
        some.map((run) => ({ ...run, factor: 1 / (scale ** 2 * countOf(some)) }));
      const parts = [
        ...weighted(speed > 0 ? velocities : [], speed),
        ...weighted(positions, domain.size),
        ...weighted(carried, 1),
      ].map(({ field: { scale }, first, end, factor }) => {
        const weights = scale && new Float64Array(end - first);
        for (let k = first; weights && k < end; k++) weights[k - first] = scale(speed || 1, sizes[nodes[k]]) ** -2;
        return { first, end, factor, weights };
      });
      // A tiny cell may be crushed by a step that is nothing to the domain.
      const strains = new Float64Array(ends.length / 2);
      for (let c = 0; c < strains.length; c++)
        strains[c] = 1 / (span(mesh.points, ends[2 * c], ends[2 * c + 1]) ** 2 * strains.length);
      return (a, b) => {
        let sum = 0;
        for (const { first, end, factor, weights } of parts) sum += factor * dotOver(a, b, first, end, weights);
        for (const { field } of positions) sum += dotOfStrains(a, b, field.unknown!, ends, strains);
        return sum;
      };
    },
  };
}
