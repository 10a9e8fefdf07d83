// Finds every place where a surface meets a wall, whether or not the case lists it, and the boundaries that lead there.
import { along, distance, dot2, pointAt, turnBetween } from '../geometry/curve.ts';
import { quadratic, quadraticSlope, sidesOf } from '../mesh/shape.ts';
import { isSurface } from '../solution.ts';
import type { Boundary, ContactLine, Grid, Solution, Vec2 } from '../solution.ts';
import { cellCount, elementAt, nodesOf } from './probe.ts';

export type Wetted = Grid & Pick<Solution, 'contactLines'>;

/** A cell's side on the edge of a liquid. */
export interface RimEdge {
  cell: number;
  side: number;
  /** Start, middle and end, with the liquid on the left. */
  nodes: [number, number, number];
  boundary: Boundary;
}

/** A wall or a surface, from a contact line as far as it goes on smoothly. */
export interface Arm {
  edges: RimEdge[];
  /** +1 if the edges run away from the line, and -1 if towards it. */
  sense: number;
}

/** One liquid's corner at a contact line. */
export interface Wedge {
  wall: Arm;
  surface: Arm;
  material: string;
}

export interface WettingLine extends ContactLine {
  at: Vec2;
  /** First that of the liquid through which the angle is measured. An interface has a second. */
  wedges: Wedge[];
  /** The scale of the flow round the line: the distance to the nearest boundary that does not lead to it. */
  gap: number;
}

/** In radians. A boundary that turns by more at a node has a corner there. */
const CORNER = 0.3;

export const degrees = (angle: number): number => (angle * 180) / Math.PI;

/** The place on a quadratic edge, from `origin`, and its rate of change with t. Tiny edges keep their digits. */
export function onEdge(
  points: Float64Array,
  nodes: readonly number[],
  t: number,
  origin: Vec2,
): { offset: Vec2; tangent: Vec2 } {
  const weights = quadratic(t);
  const slopes = quadraticSlope(t);
  const offset: [number, number] = [0, 0];
  const tangent: [number, number] = [0, 0];
  for (let n = 0; n < 3; n++) {
    for (let axis = 0; axis < 2; axis++) {
      const part = points[2 * nodes[n] + axis] - origin[axis];
      offset[axis] += weights[n] * part;
      tangent[axis] += slopes[n] * part;
    }
  }
  return { offset, tangent };
}

/** The edge of each liquid as closed loops: anticlockwise round it, and clockwise round its holes. */
export function rimsOf(grid: Grid): RimEdge[][] {
  const { connectivity, offsets } = grid;
  // A midside node names its side, which one cell has or two. Each is given as 4 × cell + side.
  const owners = new Int32Array(grid.points.length).fill(-1);
  const middleOf = (cell: number, side: number): number =>
    connectivity[offsets[cell] + elementAt(grid, cell).corners + side];
  const middles: number[] = [];
  for (let cell = 0; cell < cellCount(grid); cell++) {
    for (let side = 0; side < elementAt(grid, cell).corners; side++) {
      const middle = middleOf(cell, side);
      const first = owners[2 * middle] < 0;
      owners[2 * middle + (first ? 0 : 1)] = 4 * cell + side;
      if (first) middles.push(middle);
    }
  }
  // An interface lists the nodes of one liquid, and the other's are exact copies.
  const [byNode, byPlace] = [new Map<number, Boundary>(), new Map<string, Boundary>()];
  for (const boundary of grid.boundaries.filter(({ kind }) => kind !== 'seam')) {
    for (const node of boundary.nodes.filter((_, k) => k % 2 === 1)) {
      byNode.set(node, boundary);
      byPlace.set(pointAt(grid.points, node).join(), boundary);
    }
  }
  const edges = new Map<number, RimEdge>();
  for (const middle of middles) {
    const shared = owners[2 * middle + 1] >= 0;
    const boundary = byNode.get(middle) ?? (shared ? undefined : byPlace.get(pointAt(grid.points, middle).join()));
    if (!boundary) continue;
    for (const owner of owners.subarray(2 * middle, 2 * middle + (shared ? 2 : 1))) {
      const [cell, side] = [owner >> 2, owner & 3];
      edges.set(owner, { cell, side, nodes: sidesOf(nodesOf(grid, cell))[side], boundary });
    }
  }

  /** Turns about an edge's end, from cell to cell, as far as the next edge. */
  const next = ({ cell, side }: RimEdge): RimEdge | undefined => {
    for (let turns = 0; turns < cellCount(grid); turns++) {
      side = (side + 1) % elementAt(grid, cell).corners;
      const first = 2 * middleOf(cell, side);
      const across = owners[owners[first] >> 2 === cell ? first + 1 : first];
      if (edges.has(4 * cell + side) || across < 0) break;
      [cell, side] = [across >> 2, across & 3];
    }
    return edges.get(4 * cell + side);
  };
  const left = new Set(edges.values());
  const rims: RimEdge[][] = [];
  for (const first of left) {
    const rim: RimEdge[] = [];
    for (let edge: RimEdge | undefined = first; edge && left.delete(edge); edge = next(edge)) rim.push(edge);
    rims.push(rim);
  }
  return rims;
}

/** The unit vector along an arm's edge, away from the line, at its near (-1) or its far (1) end. */
function heading({ points }: Grid, { nodes }: RimEdge, sense: number, end: number): Vec2 {
  const { tangent } = onEdge(points, nodes, sense * end, pointAt(points, nodes[1]));
  return along([0, 0], tangent, sense / Math.hypot(...tangent));
}

function armOf(grid: Grid, rim: RimEdge[], start: number, sense: number): Arm {
  const edges = [rim[start]];
  while (edges.length < rim.length) {
    const [last, edge] = [edges.at(-1)!, rim.at((start + sense * edges.length) % rim.length)!];
    const turn = turnBetween(heading(grid, last, sense, 1), heading(grid, edge, sense, -1));
    if (edge.boundary.kind !== last.boundary.kind || (edge.boundary !== last.boundary && Math.abs(turn) > CORNER))
      break;
    edges.push(edge);
  }
  return { edges, sense };
}

const tipOf = ({ edges: [{ nodes }], sense }: Arm): number => nodes[1 - sense];

function wedgesOf(grid: Grid, rim: RimEdge[]): Wedge[] {
  return rim.flatMap(({ boundary, cell }, k) => {
    if (boundary.kind !== 'wall') return [];
    return [1, -1].flatMap((sense) => {
      const beside = (k - sense + rim.length) % rim.length;
      if (!isSurface(rim[beside].boundary.kind)) return [];
      const { material } = grid.regions[grid.cellRegions[cell]];
      return [{ wall: armOf(grid, rim, k, sense), surface: armOf(grid, rim, beside, -sense), material }];
    });
  });
}

/** What a run would record of a line that the case does not list, and that is therefore pinned. */
function unlisted(grid: Grid, name: string, { wall, surface }: Wedge): ContactLine {
  const [alongWall, alongSurface] = [wall, surface].map(({ edges, sense }) => heading(grid, edges[0], sense, -1));
  const [start, , end] = surface.edges[0].nodes.map((node) => pointAt(grid.points, node));
  return {
    ...{ name, node: tipOf(wall), pinned: true, alongWall, alongSurface },
    achieved: (degrees(wall.sense * turnBetween(alongWall, alongSurface)) + 360) % 360,
    smallest: distance(start, end),
  };
}

const SAMPLES = Array.from({ length: 33 }, (_, k) => k / 16 - 1);

function gapAt({ points }: Grid, rims: RimEdge[][], at: Vec2, wedges: Wedge[]): number {
  const distances = ({ nodes }: RimEdge): number[] =>
    SAMPLES.map((t) => distance(onEdge(points, nodes, t, at).offset, [0, 0]));
  /** No place on an edge is nearer than this, or with a `sense` of 1, further. */
  const bound = ({ nodes }: RimEdge, sense: number): number => {
    const middle = pointAt(points, nodes[1]);
    const reach = distance(middle, pointAt(points, nodes[0])) + distance(middle, pointAt(points, nodes[2]));
    return distance(at, middle) + sense * reach;
  };
  const own = new Set(wedges.flatMap(({ wall, surface }) => [...wall.edges, ...surface.edges]));
  // A drop on a plate has no other boundary, and its own width is the scale.
  const width = wedges[0].surface.edges.reduceRight(
    (most, edge) => (bound(edge, 1) < most ? most : Math.max(most, ...distances(edge))),
    0,
  );
  const apart = (edge: RimEdge): boolean =>
    !own.has(edge) && edge.nodes.every((node) => distance(at, pointAt(points, node)) > 0);
  return rims
    .flat()
    .reduce(
      (least, edge) => (bound(edge, -1) < least && apart(edge) ? Math.min(least, ...distances(edge)) : least),
      width,
    );
}

/** The lines that the case lists, and then the others. */
export function wettingLinesOf(grid: Wetted, rims = rimsOf(grid)): WettingLine[] {
  const all = rims.flatMap((rim) => wedgesOf(grid, rim));
  const listed = new Map(grid.contactLines?.map((line) => [line.name, line]));
  const nodes = new Map([
    ...[...listed].map(([name, { node }]) => [name, node] as const),
    ...Object.entries(grid.namedPoints).filter(([name]) => !listed.has(name)),
  ]);
  return [...nodes].flatMap(([name, node]) => {
    const at = pointAt(grid.points, node);
    const here = all.filter(({ wall }) => distance(at, pointAt(grid.points, tipOf(wall))) === 0);
    if (here.length === 0) return [];
    const line = listed.get(name) ?? unlisted(grid, name, here[0]);
    const alignment = ({ wall }: Wedge): number => dot2(heading(grid, wall.edges[0], wall.sense, -1), line.alongWall);
    const wedges = here.toSorted((a, b) => alignment(b) - alignment(a));
    return [{ ...line, at, wedges, gap: gapAt(grid, rims, at, wedges) }];
  });
}
