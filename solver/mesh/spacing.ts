// How the nodes are spread along each curve.
import { across } from '../case/counts.ts';
import { curvesAt } from '../case/layout.ts';
import type { Layout } from '../case/layout.ts';
import type { Geometry } from '../case/model.ts';
import type { Expr } from '../expr/graph.ts';
import { evaluate, evaluator } from '../expr/program.ts';
import type { SymbolValues } from '../expr/program.ts';
import { lengthOf } from '../geometry/curve.ts';
import { GAUSS_3 } from './shape.ts';

/** Relative element length against z, which goes from 0 to 1 with the element count. */
type Spacing = (z: number) => number;

/** For each node of a curve, midside ones too, its share of the curve's length. */
export type Distribution = number[];

function integrals(spacing: Spacing, pieces: number): number[] {
  const sums = [0];
  for (let k = 0; k < pieces; k++) {
    let piece = 0;
    for (const point of GAUSS_3) piece += point[1] * spacing((k + (point[0] + 1) / 2) / pieces);
    sums.push(sums[k] + piece / (2 * pieces));
  }
  return sums;
}

/**
 * Elements that grow geometrically away from each end that has a length given, as a multiple of the mean length.
 * It only refines: an end that is fine enough with even spacing keeps that.
 */
function growingFrom([start, end]: (number | undefined)[]): Spacing {
  const lengths = [start, end].map((length) => (length !== undefined && length < 1 ? length : Infinity));
  if (Math.min(...lengths) === Infinity) return () => 1;
  const growing =
    (rate: number): Spacing =>
    (z) =>
      1 / lengthOf(Math.exp(-rate * z) / lengths[0], Math.exp(-rate * (1 - z)) / lengths[1]);
  // The logarithm of the total length rises with the rate, and almost in a straight line, so secants find its zero.
  const excess = (rate: number): number => Math.log(integrals(growing(rate), 32).at(-1)!);
  let [last, rate] = [0, 8];
  let [before, now] = [excess(last), excess(rate)];
  for (let step = 0; step < 40 && Math.abs(now) > 1e-12 && now !== before; step++) {
    [last, rate] = [rate, Math.max(0, Math.min(80, rate - (now * (rate - last)) / (now - before)))];
    [before, now] = [now, excess(rate)];
  }
  return growing(rate);
}

/** The length of the elements next to each graded point, before refinement. */
export function gradedSizes(
  geometry: Geometry,
  layout: Layout,
  counts: Map<string, number>,
  values: SymbolValues,
): Map<string, number> {
  const sizes = new Map<string, number>();
  for (const [point, { size }] of geometry.grading) {
    const even = curvesAt(layout, point).map(([name, { shape }]) => shape.length / counts.get(name)!);
    if (even.length > 0) sizes.set(point, Math.min(...even, size ? evaluate(size, values) : Infinity));
  }
  return sizes;
}

/** A curve's own formula comes first, then its patch's, then the grading of its ends or of the curves across from it. */
export function spacingsOf(
  geometry: Geometry,
  layout: Layout,
  counts: Map<string, number>,
  values: SymbolValues,
): Map<string, Spacing> {
  const spacings = new Map<string, Spacing>();
  const inherit = (curve: string, spacing: Spacing, parallel: boolean): void => {
    if (!spacings.has(curve)) spacings.set(curve, parallel ? spacing : (z): number => spacing(1 - z));
  };
  const ofFormula = (expr: Expr): Spacing => {
    const at = evaluator(expr);
    return (z) => at({ get: (name) => values.get(name) ?? z });
  };
  for (const [curve, { spacing }] of geometry.sides) {
    if (spacing && layout.curves.has(curve)) inherit(curve, ofFormula(spacing), true);
  }
  for (const [name, patch] of geometry.patches) {
    const { sides } = layout.patches.get(name)!;
    const forward = (k: number): boolean => sides.find(({ curve }) => curve === patch.sides[k])!.forward;
    patch.spacing.forEach((spacing, k) => {
      for (const side of spacing ? [k, k + 2] : [])
        inherit(patch.sides[side], ofFormula(spacing!), forward(side) === forward(k));
    });
  }
  const written = [...spacings.keys()];

  const sizes = gradedSizes(geometry, layout, counts, values);
  const ends = new Map<string, (number | undefined)[]>([...layout.curves.keys()].map((curve) => [curve, []]));
  const graded: [curve: string, end: number][] = [];
  for (const [curve, { from, to, shape }] of layout.curves) {
    [from, to].forEach((point, end) => {
      if (!sizes.has(point)) return;
      ends.get(curve)![end] = (sizes.get(point)! * counts.get(curve)!) / shape.length;
      graded.push([curve, end]);
    });
  }
  // The list grows as it is walked, so that each end takes after the nearest graded one.
  for (const [from, end] of graded) {
    for (const { curve, parallel } of across(layout, [from]).filter((crossing) => crossing.from === from)) {
      const facing = parallel ? end : 1 - end;
      if (ends.get(curve)![facing] !== undefined) continue;
      ends.get(curve)![facing] = ends.get(from)![end];
      graded.push([curve, facing]);
    }
  }
  const ownGrading = (curve: string): boolean =>
    sizes.has(layout.curves.get(curve)!.from) || sizes.has(layout.curves.get(curve)!.to);
  for (const curve of layout.curves.keys()) if (ownGrading(curve)) inherit(curve, growingFrom(ends.get(curve)!), true);
  for (const { curve, from, parallel } of across(layout, written)) inherit(curve, spacings.get(from)!, parallel);
  for (const [curve, lengths] of ends) if (!spacings.has(curve)) spacings.set(curve, growingFrom(lengths));
  return spacings;
}

/**
 * Midside nodes go in the very middle. Off centre, the bilinear pressure could not be linear in x and y,
 * and even Poiseuille flow would have an error.
 */
export function distribute(spacing: Spacing, count: number): Distribution {
  const sums = integrals(spacing, count);
  return Array.from({ length: 2 * count + 1 }, (_, k) => (sums[k >> 1] + sums[(k + 1) >> 1]) / (2 * sums[count]));
}
