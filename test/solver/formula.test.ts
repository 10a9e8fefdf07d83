import { describe, expect, it } from 'vitest';
import { compileFormula } from '../../solver/case/formula.ts';
import { parseFormula } from '../../solver/case/syntax.ts';
import { LENGTH, NUMBER, unitName } from '../../solver/case/units.ts';
import { gradient } from '../../solver/expr/derivative.ts';
import { apply, constant, OPERATIONS, symbol } from '../../solver/expr/graph.ts';
import { evaluate, flatten } from '../../solver/expr/program.ts';
import { encodeModule, FunctionBody } from '../../solver/expr/wasm.ts';
import { Workspace } from '../../solver/linalg/workspace.ts';

function read(text) {
  const names = new Map([
    ['h', { expr: constant(4), dimension: LENGTH }],
    ['x', { expr: symbol('x'), dimension: NUMBER }],
  ]);
  const scope = { lookUp: (name) => names.get(name), names: () => names.keys(), values: new Map() };
  return compileFormula(
    parseFormula(text, (name) => names.has(name)),
    scope,
  );
}

describe('formulas', () => {
  it.each([
    ['1 + 2 * 3 ^ 2', 19, ''],
    ['-2^2', -4, ''],
    ['2^-1', 0.5, ''],
    ['2^3^2', 512, ''],
    ['8 / 4 / 2 - 1 - 1', -1, ''],
    ['200um', 2e-4, 'm'],
    ['200 µm', 2e-4, 'm'],
    ['−3 mm', -3e-3, 'm'],
    ['970 kg/m^3', 970, 'kg/m^3'],
    ['1.13 g/cm³', 1130, 'kg/m^3'],
    ['1.13 g/cm3', 1130, 'kg/m^3'],
    ['1 kg m^-3', 1, 'kg/m^3'],
    ['8.7 mPa s', 8.7e-3, 'Pa s'],
    ['8.7 mPa·s', 8.7e-3, 'Pa s'],
    ['8.7 mPa.s', 8.7e-3, 'Pa s'],
    ['8.7 cP', 8.7e-3, 'Pa s'],
    ['2 kg/(m s)', 2, 'Pa s'],
    ['70 dyn/cm', 0.07, 'N/m'],
    ['60 m/min', 1, 'm/s'],
    ['5 1/s', 5, '1/s'],
    ['5 /s', 5, '1/s'],
    ['36 m/h', 0.01, 'm/s'],
    ['36 m / h', 9, ''],
    ['2 m * h', 8, 'm^2'],
    ['25 %', 0.25, ''],
    ['sin(30deg)', 0.5, ''],
    ['cos(60°)', 0.5, ''],
    ['sqrt(h^2 + 9 m^2)', 5, 'm'],
    ['if(h >= 4 m, 1 s, 2 s)', 1, 's'],
    ['2 m / min(h, 1 m)', 2, ''],
  ])('reads %s', (text, value, unit) => {
    const { expr, dimension } = read(text);
    expect(evaluate(expr, new Map()) / value).toBeCloseTo(1, 12);
    expect(unitName(dimension)).toBe(unit);
  });

  it.each([
    ['1 m + 1 s', /Cannot add a length/],
    ['exp(h)', /takes a plain number/],
    ['2 h2o', /not a unit/],
    ['0,5', /comma/],
    ['(1 + 2', /never closed/],
    ['1 +', /ends too soon/],
    ['h^x', /constant exponent/],
    ['constructor(1)', /not a function/],
    ['('.repeat(200), /nested deeper/],
  ])('refuses %s', (text, message) => expect(() => read(text)).toThrow(message));
});

describe('every operation', () => {
  const point = new Map([
    ['a', 0.37],
    ['b', 0.81],
    ['c', -1.3],
  ]);
  const arity = (op) => (op === 'select' ? 3 : Math.max(1, OPERATIONS[op].length));
  const graphs = Object.keys(OPERATIONS).map((op) => [
    op,
    apply(op, ...['a', 'b', 'c'].slice(0, arity(op)).map(symbol)),
  ]);

  it.each(graphs)('%s has the derivative that differences give', (_, expr) => {
    const derivatives = gradient(expr, () => true);
    for (const [name, value] of point) {
      const at = (step) => evaluate(expr, new Map(point).set(name, value + step));
      expect(evaluate(derivatives.get(name) ?? constant(0), point)).toBeCloseTo((at(1e-6) - at(-1e-6)) / 2e-6, 8);
    }
  });

  it.each(graphs)('%s compiles to what the interpreter computes', (_, expr) => {
    const body = new FunctionBody();
    const [result] = body.run(flatten([expr]), (name) => body.number(point.get(name)));
    const module = new WebAssembly.Module(encodeModule({ f: body.store({ at: 0 }, 'one', () => body.get(result)) }));
    const workspace = new Workspace();
    const memory = workspace.reals(1);
    workspace.run({ steps: [{ module, entry: 'f', context: memory.byteOffset, tasks: 1 }], cost: 0 });
    // The kernels have their own library of functions, which may round the other way from the engine's.
    const expected = evaluate(expr, point);
    expect(Math.abs(memory[0] - expected)).toBeLessThanOrEqual(Number.EPSILON * Math.abs(expected));
  });

  it('keeps the derivative of a branch that is not taken out of the result', () => {
    const slope = gradient(read('if(x < 0, 3 * x, x * sqrt(x))').expr, () => true).get('x');
    expect(evaluate(slope, new Map([['x', -1]]))).toBe(3);
    expect(evaluate(slope, new Map([['x', 4]]))).toBe(3);
  });
});
