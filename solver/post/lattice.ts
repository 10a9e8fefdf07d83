// The cells cut into small straight triangles that share their points, so that contours join up from cell to cell.
import { QUADRILATERAL, TRIANGLE } from '../mesh/shape.ts';
import type { Element } from '../mesh/shape.ts';
import type { Grid } from '../solution.ts';
import { cellCount, elementAt } from './probe.ts';

/** A place in a kind of cell, with the shape functions there. All cells of that kind share the object. */
export interface Site {
  xi: number;
  eta: number;
  weights: number[];
}

/** One kind of cell, divided. */
interface Pattern {
  sites: Site[];
  /** For a point on the rim: its side, and how many steps from that side's start. */
  rim: ([side: number, step: number] | undefined)[];
  triangles: number[];
}

function patternOf(element: Element, n: number): Pattern {
  const pattern: Pattern = { sites: [], rim: [], triangles: [] };
  const halved = element === TRIANGLE;
  const rows: number[][] = [];
  for (let j = 0; j <= n; j++) {
    rows.push([]);
    for (let i = 0; i <= (halved ? n - j : n); i++) {
      const [xi, eta] = [(2 * i) / n - 1, (2 * j) / n - 1];
      rows[j].push(pattern.sites.push({ xi, eta, weights: element.quadratic(xi, eta).value }) - 1);
      // Each side holds its first corner, but not its last.
      const sides: [boolean, number][] = [
        [j === 0 && i < n, i],
        [i === (halved ? n - j : n) && j < n, j],
        ...(halved ? [] : [[j === n && i > 0, n - i] as [boolean, number]]),
        [i === 0, n - j],
      ];
      const side = sides.findIndex(([on]) => on);
      pattern.rim.push(side < 0 ? undefined : [side, sides[side][1]]);
      if (j === 0) continue;
      if (i + 1 < rows[j - 1].length) pattern.triangles.push(rows[j - 1][i], rows[j - 1][i + 1], rows[j][i]);
      if (i > 0) pattern.triangles.push(rows[j - 1][i], rows[j][i], rows[j][i - 1]);
    }
  }
  return pattern;
}

export class Lattice {
  /** x and y of each point. */
  readonly points: Float64Array;
  /** Three points each, anticlockwise. */
  readonly triangles: Uint32Array;
  /** Two points for each piece of a liquid's rim, with the liquid on the left. An interface is the rim of both. */
  readonly rim: Uint32Array;
  /** For each piece of the rim, the midside node of the side that it is part of. */
  readonly rimNodes: number[] = [];
  /** A cell that holds each point, and where in it the point lies. */
  readonly cells: number[] = [];
  readonly sites: Site[] = [];
  private readonly grid: Grid;

  constructor(grid: Grid, divisions: number) {
    this.grid = grid;
    const patterns = new Map([QUADRILATERAL, TRIANGLE].map((element) => [element, patternOf(element, divisions)]));
    const uses = new Uint8Array(grid.points.length / 2);
    for (const node of grid.connectivity) uses[node]++;
    // A corner's point goes by its node, and a side's points by its midside node.
    const shared = new Int32Array(uses.length * divisions).fill(-1);
    const { connectivity, offsets } = grid;
    let [size, filled] = [0, 0];
    for (let cell = 0; cell < cellCount(grid); cell++) size += patterns.get(elementAt(grid, cell))!.triangles.length;
    this.triangles = new Uint32Array(size);
    const rim: number[] = [];
    const own = new Int32Array((divisions + 1) ** 2);
    const keyOf = (first: number, corners: number, side: number, step: number): number => {
      const from = connectivity[first + side];
      const to = connectivity[first + ((side + 1) % corners)];
      if (step % divisions === 0) return (step === 0 ? from : to) * divisions;
      return connectivity[first + corners + side] * divisions + (from < to ? step : divisions - step);
    };
    // A live flow has a new lattice at every step, so nothing here makes an array for each cell.
    for (let cell = 0; cell < cellCount(grid); cell++) {
      const first = offsets[cell];
      const element = elementAt(grid, cell);
      const { corners } = element;
      const pattern = patterns.get(element)!;
      for (let k = 0; k < pattern.sites.length; k++) {
        const place = pattern.rim[k];
        const key = place ? keyOf(first, corners, place[0], place[1]) : -1;
        own[k] = place ? shared[key] : -1;
        if (own[k] >= 0) continue;
        own[k] = this.cells.push(cell) - 1;
        this.sites.push(pattern.sites[k]);
        if (place) shared[key] = own[k];
      }
      for (let k = 0; k < pattern.triangles.length; k++) this.triangles[filled++] = own[pattern.triangles[k]];
      for (let side = 0; side < corners; side++) {
        const middle = connectivity[first + corners + side];
        for (let step = 0; step < divisions && uses[middle] === 1; step++) {
          rim.push(shared[keyOf(first, corners, side, step)], shared[keyOf(first, corners, side, step + 1)]);
          this.rimNodes.push(middle);
        }
      }
    }
    this.rim = Uint32Array.from(rim);
    this.points = this.sample(grid.points, 2);
  }

  /** A nodal field at the points. */
  sample(values: Float64Array, components = 1): Float64Array {
    const { cells, sites } = this;
    const { connectivity, offsets } = this.grid;
    const samples = new Float64Array(cells.length * components);
    for (let point = 0; point < cells.length; point++) {
      const { weights } = sites[point];
      const first = offsets[cells[point]];
      for (let k = 0; k < components; k++) {
        let sum = 0;
        for (let n = 0; n < weights.length; n++)
          if (weights[n] !== 0) sum += weights[n] * values[connectivity[first + n] * components + k];
        samples[point * components + k] = sum;
      }
    }
    return samples;
  }
}

/** Finer for a coarse mesh, so that there are about this many points. */
export const divisionsFor = (grid: Grid, points = 60_000): number =>
  Math.max(2, Math.min(10, Math.floor(Math.sqrt(points / cellCount(grid)))));
