// A mesh of nine-node quadrilaterals and six-node triangles, with what the equations of mesh motion need to know of its making.
import type { Vec2 } from '../solution.ts';
import { elementOf, turned } from './shape.ts';

export interface Cell {
  /** In the order of shape.ts. Outside rings, the cell's ξ and η are those of its patch. */
  nodes: number[];
  /** Its patch or region. */
  patch: string;
  /** The lengths wanted of ∂x/∂ξ and ∂x/∂η at each node. A cell of a fan has none: it moves with the fan. */
  spacing?: [number[], number[]];
  /** A region's cell, which moves as a pseudo-solid. */
  elastic?: true;
}

/** A node of a fan. It keeps its distance from the apex, and turns with the spokes on either side of it. */
export interface FanNode {
  node: number;
  /** Where it stood from the apex when the fan was made. */
  offset: Vec2;
  /** The nodes of its ring on those spokes, and its share of each one's turning. Empty for a node on a spoke. */
  guides: { node: number; offset: Vec2; share: number }[];
  onSpoke: boolean;
}

/** Nested rings of elements round a point. Its spokes are the curves from the point that hold their own shape. */
export interface Fan {
  point: string;
  /** It stands in for this many elements, each way, in the corner of each patch. */
  block: number;
  nodes: FanNode[];
}

/** A patch's nodes as lattice[j][i], with i along ξ and j along η. */
export type Lattice = number[][];

export interface Mesh {
  /** x and y of each node. */
  points: number[];
  cells: Cell[];
  /** The nodes along each curve, from its start. */
  curves: Map<string, number[]>;
  /** The node at each named point. */
  vertices: Map<string, number>;
  lattices: Map<string, Lattice>;
  fans: Fan[];
  /** The points as they were made, if any cell is elastic. */
  rest?: number[];
  /** True for the cells of an imported mesh, which are kept for as long as they serve. */
  imported?: boolean;
}

/** A side of a cell that lies on a curve. */
export interface Edge {
  /** The cell's nodes, turned so that the edge is at η = -1 and runs anticlockwise, with the cell on its left. */
  nodes: number[];
  midside: number;
  cell: Cell;
  curve: string;
  /** Whether that is the way the curve runs. */
  forward: boolean;
}

/** The edges of each curve, in order: one for each piece of an outer curve, two for each piece of a seam. */
export function edgesOf({ cells, curves }: Mesh): Map<string, Edge[]> {
  const byMidside = new Map<number, [Cell, number][]>();
  for (const nodes of curves.values()) for (let k = 1; k < nodes.length; k += 2) byMidside.set(nodes[k], []);
  for (const cell of cells) {
    const { corners } = elementOf(cell.nodes);
    for (let side = 0; side < corners; side++) byMidside.get(cell.nodes[corners + side])?.push([cell, side]);
  }
  const along = (curve: string, nodes: number[]): Edge[] =>
    nodes.flatMap((node, k) =>
      (k % 2 === 1 ? byMidside.get(node)! : []).map(([cell, side]) => ({
        nodes: turned(cell.nodes, side),
        midside: node,
        cell,
        curve,
        forward: cell.nodes[side] === nodes[k - 1],
      })),
    );
  return new Map([...curves].map(([curve, nodes]) => [curve, along(curve, nodes)]));
}

export function addNode(mesh: Mesh, point: Vec2): number {
  return mesh.points.push(point[0], point[1]) / 2 - 1;
}

export function moveNode(mesh: Mesh, node: number, [x, y]: Vec2): void {
  [mesh.points[2 * node], mesh.points[2 * node + 1]] = [x, y];
}

export const emptyMesh = (): Mesh => ({
  points: [],
  cells: [],
  curves: new Map(),
  vertices: new Map(),
  lattices: new Map(),
  fans: [],
});
