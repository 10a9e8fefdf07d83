// Signs, from one solution alone, that its mesh is too coarse.
import { distance, pointAt, towards, turnBetween } from '../geometry/curve.ts';
import { quadraticSlope, tablesOf } from '../mesh/shape.ts';
import { isSurface } from '../solution.ts';
import type { Remark, Vec2 } from '../solution.ts';
import { nodalMeans } from './derived.ts';
import { blankLocals, cellCount, elementAt, localsAt, nodesOf } from './probe.ts';
import type { Flowing, Locals } from './probe.ts';

/** Of the dissipation. Outputs are off by about the same share. */
const STRAIN_ERROR = 0.005;
/** A kink's angle times the elements' length, as a share of the liquid's thickness. */
const KINK = 0.03;

const TINY = 0.01;

const RATES: ((at: Locals) => number)[] = [
  (at) => at.dudx,
  (at) => at.dvdy,
  (at) => at.hoopRate,
  (at) => (at.dudy + at.dvdx) / Math.SQRT2,
];

interface Sign {
  size: number;
  at: Vec2;
}

/**
 * Zienkiewicz and Zhu's estimate: the strain rate, less its own average over the cells round each node. It is summed
 * within one thickness of the worst cells, since a long, well-meshed die would hide a bad lip.
 */
export function strainError(flow: Flowing, viscosities: number[], thickness: number): Sign {
  const smooth = nodalMeans(
    flow,
    RATES.map((rate) => (_, locals) => rate(locals)),
  );
  const locals = blankLocals();
  const cells = Array.from({ length: cellCount(flow) }, (_, cell) => {
    const element = elementAt(flow, cell);
    const nodes = nodesOf(flow, cell);
    const sums = { error: 0, dissipation: 0 };
    const { atQuadrature } = tablesOf(element);
    for (let q = 0; q < atQuadrature.length; q++) {
      const { xi, eta, weight } = element.quadrature[q];
      const shapes = atQuadrature[q].value;
      localsAt(flow, { cell, xi, eta }, locals, atQuadrature[q]);
      const volume = viscosities[flow.cellRegions[cell]] * weight * locals.measure * locals.girth;
      for (let k = 0; k < RATES.length; k++) {
        const rate = RATES[k](locals);
        let mean = 0;
        for (let n = 0; n < shapes.length; n++) mean += shapes[n] * smooth[k][nodes[n]];
        sums.error += volume * (rate - mean) ** 2;
        sums.dissipation += volume * rate ** 2;
      }
    }
    // Where the velocity jumps, the strain is wrong on any mesh. Cells this small keep that to themselves.
    if (distance(pointAt(flow.points, nodes[0]), pointAt(flow.points, nodes[2])) < TINY * thickness) sums.error = 0;
    return { error: sums.error, dissipation: sums.dissipation, at: pointAt(flow.points, nodes.at(-1)!) };
  });
  const total = (some: typeof cells, key: 'error' | 'dissipation'): number =>
    some.reduce((sum, cell) => sum + cell[key], 0);
  const near = (at: Vec2): typeof cells =>
    cells.filter((cell) => (cell.at[0] - at[0]) ** 2 + (cell.at[1] - at[1]) ** 2 < thickness ** 2);
  const leading = (key: 'error' | 'dissipation'): typeof cells => cells.toSorted((a, b) => b[key] - a[key]).slice(0, 5);
  // An error in a quiet backwater is measured against the busiest part of the flow.
  const sampled = cells.filter((_, k) => k % Math.ceil(cells.length / 50) === 0);
  const floor =
    0.5 * Math.max(...[...leading('dissipation'), ...sampled].map(({ at }) => total(near(at), 'dissipation')));
  return leading('error')
    .map(({ at }) => ({ at, size: total(near(at), 'error') / Math.max(total(near(at), 'dissipation'), floor) }))
    .reduce((a, b) => (b.size > 1.2 * a.size ? b : a));
}

/** A true surface is smooth, so the angle between two of its elements measures their error. */
export function worstKink({ boundaries, points }: Flowing, thickness: number): Sign {
  let worst: Sign = { size: 0, at: [0, 0] };
  for (const { nodes } of boundaries.filter(({ kind }) => isSurface(kind))) {
    for (let k = 2; k + 2 < nodes.length; k += 2) {
      const [first, , at, , last] = [-2, -1, 0, 1, 2].map((step) => pointAt(points, nodes[k + step]));
      const [before, after] = [-2, 0].map((from): Vec2 => {
        const offsets = [0, 1, 2].map((n) => towards(at, pointAt(points, nodes[k + from + n])));
        const slope = (axis: number): number =>
          quadraticSlope(-1 - from).reduce((sum, weight, n) => sum + weight * offsets[n][axis], 0);
        return [slope(0), slope(1)];
      });
      const size =
        (Math.abs(turnBetween(before, after)) * Math.min(distance(first, at), distance(at, last))) / thickness;
      if (size > worst.size) worst = { size, at };
    }
  }
  return worst;
}

/** `viscosities` are by region. */
export function coarsenessWarnings(flow: Flowing, viscosities: number[], thickness: number): Remark[] {
  const [strain, kink] = [
    flow.atRest ? undefined : strainError(flow, viscosities, thickness),
    worstKink(flow, thickness),
  ];
  const warn = (at: Vec2, evidence: string): Remark[] => {
    const gap = (node: number): number => distance(at, pointAt(flow.points, node));
    const [name, node] = Object.entries(flow.namedPoints).reduce((a, b) => (gap(b[1]) < gap(a[1]) ? b : a));
    const place = gap(node) < thickness / 2 ? `near the point "${name}"` : 'in one place';
    return [
      {
        message: `The mesh is too coarse ${place}: ${evidence}.`,
        suggestion: 'Grade the mesh towards that place, or refine it. Error bars show how far each output is off.',
        location: at,
      },
    ];
  };
  if (strain && strain.size > STRAIN_ERROR)
    return warn(strain.at, `the rate of strain there is uncertain by ${Math.round(100 * Math.sqrt(strain.size))} %`);
  return kink.size > KINK ? warn(kink.at, 'the surface has a kink between two elements') : [];
}
