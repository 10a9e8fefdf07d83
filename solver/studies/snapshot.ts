// The solver's state as the plain data that post-processing reads.
import { partsOf } from '../case/model.ts';
import { elementOf } from '../mesh/shape.ts';
import { carriedBy, partOf } from '../physics/carried.ts';
import { measureContactLine } from '../physics/contactLine.ts';
import type { Domain } from '../physics/domain.ts';
import type { FlowState } from '../physics/equations.ts';
import { hydrostaticGradient } from '../physics/navierStokes.ts';
import type { ContactLine, Grid, NodalField } from '../solution.ts';

export interface Snapshot extends Grid {
  fields: Record<string, NodalField>;
  carried?: Record<string, Float64Array>;
  contactLines: ContactLine[];
}

/** What stays as the mesh moves. `origins` has the mesh's node for each of the grid's. */
interface Topology {
  grid: Omit<Grid, 'points'>;
  origins: number[];
}

/** A node that two zones share is copied for the second. */
function split({ case: theCase, mesh, conditions, zones, edges, nodeCount }: Domain): Topology {
  const origins = Array.from({ length: nodeCount }, (_, node) => node);
  const owners = new Int32Array(nodeCount).fill(-1);
  const copies = new Map<number, number>();
  const own = (node: number, patch: string): number => {
    const zone = zones.get(patch)!;
    if (owners[node] < 0) owners[node] = zone;
    if (owners[node] === zone) return node;
    const key = zone * nodeCount + node;
    if (!copies.has(key)) copies.set(key, origins.push(node) - 1);
    return copies.get(key)!;
  };
  const regions = [...partsOf(theCase.geometry)].map(([name, { material }]) => ({ name, material }));
  const indices = new Map(regions.map(({ name }, k) => [name, k]));
  const offsets = new Int32Array(mesh.cells.length + 1);
  mesh.cells.forEach(({ nodes }, cell) => (offsets[cell + 1] = offsets[cell] + nodes.length));
  const connectivity = new Int32Array(offsets[mesh.cells.length]);
  mesh.cells.forEach(({ nodes, patch }, cell) => {
    for (let n = 0; n < nodes.length; n++) connectivity[offsets[cell] + n] = own(nodes[n], patch);
  });
  const grid: Topology['grid'] = {
    coordinates: theCase.coordinates,
    dimensionless: theCase.dimensionless,
    connectivity,
    offsets,
    cellRegions: Int32Array.from(mesh.cells, ({ patch }) => indices.get(patch)!),
    regions,
    boundaries: [...mesh.curves].map(([name, nodes]) => {
      const { patch } = (edges.get(name)!.find(({ forward }) => forward) ?? edges.get(name)![0]).cell;
      return {
        name,
        kind: conditions.get(name)?.kind ?? 'seam',
        nodes: Int32Array.from(nodes, (node) => own(node, patch)),
      };
    }),
    namedPoints: Object.fromEntries(mesh.vertices),
  };
  return { grid, origins };
}

function gather(values: ArrayLike<number>, origins: number[], components: number): Float64Array {
  const gathered = new Float64Array(components * origins.length);
  // The mesh's own nodes come first, in their order.
  gathered.set(values);
  for (let k = values.length; k < gathered.length; k++)
    gathered[k] = values[components * origins[Math.floor(k / components)] + (k % components)];
  return gathered;
}

const topologies = new WeakMap<Domain, Topology>();

function splitGrid(domain: Domain): { grid: Grid; origins: number[] } {
  const { grid, origins } = topologies.get(domain) ?? topologies.set(domain, split(domain)).get(domain)!;
  return { grid: { ...grid, points: gather(domain.mesh.points, origins, 2) }, origins };
}

/** Fills in a field that is linear on a cell, from its corners to its other nodes, which start at `first` in the grid's list. */
function spread(values: Float64Array, { connectivity }: Grid, first: number, corners: number): void {
  for (let k = 0; k < corners; k++) {
    const ends = values[connectivity[first + k]] + values[connectivity[first + ((k + 1) % corners)]];
    values[connectivity[first + corners + k]] = ends / 2;
  }
  if (corners === 4)
    values[connectivity[first + 8]] = (values[connectivity[first + 4]] + values[connectivity[first + 6]]) / 2;
}

function carriedOn(grid: Grid, domain: Domain, state: FlowState): Snapshot['carried'] {
  const all: Record<string, Float64Array> = {};
  const fields = carriedBy(domain);
  fields.forEach(({ name, zone, order }, k) => {
    const [from, to] = [partOf(state.carried, domain, k), (all[name] ??= new Float64Array(grid.points.length / 2))];
    domain.mesh.cells.forEach(({ nodes, patch }, cell) => {
      if (zone !== undefined && domain.zones.get(patch) !== zone) return;
      const first = grid.offsets[cell];
      for (let n = 0; n < nodes.length; n++) to[grid.connectivity[first + n]] = from[nodes[n]];
      if (order === 'linear') spread(to, grid, first, elementOf(nodes).corners);
    });
  });
  return fields.length > 0 ? all : undefined;
}

export const gridOf = (domain: Domain): Grid => splitGrid(domain).grid;

/** At all the nodes, which represents it exactly. */
function pressureOn(grid: Grid, domain: Domain, state: FlowState): Float64Array {
  const { points, connectivity, offsets, cellRegions } = grid;
  const pressure = new Float64Array(points.length / 2);
  const regions = grid.regions.map(({ name: patch }) => ({
    own: state.pressures[domain.zones.get(patch)!],
    gradient: hydrostaticGradient(domain, domain.materialOf({ patch })).map((component) => domain.value(component)),
  }));
  domain.mesh.cells.forEach(({ nodes }, cell) => {
    const { own, gradient } = regions[cellRegions[cell]];
    const { corners } = elementOf(nodes);
    const first = offsets[cell];
    for (let n = 0; n < corners; n++) pressure[connectivity[first + n]] = own[nodes[n]];
    spread(pressure, grid, first, corners);
    // The head of each other node over its place in the straight cell.
    for (let axis = 0; axis < 2; axis++) {
      const at = (n: number): number => points[2 * nodes[n] + axis] - points[2 * nodes[0] + axis];
      for (let n: number = corners; gradient[axis] !== 0 && n < nodes.length; n++) {
        const straight = n === 8 ? (at(1) + at(2) + at(3)) / 4 : (at(n - corners) + at((n + 1) % corners)) / 2;
        pressure[connectivity[first + n]] += gradient[axis] * (at(n) - straight);
      }
    }
  });
  return pressure;
}

export function snapshotOf(domain: Domain, state: FlowState, streamFunction?: Float64Array): Snapshot {
  const { grid, origins } = splitGrid(domain);
  const pressure = pressureOn(grid, domain, state);
  const unit = (name: string): string => (grid.dimensionless ? '' : name);
  const fields: Record<string, NodalField> = {
    velocity: { label: 'Velocity', unit: unit('m/s'), components: 2, values: gather(state.velocity, origins, 2) },
    pressure: { label: 'Pressure', unit: unit('Pa'), components: 1, values: pressure },
  };
  if (streamFunction) {
    const rate = unit(grid.coordinates.kind === 'planar' ? 'm^2/s' : 'm^3/s');
    fields.streamFunction = {
      label: 'Stream function',
      unit: rate,
      components: 1,
      values: gather(streamFunction, origins, 1),
    };
  }
  const carried = carriedOn(grid, domain, state);
  return {
    ...grid,
    fields,
    ...(carried && { carried }),
    contactLines: domain.contactLines.map((line) => measureContactLine(domain, line, state)),
  };
}
