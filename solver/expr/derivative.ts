// Exact derivatives of an expression graph, by reverse accumulation.
import { add, apply, div, mul, neg, ONE, sqrt, square, sub, topologicalOrder } from './graph.ts';
import type { Expr, Operation, Scalar } from './graph.ts';

/** The derivative of a node f with respect to each of its operands. */
const PARTIALS: Record<Operation, (f: Expr, a: Expr, b: Expr) => Scalar[]> = {
  add: () => [1, 1],
  sub: () => [1, -1],
  mul: (_, a, b) => [b, a],
  div: (f, _, b) => [div(1, b), neg(mul(f, div(1, b)))],
  neg: () => [-1],
  less: () => [0, 0],
  select: (_, condition) => [0, apply('select', condition, 1, 0), apply('select', condition, 0, 1)],
  abs: (_, a) => [apply('select', apply('less', a, 0), -1, 1)],
  min: (_, a, b) => [sub(1, apply('less', b, a)), apply('less', b, a)],
  max: (_, a, b) => [sub(1, apply('less', a, b)), apply('less', a, b)],
  floor: () => [0],
  sqrt: (f) => [div(0.5, f)],
  pow: (f, a, b) => [mul(b, apply('pow', a, sub(b, 1))), mul(f, apply('log', a))],
  exp: (f) => [f],
  log: (_, a) => [div(1, a)],
  sin: (_, a) => [apply('cos', a)],
  cos: (_, a) => [neg(apply('sin', a))],
  tan: (f) => [add(1, square(f))],
  asin: (_, a) => [div(1, sqrt(sub(1, square(a))))],
  acos: (_, a) => [div(-1, sqrt(sub(1, square(a))))],
  atan2: (_, y, x) => [div(x, add(square(x), square(y))), div(neg(y), add(square(x), square(y)))],
  sinh: (_, a) => [apply('cosh', a)],
  cosh: (_, a) => [apply('sinh', a)],
  tanh: (f) => [sub(1, square(f))],
};

/** The derivatives with respect to the wanted symbols, by name. Those that are plainly zero are left out. */
export function gradient(expr: Expr, wanted: (name: string) => boolean): Map<string, Expr> {
  const order = topologicalOrder([expr]);
  const active = new Set<Expr>();
  for (const node of order) {
    if (node.op === 'symbol' ? wanted(node.name) : 'args' in node && node.args.some((arg) => active.has(arg))) {
      active.add(node);
    }
  }
  // A branch that is not taken may be NaN, which a factor of zero would not hide.
  const branches = order.some((node) => node.op === 'select' && active.has(node));
  const adjoints = new Map<Expr, Expr>(active.has(expr) ? [[expr, ONE]] : []);
  const derivatives = new Map<string, Expr>();
  for (const node of order.reverse()) {
    const adjoint = adjoints.get(node);
    if (!adjoint || node.op === 'constant') continue;
    if (node.op === 'symbol') {
      derivatives.set(node.name, add(derivatives.get(node.name) ?? 0, adjoint));
      continue;
    }
    PARTIALS[node.op](node, node.args[0], node.args[1]).forEach((partial, k) => {
      const arg = node.args[k];
      if (!active.has(arg) || partial === 0) return;
      const share = branches ? apply('select', adjoint, mul(adjoint, partial), 0) : mul(adjoint, partial);
      adjoints.set(arg, add(adjoints.get(arg) ?? 0, share));
    });
  }
  return derivatives;
}
