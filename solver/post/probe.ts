// The flow at any place, from the true quadratic fields.
import type { LocalName } from '../case/model.ts';
import { lengthOf } from '../geometry/curve.ts';
import { alongSide, QUADRILATERAL, TRIANGLE } from '../mesh/shape.ts';
import type { Element, Shape } from '../mesh/shape.ts';
import type { Grid, NodalField, Solution, Vec2 } from '../solution.ts';

export type Flowing = Grid &
  Pick<Solution, 'contactLines' | 'atRest' | 'carried'> & { fields: Record<string, Pick<NodalField, 'values'>> };

/** A place in a cell. On a boundary, `side` says which of the cell's sides, counted anticlockwise from η = -1. */
export interface Spot {
  cell: number;
  xi: number;
  eta: number;
  side?: number;
  /** On a drawn line, which has a normal though it is no side. */
  normal?: Vec2;
}

/** `measure` is area per unit of ξ and η, or on a side, length per unit of the side's coordinate. */
export type Locals = Record<LocalName | 'measure', number>;

export const cellCount = (grid: Grid): number => grid.offsets.length - 1;
export const nodesOf = (grid: Grid, cell: number): Int32Array =>
  grid.connectivity.subarray(grid.offsets[cell], grid.offsets[cell + 1]);

export const elementAt = ({ offsets }: Grid, cell: number): Element =>
  offsets[cell + 1] - offsets[cell] === 6 ? TRIANGLE : QUADRILATERAL;

/** The spot on a side, where t runs anticlockwise from -1 to 1. */
export function onSide(grid: Grid, cell: number, side: number, t: number): Spot {
  const { xi, eta } = alongSide(elementAt(grid, cell), side, t);
  return { cell, side, xi, eta };
}

/** A field's value, and its rates of change with ξ and η. The cell's nodes start at `start` in `connectivity`. */
function jetOf(
  { value, dXi, dEta }: Shape,
  connectivity: Int32Array,
  start: number,
  values: Float64Array,
  stride: number,
  offset: number,
): number[] {
  // From the first node's value, so that a tiny cell keeps its digits.
  const first = values[stride * connectivity[start] + offset];
  let own = 0;
  let alongXi = 0;
  let alongEta = 0;
  for (let n = 1; n < value.length; n++) {
    const change = values[stride * connectivity[start + n] + offset] - first;
    own += value[n] * change;
    alongXi += dXi[n] * change;
    alongEta += dEta[n] * change;
  }
  return [first + own, alongXi, alongEta];
}

/** A nodal field's component at a spot: its value, and its rates of change with ξ and η. */
export function jetsAt(
  grid: Grid,
  { cell, xi, eta }: Spot,
): (values: Float64Array, stride: number, offset: number) => number[] {
  const shape = elementAt(grid, cell).quadratic(xi, eta);
  return (values, stride, offset) => jetOf(shape, grid.connectivity, grid.offsets[cell], values, stride, offset);
}

/** A local name that is a nodal field's component, which is far quicker to find than all of `localsAt`. */
export interface NodalLocal {
  at(spot: Spot): number;
  /** The cells that could hold its greatest value, or with a `sign` of -1 its least. */
  contenders(cells: number[], sign: number): number[];
}

/** A quadratic field strays at most this many times as far from any level as it does at a cell's nodes. */
const OVERSHOOT = 5 / 3;

export function nodalLocal(flow: Flowing, name: string): NodalLocal | undefined {
  const { points, fields, connectivity, offsets } = flow;
  const nodal: Record<string, [Float64Array | undefined, number, number]> = {
    ...{ x: [points, 2, 0], y: [points, 2, 1], u: [fields.velocity.values, 2, 0], v: [fields.velocity.values, 2, 1] },
    ...{ p: [fields.pressure.values, 1, 0], streamFunction: [fields.streamFunction?.values, 1, 0] },
  };
  const [values, stride, offset] = Object.hasOwn(nodal, name) ? nodal[name] : [undefined, 0, 0];
  if (!values) return undefined;
  return {
    at: ({ cell, xi, eta }) =>
      jetOf(elementAt(flow, cell).quadratic(xi, eta), connectivity, offsets[cell], values, stride, offset)[0],
    contenders(cells, sign) {
      let best = -Infinity;
      const bounds = cells.map((cell) => {
        let low = Infinity;
        let high = -Infinity;
        for (let k = offsets[cell]; k < offsets[cell + 1]; k++) {
          low = Math.min(low, sign * values[stride * connectivity[k] + offset]);
          high = Math.max(high, sign * values[stride * connectivity[k] + offset]);
        }
        best = Math.max(best, high);
        return high + ((OVERSHOOT - 1) * (high - low)) / 2;
      });
      return cells.filter((_, k) => !(bounds[k] < best));
    },
  };
}

/** A field that the liquid carries, or by its `slopeKey`, its slope. */
export function carriedAt(flow: Flowing, spot: Spot, key: string): number | undefined {
  const { carried } = flow;
  if (carried?.[key]) return jetsAt(flow, spot)(carried[key], 1, 0)[0];
  const [name, axis] = key.split('/');
  if (!carried?.[name]) return undefined;
  const jet = jetsAt(flow, spot);
  const f = jet(carried[name], 1, 0);
  const [along, other] = [Number(axis), 1 - Number(axis)].map((offset) => jet(flow.points, 2, offset));
  return (f[1] * other[2] - f[2] * other[1]) / (along[1] * other[2] - along[2] * other[1]);
}

// prettier-ignore
export const blankLocals = (): Locals => ({
  streamFunction: NaN, x: NaN, y: NaN, u: NaN, v: NaN, p: NaN, dudx: NaN, dudy: NaN, dvdx: NaN, dvdy: NaN,
  hoopRate: NaN, girth: NaN, nx: NaN, ny: NaN, measure: NaN,
});

/** Every integral and derived field passes through here. A caller in a loop can bring `out`, and the spot's `shape`. */
export function localsAt(
  flow: Flowing,
  spot: Spot,
  out = blankLocals(),
  { value, dXi, dEta } = elementAt(flow, spot.cell).quadratic(spot.xi, spot.eta),
): Locals {
  const { connectivity, points, fields, coordinates } = flow;
  const velocity = fields.velocity.values;
  const pressure = fields.pressure.values;
  const stream = fields.streamFunction?.values;
  const start = flow.offsets[spot.cell];
  const first = connectivity[start];
  // prettier-ignore
  let x = 0, xXi = 0, xEta = 0, y = 0, yXi = 0, yEta = 0, u = 0, uXi = 0, uEta = 0, v = 0, vXi = 0, vEta = 0, p = 0, psi = 0;
  for (let n = 1; n < value.length; n++) {
    const node = connectivity[start + n];
    // From the first node's values, so that a tiny cell keeps its digits.
    const dx = points[2 * node] - points[2 * first];
    const dy = points[2 * node + 1] - points[2 * first + 1];
    const du = velocity[2 * node] - velocity[2 * first];
    const dv = velocity[2 * node + 1] - velocity[2 * first + 1];
    x += value[n] * dx;
    xXi += dXi[n] * dx;
    xEta += dEta[n] * dx;
    y += value[n] * dy;
    yXi += dXi[n] * dy;
    yEta += dEta[n] * dy;
    u += value[n] * du;
    uXi += dXi[n] * du;
    uEta += dEta[n] * du;
    v += value[n] * dv;
    vXi += dXi[n] * dv;
    vEta += dEta[n] * dv;
    p += value[n] * (pressure[node] - pressure[first]);
    if (stream) psi += value[n] * (stream[node] - stream[first]);
  }
  const jacobian = xXi * yEta - xEta * yXi;
  out.x = points[2 * first] + x;
  out.y = points[2 * first + 1] + y;
  out.u = velocity[2 * first] + u;
  out.v = velocity[2 * first + 1] + v;
  out.p = pressure[first] + p;
  out.streamFunction = stream ? stream[first] + psi : NaN;
  out.dudx = (uXi * yEta - uEta * yXi) / jacobian;
  out.dvdx = (vXi * yEta - vEta * yXi) / jacobian;
  out.dudy = (uEta * xXi - uXi * xEta) / jacobian;
  out.dvdy = (vEta * xXi - vXi * xEta) / jacobian;
  out.girth = 1;
  out.hoopRate = 0;
  if (coordinates.kind === 'axisymmetric') {
    const alongX = coordinates.axis === 'x';
    const radius = alongX ? out.y : out.x;
    out.girth = 2 * Math.PI * radius;
    if (radius > 1e-6 * Math.sqrt(Math.abs(jacobian))) out.hoopRate = (alongX ? out.v : out.u) / radius;
    else out.hoopRate = alongX ? out.dvdy : out.dudx;
  }
  out.nx = spot.normal?.[0] ?? NaN;
  out.ny = spot.normal?.[1] ?? NaN;
  out.measure = jacobian;
  if (spot.side !== undefined) {
    const way = alongSide(elementAt(flow, spot.cell), spot.side, 0);
    const dx = way.dXi * xXi + way.dEta * xEta;
    const dy = way.dXi * yXi + way.dEta * yEta;
    out.measure = lengthOf(dx, dy);
    out.nx = dy / out.measure;
    out.ny = -dx / out.measure;
  }
  return out;
}

/** How far outside a cell, in its own coordinates, a point may be: a curved side only approximates its curve. */
const SLACK = 1e-3;

export function invert(grid: Grid, cell: number, point: Vec2): Spot | undefined {
  const { points, connectivity } = grid;
  const [element, start] = [elementAt(grid, cell), grid.offsets[cell]];
  // From the first node, so that a tiny cell keeps its digits.
  const x0 = points[2 * connectivity[start]];
  const y0 = points[2 * connectivity[start] + 1];
  let { xi, eta } = element.centre;
  for (let step = 0; step < 20; step++) {
    const { value, dXi, dEta } = element.quadratic(xi, eta);
    let shortX = point[0] - x0;
    let shortY = point[1] - y0;
    let xXi = 0;
    let yXi = 0;
    let xEta = 0;
    let yEta = 0;
    for (let n = 1; n < value.length; n++) {
      const x = points[2 * connectivity[start + n]] - x0;
      const y = points[2 * connectivity[start + n] + 1] - y0;
      shortX -= value[n] * x;
      shortY -= value[n] * y;
      xXi += dXi[n] * x;
      yXi += dXi[n] * y;
      xEta += dEta[n] * x;
      yEta += dEta[n] * y;
    }
    const jacobian = xXi * yEta - xEta * yXi;
    const stepXi = (shortX * yEta - shortY * xEta) / jacobian;
    const stepEta = (shortY * xXi - shortX * yXi) / jacobian;
    xi = Math.max(-1.5, Math.min(1.5, xi + stepXi));
    eta = Math.max(-1.5, Math.min(1.5, eta + stepEta));
    if (step > 1 && Math.max(Math.abs(xi), Math.abs(eta)) === 1.5) break;
    if (Math.abs(stepXi) + Math.abs(stepEta) < 1e-7) return { cell, xi, eta };
  }
  return undefined;
}

/** Left, bottom, right and top of each cell. A side lies within its ends and the crossing of its tangents there. */
function boxesOf(grid: Grid): Float64Array {
  const boxes = new Float64Array(4 * cellCount(grid));
  for (let cell = 0; cell < cellCount(grid); cell++) {
    const { corners } = elementAt(grid, cell);
    const at = (n: number, axis: number): number => grid.points[2 * grid.connectivity[grid.offsets[cell] + n] + axis];
    let margin = Infinity;
    for (let axis = 0; axis < 2; axis++) {
      let low = Infinity;
      let high = -Infinity;
      for (let k = 0; k < corners; k++) {
        const apex = 2 * at(corners + k, axis) - (at(k, axis) + at((k + 1) % corners, axis)) / 2;
        low = Math.min(low, at(k, axis), apex);
        high = Math.max(high, at(k, axis), apex);
      }
      boxes[4 * cell + axis] = low;
      boxes[4 * cell + axis + 2] = high;
      margin = Math.min(margin, 0.15 * (high - low));
    }
    for (let k = 0; k < 4; k++) boxes[4 * cell + k] += k < 2 ? -margin : margin;
  }
  return boxes;
}

/** Cells that follow one another mostly lie together, so a search can pass over this many at once. */
const BLOCK = 32;

function blocksOf(boxes: Float64Array): Float64Array {
  const blocks = new Float64Array(4 * Math.ceil(boxes.length / 4 / BLOCK)).map((_, k) =>
    k % 4 < 2 ? Infinity : -Infinity,
  );
  boxes.forEach((edge, k) => {
    const own = 4 * Math.floor(k / 4 / BLOCK) + (k % 4);
    if (k % 4 < 2 ? edge < blocks[own] : edge > blocks[own]) blocks[own] = edge;
  });
  return blocks;
}

const holds = (boxes: Float64Array, k: number, x: number, y: number): boolean =>
  x >= boxes[4 * k] && x <= boxes[4 * k + 2] && y >= boxes[4 * k + 1] && y <= boxes[4 * k + 3];

/** Finds a point in each cell that holds it: in none outside the liquid, in several on a side or at a node. */
export function locator(grid: Grid, slack = SLACK): (point: Vec2, among?: (cell: number) => boolean) => Spot[] {
  const boxes = boxesOf(grid);
  const blocks = blocksOf(boxes);
  const outside = ({ cell, xi, eta }: Spot): number => elementAt(grid, cell).outside(xi, eta);
  return (point, among = () => true) => {
    const [x, y] = point;
    const near: Spot[] = [];
    for (let block = 0; 4 * block < blocks.length; block++) {
      if (!holds(blocks, block, x, y)) continue;
      for (let cell = block * BLOCK; cell < (block + 1) * BLOCK && 4 * cell < boxes.length; cell++) {
        const spot = holds(boxes, cell, x, y) && among(cell) && invert(grid, cell, point);
        if (spot) near.push(spot);
      }
    }
    const least = Math.min(slack, ...near.map(outside));
    return near.filter((spot) => outside(spot) <= least + 1e-9);
  };
}

/** For points that follow one another: it tries the last one's cell first. */
export function tracker(
  grid: Grid,
  slack = SLACK,
): (point: Vec2, among?: (cell: number) => boolean) => Spot | undefined {
  const locate = locator(grid, slack);
  let last: number | undefined;
  return (point, among) => {
    const again = last === undefined || among?.(last) === false ? undefined : invert(grid, last, point);
    const spot =
      again && elementAt(grid, again.cell).outside(again.xi, again.eta) <= 0 ? again : locate(point, among).at(0);
    last = spot?.cell ?? last;
    return spot;
  };
}

export function spotsAtNode(grid: Grid, node: number): Spot[] {
  const { connectivity, offsets } = grid;
  const spots: Spot[] = [];
  for (let at = -1, cell = 0; (at = connectivity.indexOf(node, at + 1)) >= 0;) {
    while (offsets[cell + 1] <= at) cell++;
    const { xi, eta } = elementAt(grid, cell);
    spots.push({ cell, xi: xi[at - offsets[cell]], eta: eta[at - offsets[cell]] });
  }
  return spots;
}

interface SideAlong {
  cell: number;
  side: number;
  forward: boolean;
}

/** By the boundary's list of nodes, which all the states on one mesh share. */
const SIDES = new WeakMap<Int32Array, { connectivity: Int32Array; sides: SideAlong[] }>();

/** The cells' sides along a boundary, in order. Of the two along a seam, it is the one on its left. */
export function sidesAlong(grid: Grid, name: string): readonly SideAlong[] {
  const { connectivity, offsets } = grid;
  const { nodes } = grid.boundaries.find((boundary) => boundary.name === name)!;
  if (SIDES.get(nodes)?.connectivity === connectivity) return SIDES.get(nodes)!.sides;
  const places = new Int32Array(grid.points.length / 2).fill(-1);
  for (let k = 1; k < nodes.length; k += 2) places[nodes[k]] = k >> 1;
  const sides: SideAlong[] = [];
  for (let cell = 0; cell < cellCount(grid); cell++) {
    const { corners } = elementAt(grid, cell);
    for (let side = 0; side < corners; side++) {
      const k = places[connectivity[offsets[cell] + corners + side]];
      if (k >= 0 && !sides[k]?.forward)
        sides[k] = { cell, side, forward: connectivity[offsets[cell] + side] === nodes[2 * k] };
    }
  }
  SIDES.set(nodes, { connectivity, sides });
  return sides;
}
