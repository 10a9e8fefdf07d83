// From a formula's syntax to an expression graph, with its dimensions checked.
import { add, apply, constant, div, neg, ONE, sub, ZERO } from '../expr/graph.ts';
import type { Expr, Operation } from '../expr/graph.ts';
import { evaluate } from '../expr/program.ts';
import type { SymbolValues } from '../expr/program.ts';
import { suggest } from './diagnostics.ts';
import { FormulaError } from './syntax.ts';
import type { Span, Syntax } from './syntax.ts';
import { ANGLE, describeDimension, NUMBER, product, raised, sameDimension, UNITS } from './units.ts';
import type { Dimension } from './units.ts';

export interface Quantity {
  expr: Expr;
  /** Absent for a bare 0 or inf, which is the same in every unit. */
  dimension?: Dimension;
}

export type Call = Extract<Syntax, { kind: 'call' }>;

/** What the names in a formula mean. */
export interface Scope {
  lookUp(name: string, span: Span): Quantity | undefined;
  /** For suggestions. */
  names(): Iterable<string>;
  /** Functions beyond the mathematical ones. */
  call?(call: Call): Quantity | undefined;
  /** The parameters' values, to learn the exponent in a power of something with a unit. */
  values: SymbolValues;
}

/** Thrown on using something whose own mistake has been reported already. */
export class AlreadyReported extends Error {}

export const CONSTANTS: ReadonlyMap<string, Quantity> = new Map([
  ['pi', { expr: constant(Math.PI), dimension: NUMBER }],
  ['π', { expr: constant(Math.PI), dimension: NUMBER }],
  ['inf', { expr: constant(Infinity) }],
]);

/** The dimension that all the operands share. */
export function commonDimension(operands: Quantity[], span: Span, verb: string): Dimension | undefined {
  const [first, ...rest] = operands.flatMap(({ dimension }) => (dimension ? [dimension] : []));
  const odd = rest.find((other) => !sameDimension(first, other));
  if (!odd) return first;
  const message = `Cannot ${verb} ${describeDimension(first)} and ${describeDimension(odd)}.`;
  throw new FormulaError(span, message, 'Give both the same kind of unit.');
}

interface MathFunction {
  signature: string;
  about: string;
  /** The least and the most arguments. */
  arity: [number, number];
  make(args: Quantity[], call: Call): Quantity;
}

function unary(
  name: string,
  about: string,
  make: (a: Expr) => Expr,
  result = NUMBER,
  allowed = [NUMBER],
): MathFunction {
  return {
    signature: `${name}(a)`,
    about,
    arity: [1, 1],
    make([{ expr, dimension = NUMBER }], call): Quantity {
      if (allowed.some((other) => sameDimension(dimension, other))) return { expr: make(expr), dimension: result };
      const message = `${name} takes ${describeDimension(allowed[0])}, not ${describeDimension(dimension)}.`;
      throw new FormulaError(call.args[0], message, 'Divide it by a quantity of the same kind.');
    },
  };
}

const of =
  (op: Operation) =>
  (a: Expr): Expr =>
    apply(op, a);

function extremum(op: 'min' | 'max', about: string): MathFunction {
  return {
    signature: `${op}(a, b, ...)`,
    about,
    arity: [2, Infinity],
    make: (args, call) => ({
      expr: args.map(({ expr }) => expr).reduce((a, b) => apply(op, a, b)),
      dimension: commonDimension(args, call, 'compare'),
    }),
  };
}

export const MATH_FUNCTIONS: ReadonlyMap<string, MathFunction> = new Map(
  Object.entries<MathFunction>({
    sin: unary('sin', 'The sine of an angle. A plain number is in radians.', of('sin'), NUMBER, [ANGLE, NUMBER]),
    cos: unary('cos', 'The cosine of an angle. A plain number is in radians.', of('cos'), NUMBER, [ANGLE, NUMBER]),
    tan: unary('tan', 'The tangent of an angle. A plain number is in radians.', of('tan'), NUMBER, [ANGLE, NUMBER]),
    asin: unary('asin', 'The angle that has this sine.', of('asin'), ANGLE),
    acos: unary('acos', 'The angle that has this cosine.', of('acos'), ANGLE),
    atan: unary('atan', 'The angle that has this tangent.', (a) => apply('atan2', a, 1), ANGLE),
    sinh: unary('sinh', 'The hyperbolic sine.', of('sinh')),
    cosh: unary('cosh', 'The hyperbolic cosine.', of('cosh')),
    tanh: unary('tanh', 'The hyperbolic tangent.', of('tanh')),
    exp: unary('exp', 'e to this power.', of('exp')),
    ln: unary('ln', 'The natural logarithm.', of('log')),
    log10: unary('log10', 'The logarithm to base 10.', (a) => div(apply('log', a), Math.LN10)),
    floor: unary('floor', 'The whole number at or below.', of('floor')),
    round: unary('round', 'The nearest whole number.', (a) => apply('floor', add(a, 0.5))),
    min: extremum('min', 'The least of its arguments.'),
    max: extremum('max', 'The greatest of its arguments.'),
    abs: {
      signature: 'abs(a)',
      about: 'The magnitude.',
      arity: [1, 1],
      make: ([{ expr, dimension }]) => ({ expr: apply('abs', expr), dimension }),
    },
    sqrt: {
      signature: 'sqrt(a)',
      about: 'The square root.',
      arity: [1, 1],
      make: ([{ expr, dimension }]) => ({ expr: apply('sqrt', expr), dimension: dimension && raised(dimension, 0.5) }),
    },
    atan2: {
      signature: 'atan2(y, x)',
      about: 'The angle of the direction (x, y) from the x axis.',
      arity: [2, 2],
      make(args, call) {
        commonDimension(args, call, 'compare');
        return { expr: apply('atan2', args[0].expr, args[1].expr), dimension: ANGLE };
      },
    },
    if: {
      signature: 'if(condition, a, b)',
      about: 'a where a comparison such as x < 0 holds, and b elsewhere.',
      arity: [3, 3],
      make: ([condition, a, b], call) => ({
        expr: apply('select', condition.expr, a.expr, b.expr),
        dimension: commonDimension([a, b], call, 'choose between'),
      }),
    },
  }),
);

export function checkArity(call: Call, [least, most]: readonly [number, number], signature: string): void {
  const count = call.args.length;
  if (count >= least && count <= most) return;
  const message = `${call.name} does not take ${count} argument${count === 1 ? '' : 's'}.`;
  throw new FormulaError(call, message, `Write ${signature}.`);
}

function power(base: Quantity, exponent: Quantity, span: Span, scope: Scope): Quantity {
  if (!sameDimension(exponent.dimension ?? NUMBER, NUMBER)) {
    throw new FormulaError(span, 'An exponent cannot have a unit.', 'Divide it by a quantity of the same kind.');
  }
  const expr = apply('pow', base.expr, exponent.expr);
  if (!base.dimension || sameDimension(base.dimension, NUMBER)) return { expr, dimension: NUMBER };
  const value = evaluate(exponent.expr, scope.values);
  if (Number.isFinite(value)) return { expr, dimension: raised(base.dimension, value) };
  throw new FormulaError(span, 'A quantity with a unit needs a constant exponent.', 'Make the base a plain number.');
}

function binary(syntax: Extract<Syntax, { kind: 'binary' }>, scope: Scope): Quantity {
  const { operator } = syntax;
  if (operator === '=') throw new FormulaError(syntax, 'A value is expected here, not an equation.', 'Remove the "=".');
  const [a, b] = [compileFormula(syntax.left, scope), compileFormula(syntax.right, scope)];
  if (operator === '^') return power(a, b, syntax, scope);
  if (operator === '+' || operator === '-') {
    const dimension = commonDimension([a, b], syntax, operator === '+' ? 'add' : 'subtract');
    return { expr: apply(operator === '+' ? 'add' : 'sub', a.expr, b.expr), dimension };
  }
  if (operator === '*' || operator === '/') {
    const dimension = a.dimension && b.dimension && product(a.dimension, b.dimension, operator === '*' ? 1 : -1);
    return { expr: apply(operator === '*' ? 'mul' : 'div', a.expr, b.expr), dimension };
  }
  commonDimension([a, b], syntax, 'compare');
  const below = operator === '<' || operator === '>=' ? apply('less', a.expr, b.expr) : apply('less', b.expr, a.expr);
  return { expr: operator.length === 1 ? below : sub(ONE, below), dimension: NUMBER };
}

export function compileFormula(syntax: Syntax, scope: Scope): Quantity {
  switch (syntax.kind) {
    case 'number': {
      const { value, unit } = syntax;
      if (unit) return { expr: constant(value * unit.size), dimension: unit.dimension };
      return value === 0 ? { expr: ZERO } : { expr: constant(value), dimension: NUMBER };
    }
    case 'name': {
      const { name } = syntax;
      const found = scope.lookUp(name, syntax) ?? CONSTANTS.get(name);
      if (found) return found;
      const cure = UNITS.has(name) ? `A unit needs a number before it: "1 ${name}".` : undefined;
      throw new FormulaError(syntax, `"${name}" is not defined.`, cure ?? suggest(name, scope.names(), 'names here'));
    }
    case 'negate': {
      const { expr, dimension } = compileFormula(syntax.operand, scope);
      return { expr: neg(expr), dimension };
    }
    case 'binary':
      return binary(syntax, scope);
    case 'list':
      throw new FormulaError(syntax, 'One value is expected here, not a list.', 'Use ( ) to group.');
    case 'call': {
      const math = MATH_FUNCTIONS.get(syntax.name);
      if (math) {
        checkArity(syntax, math.arity, math.signature);
        return math.make(
          syntax.args.map((arg) => compileFormula(arg, scope)),
          syntax,
        );
      }
      const found = scope.call?.(syntax);
      if (found) return found;
      const cure =
        syntax.name === 'log' ? 'Write ln or log10.' : suggest(syntax.name, MATH_FUNCTIONS.keys(), 'functions');
      throw new FormulaError(syntax, `"${syntax.name}" is not a function here.`, cure);
    }
  }
}
