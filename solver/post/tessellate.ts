// Cuts curved cells and edges into straight pieces, for renderers that know no quadratic cell.
import { elementOf, onElement, QUADRILATERAL, TRIANGLE } from '../mesh/shape.ts';
import type { Grid } from '../solution.ts';

type Cells = Pick<Grid, 'points' | 'connectivity' | 'offsets'>;

/** Each cell gets its own lattice of (divisions + 1)² points, in the order that `sampleCells` gives. */
export function tessellateCells(grid: Cells, divisions: number): { points: Float64Array; triangles: Uint32Array } {
  const cells = grid.offsets.length - 1;
  const row = divisions + 1;
  const triangles = new Uint32Array(6 * cells * divisions * divisions);
  const halves = [0, 1, row + 1, 0, row + 1, row];
  let next = 0;
  for (let cell = 0; cell < cells; cell++) {
    for (let j = 0; j < divisions; j++) {
      for (let i = 0; i < divisions; i++) {
        const corner = (cell * row + j) * row + i;
        for (let k = 0; k < 6; k++) triangles[next++] = corner + halves[k];
      }
    }
  }
  return { points: sampleCells(grid, grid.points, 2, divisions), triangles };
}

/** Interpolates nodal values to the points of `tessellateCells`. */
export function sampleCells(grid: Cells, values: Float64Array, components: number, divisions: number): Float64Array {
  const row = divisions + 1;
  const tables = new Map(
    [QUADRILATERAL, TRIANGLE].map((element) => [
      element,
      Array.from({ length: row * row }, (_, k) => {
        const { xi, eta } = onElement(
          element,
          (2 * (k % row)) / divisions - 1,
          (2 * Math.floor(k / row)) / divisions - 1,
        );
        return element.quadratic(xi, eta).value;
      }),
    ]),
  );
  const cells = grid.offsets.length - 1;
  const samples = new Float64Array(cells * row * row * components);
  let next = 0;
  for (let cell = 0; cell < cells; cell++) {
    const first = grid.offsets[cell];
    for (const shape of tables.get(elementOf({ length: grid.offsets[cell + 1] - first }))!) {
      for (let component = 0; component < components; component++) {
        let sum = 0;
        for (let a = 0; a < shape.length; a++)
          sum += shape[a] * values[grid.connectivity[first + a] * components + component];
        samples[next++] = sum;
      }
    }
  }
  return samples;
}

/** Every edge of the mesh once, as `divisions` segments. `segments` holds pairs of indices into `points`. */
export function tessellateEdges(grid: Cells, divisions: number): { points: Float64Array; segments: Uint32Array } {
  const { connectivity, offsets } = grid;
  // A midside node belongs to one edge alone, so it names the edge.
  const seen = new Uint8Array(grid.points.length / 2);
  const edges: number[] = [];
  for (let cell = 0; cell + 1 < offsets.length; cell++) {
    const first = offsets[cell];
    const { corners } = elementOf({ length: offsets[cell + 1] - first });
    for (let side = 0; side < corners; side++) {
      const middle = connectivity[first + corners + side];
      if (!seen[middle]) edges.push(connectivity[first + side], middle, connectivity[first + ((side + 1) % corners)]);
      seen[middle] = 1;
    }
  }
  const count = edges.length / 3;
  const points = new Float64Array(2 * count * (divisions + 1));
  const segments = new Uint32Array(2 * count * divisions);
  for (let edge = 0, point = 0, next = 0; edge < count; edge++) {
    for (let i = 0; i <= divisions; i++, point++) {
      for (let axis = 0; axis < 2; axis++)
        points[2 * point + axis] = alongEdge(edges, 3 * edge, (2 * i) / divisions - 1, grid.points, 2, axis);
      if (i === 0) continue;
      segments[next++] = point - 1;
      segments[next++] = point;
    }
  }
  return { points, segments };
}

/** One component at s, from -1 to 1, on the edge through three nodes from `first`. */
function alongEdge(
  nodes: ArrayLike<number>,
  first: number,
  s: number,
  values: Float64Array,
  components: number,
  component: number,
): number {
  return (
    0.5 * s * (s - 1) * values[nodes[first] * components + component] +
    (1 - s * s) * values[nodes[first + 1] * components + component] +
    0.5 * s * (s + 1) * values[nodes[first + 2] * components + component]
  );
}

/** Interpolates nodal values, or the points themselves, along a chain of quadratic edges such as a boundary. */
export function sampleChain(
  nodes: ArrayLike<number>,
  values: Float64Array,
  components: number,
  divisions: number,
): Float64Array {
  const edges = Math.floor((nodes.length - 1) / 2);
  if (edges < 1) return new Float64Array(0);
  const samples = new Float64Array((edges * divisions + 1) * components);
  for (let sample = 0; sample <= edges * divisions; sample++) {
    const edge = Math.min(Math.floor(sample / divisions), edges - 1);
    const s = (2 * (sample - edge * divisions)) / divisions - 1;
    for (let component = 0; component < components; component++)
      samples[sample * components + component] = alongEdge(nodes, 2 * edge, s, values, components, component);
  }
  return samples;
}

/** Each node's share of the area, from the polygons through the cells' nodes: a weight for statistics, not a quadrature. */
export function nodeAreas({ points, connectivity, offsets }: Cells): Float64Array {
  const areas = new Float64Array(points.length / 2);
  const from = (first: number, local: number, axis: number): number =>
    points[2 * connectivity[first + local] + axis] - points[2 * connectivity[first] + axis];
  const cross = (first: number, a: number, b: number): number =>
    from(first, a, 0) * from(first, b, 1) - from(first, a, 1) * from(first, b, 0);
  for (let cell = 0; cell + 1 < offsets.length; cell++) {
    const first = offsets[cell];
    const length = offsets[cell + 1] - first;
    const { corners } = elementOf({ length });
    let twice = 0;
    for (let side = 0; side < corners; side++)
      twice = twice + cross(first, side, corners + side) + cross(first, corners + side, (side + 1) % corners);
    // As in Simpson's rule: corners, midsides, centre.
    const whole = corners === 4 ? 36 : 15;
    for (let local = 0; local < length; local++)
      areas[connectivity[first + local]] +=
        ((Math.abs(twice) / 2) * (local < corners ? 1 : local < 8 ? 4 : 16)) / whole;
  }
  return areas;
}
