// The expression graph. Users' formulas and the integrands of the weak forms are both made of these nodes.

/** What each operation does to numbers. */
export const OPERATIONS = {
  add: (a: number, b: number): number => a + b,
  sub: (a: number, b: number): number => a - b,
  mul: (a: number, b: number): number => a * b,
  div: (a: number, b: number): number => a / b,
  neg: (a: number): number => -a,
  less: (a: number, b: number): number => (a < b ? 1 : 0),
  select: (condition: number, a: number, b: number): number => (condition !== 0 ? a : b),
  abs: Math.abs,
  min: Math.min,
  max: Math.max,
  floor: Math.floor,
  sqrt: Math.sqrt,
  pow: Math.pow,
  exp: Math.exp,
  log: Math.log,
  sin: Math.sin,
  cos: Math.cos,
  tan: Math.tan,
  asin: Math.asin,
  acos: Math.acos,
  atan2: Math.atan2,
  sinh: Math.sinh,
  cosh: Math.cosh,
  tanh: Math.tanh,
} satisfies Record<string, (...args: number[]) => number>;

export type Operation = keyof typeof OPERATIONS;

export type Expr =
  | { readonly op: 'constant'; readonly value: number }
  | { readonly op: 'symbol'; readonly name: string }
  | { readonly op: Operation; readonly args: readonly Expr[] };

export type Scalar = Expr | number;

export const constant = (value: number): Expr => ({ op: 'constant', value });
export const symbol = (name: string): Expr => ({ op: 'symbol', name });
export const lift = (value: Scalar): Expr => (typeof value === 'number' ? constant(value) : value);
export const isConstant = (expr: Expr, value: number): boolean => expr.op === 'constant' && expr.value === value;

export const ZERO = constant(0);
export const ONE = constant(1);

export function perform(op: Operation, a: number, b: number, c: number): number {
  return op === 'select' ? OPERATIONS.select(a, b, c) : OPERATIONS[op](a, b);
}

/** Makes a node, folding constants, zeros and ones, so that absent terms cost nothing. */
export function apply(op: Operation, ...operands: Scalar[]): Expr {
  const args = operands.map(lift);
  const a = args[0];
  const b = args[1];
  if (a.op === 'constant' && args.every((arg) => arg.op === 'constant')) {
    return constant(perform(op, args[0].value, args[1]?.value, args[2]?.value));
  }
  switch (op) {
    case 'add':
      if (isConstant(a, 0)) return b;
      if (isConstant(b, 0)) return a;
      break;
    case 'sub':
      if (isConstant(b, 0)) return a;
      if (isConstant(a, 0)) return apply('neg', b);
      break;
    case 'mul':
      if (isConstant(a, 0) || isConstant(b, 0)) return ZERO;
      if (isConstant(a, 1)) return b;
      if (isConstant(b, 1)) return a;
      break;
    case 'div':
      if (isConstant(a, 0) || isConstant(b, 1)) return a;
      break;
    case 'neg':
      if (a.op === 'neg') return a.args[0];
      break;
    case 'pow':
      if (isConstant(b, 1)) return a;
      if (isConstant(b, 2)) return apply('mul', a, a);
      break;
    case 'select':
      if (a.op === 'constant') return a.value !== 0 ? b : args[2];
      if (isConstant(b, 0) && isConstant(args[2], 0)) return ZERO;
      break;
  }
  return { op, args };
}

export const add = (...terms: Scalar[]): Expr => terms.reduce<Expr>((sum, term) => apply('add', sum, term), ZERO);
export const mul = (...factors: Scalar[]): Expr => factors.reduce<Expr>((all, next) => apply('mul', all, next), ONE);
export const sub = (a: Scalar, b: Scalar): Expr => apply('sub', a, b);
export const div = (a: Scalar, b: Scalar): Expr => apply('div', a, b);
export const neg = (a: Scalar): Expr => apply('neg', a);
export const square = (a: Scalar): Expr => apply('mul', a, a);
export const sqrt = (a: Scalar): Expr => apply('sqrt', a);
export const log = (a: Scalar): Expr => apply('log', a);

/** Every node under the roots, once, operands first. It does not recurse, so depth is no limit. */
export function topologicalOrder(roots: readonly Expr[]): Expr[] {
  const order: Expr[] = [];
  const finished = new Set<Expr>();
  const stack = roots.toReversed();
  while (stack.length > 0) {
    const node = stack[stack.length - 1];
    const height = stack.length;
    if ('args' in node && !finished.has(node)) {
      for (const arg of node.args) if (!finished.has(arg)) stack.push(arg);
    }
    if (stack.length > height) continue;
    stack.pop();
    if (!finished.has(node)) order.push(node);
    finished.add(node);
  }
  return order;
}

export function symbolsOf(expr: Expr): Set<string> {
  return new Set(topologicalOrder([expr]).flatMap((node) => (node.op === 'symbol' ? [node.name] : [])));
}

/** Replaces the symbols for which `replacement` has something. */
export function substitute(expr: Expr, replacement: (name: string) => Scalar | undefined): Expr {
  const made = new Map<Expr, Expr>();
  for (const node of topologicalOrder([expr])) {
    if (node.op === 'constant') made.set(node, node);
    else if (node.op === 'symbol') made.set(node, lift(replacement(node.name) ?? node));
    else made.set(node, apply(node.op, ...node.args.map((arg) => made.get(arg)!)));
  }
  return made.get(expr)!;
}
