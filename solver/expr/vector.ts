// Vectors and tensors of expressions, of any length.
import { add, div, mul, neg, sqrt, sub } from './graph.ts';
import type { Expr, Scalar } from './graph.ts';

export type Vector = readonly Expr[];
/** Row by row. */
export type Tensor = readonly Vector[];

/** A field at a point: its value, and its derivatives along the element's own coordinates ξ and η. */
export interface Jet {
  value: Expr;
  dXi: Expr;
  dEta: Expr;
}

export const valuesOf = (jets: readonly Jet[]): Vector => jets.map((jet) => jet.value);
export const alongXi = (jets: readonly Jet[]): Vector => jets.map((jet) => jet.dXi);
export const alongEta = (jets: readonly Jet[]): Vector => jets.map((jet) => jet.dEta);

export const plus = (a: Vector, b: Vector): Vector => a.map((entry, i) => add(entry, b[i]));
export const minus = (a: Vector, b: Vector): Vector => a.map((entry, i) => sub(entry, b[i]));
export const times = (factor: Scalar, a: Vector): Vector => a.map((entry) => mul(factor, entry));

/** Over the components that both have: a vector in the plane has none across it. */
export const dot = (a: Vector, b: Vector): Expr => add(...a.slice(0, b.length).map((entry, i) => mul(entry, b[i])));
export const norm = (a: Vector): Expr => sqrt(dot(a, a));
export const unit = (a: Vector): Vector => times(div(1, norm(a)), a);
export const cross = (a: Vector, b: Vector): Expr => sub(mul(a[0], b[1]), mul(a[1], b[0]));
/** A quarter turn clockwise: the outward normal, given the tangent of an anticlockwise boundary. */
export const rightOf = (a: Vector): Vector => [a[1], neg(a[0])];

export const transpose = (a: Tensor): Tensor => a.map((row, i) => row.map((_, j) => a[j][i]));
export const trace = (a: Tensor): Expr => add(...a.map((row, i) => row[i]));
export const contract = (a: Tensor, b: Tensor): Expr => add(...a.map((row, i) => dot(row, b[i])));
export const transform = (a: Tensor, v: Vector): Vector => a.map((row) => dot(row, v));
