// Compiles a term into the code for one site's residual and exact Jacobian.
// The integrand is differentiated at a point, with respect to the values and reference gradients of its fields.
// The element matrix is then a product of those derivatives with constant tables of shape functions.
import { gradient } from '../expr/derivative.ts';
import { mul, symbol } from '../expr/graph.ts';
import type { Expr } from '../expr/graph.ts';
import { flatten } from '../expr/program.ts';
import { FunctionBody, V128 } from '../expr/wasm.ts';
import { inputKey, SLOTS, testKey } from './form.ts';
import type { Basis, Input, Slot, Term, Test } from './form.ts';

/** An input or a test, cut down to the shape functions that do not vanish at the term's points. */
export interface Block<Source> {
  source: Source;
  key(slot: Slot): string;
  slots: Slot[];
  /** The shape functions kept. */
  shapes: number[];
  /** Their count, rounded up to whole pairs. */
  padded: number;
  /** Where the table of its first slot starts, within the tables of one quadrature point. */
  table: number;
  /** Where an input's values go, or where a test's residuals come out. */
  at: number;
}

export interface Kernel {
  inputs: Block<Input>[];
  /** The inputs that have unknowns, in the order of the matrix's columns. */
  trials: Block<Input>[];
  tests: Block<Test>[];
  parameters: { name: string; at: number }[];
  /** The element matrix, row by row. */
  matrixAt: number;
  height: number;
  width: number;
  /** To be copied to the memory once. */
  constants: { at: number; values: number[] };
  residualOnly: FunctionBody;
  withJacobian: FunctionBody;
}

/** As many pairs as the processor can sum in registers. */
const ACCUMULATORS = 11;
const WEIGHT = 'quadrature:weight';

const total = (counts: number[]): number => counts.reduce((sum, count) => sum + count, 0);
const pairsOf = (padded: number): number[] => Array.from({ length: padded / 2 }, (_, k) => 2 * k);
const tableOf = (block: Block<unknown>, slot: Slot): number => block.table + block.slots.indexOf(slot) * block.padded;

/** `allocate` hands out room in the memory that the kernel will run in, counted in doubles. */
export function compileKernel(term: Term, allocate: (doubles: number) => number): Kernel {
  const residuals = gradient(mul(term.integrand, symbol(WEIGHT)), (name) => name.startsWith('test:'));
  const residualProgram = flatten([...residuals.values()]);
  const used = new Set(residualProgram.instructions.flatMap((step) => (step.op === 'symbol' ? [step.name] : [])));

  // Each point's tables start with its weight.
  const tables = term.quadrature.map(({ weight }) => [weight, 0]);
  function blocksOf<Source extends { basis: Basis }>(
    sources: Source[],
    keyOf: typeof inputKey,
    wanted: { has(key: string): boolean },
  ): Block<Source>[] {
    return sources.flatMap((source, index) => {
      const key = (slot: Slot): string => keyOf(index, slot);
      const slots = SLOTS.filter((slot) => wanted.has(key(slot)));
      if (slots.length === 0) return [];
      const atPoints = term.quadrature.map(({ xi, eta }) => source.basis(xi, eta));
      const shapes = [...atPoints[0].value.keys()].filter((k) =>
        atPoints.some((shape) => slots.some((slot) => shape[slot][k] !== 0)),
      );
      const padded = shapes.length + (shapes.length % 2);
      const table = tables[0].length;
      atPoints.forEach((shape, q) => {
        for (const slot of slots) for (let k = 0; k < padded; k++) tables[q].push(shape[slot][shapes[k]] ?? 0);
      });
      return [{ source, key, slots, shapes, padded, table, at: allocate(padded) }];
    });
  }
  const inputs = blocksOf(term.inputs, inputKey, used);
  const tests = blocksOf(term.tests, testKey, residuals);
  const trials = inputs.filter(({ source }) => source.field.unknown);
  const stride = tables[0].length;
  const tablesAt = allocate(stride * tables.length);
  const inputOf = new Map(
    inputs.flatMap((block) => block.slots.map((slot) => [block.key(slot), { block, slot }] as const)),
  );
  const parameters = [...used]
    .filter((name) => name !== WEIGHT && !inputOf.has(name))
    .map((name) => ({ name, at: allocate(1) }));

  const trialKeys = new Set(trials.flatMap((block) => block.slots.map(block.key)));
  const derivatives = new Map(
    [...residuals].map(([key, expr]) => [key, gradient(expr, (name) => trialKeys.has(name))]),
  );
  const [height, width] = [tests, trials].map((blocks) => total(blocks.map(({ shapes }) => shapes.length)));
  const matrixAt = allocate(height * width + 1);

  // At each point, each slot of each test has a row of derivatives with respect to the unknowns.
  const rowLength = total(trials.map(({ padded }) => padded));
  const testKeys = [...residuals.keys()];
  const rowsStride = rowLength * testKeys.length;
  const rowsAt = allocate(rowsStride * tables.length);
  const rowOf = (key: string, trial: Block<Input>): number =>
    rowsAt +
    rowLength * testKeys.indexOf(key) +
    total(trials.slice(0, trials.indexOf(trial)).map(({ padded }) => padded));

  function pointwise(
    roots: Expr[],
    atPoint: (body: FunctionBody, local: Map<Expr, number>, point: number, rows: number) => void,
  ): FunctionBody {
    const body = new FunctionBody();
    // Values are taken from the first node's, so that a tiny element far from the origin keeps its digits.
    for (const { at, shapes } of inputs) {
      for (let k = 1; k < shapes.length; k++)
        body.store({ at: at + k }, 'one', () =>
          body
            .load({ at: at + k })
            .load({ at })
            .operate('sub'),
        );
    }
    for (const { at, padded } of tests)
      for (let k = 0; k < padded; k++) body.store({ at: at + k }, 'one', () => body.number(0));
    return body.loop(tables.length, [stride, rowsStride], (point, rows) => {
      const results = body.run(flatten(roots), (name) => {
        if (name === WEIGHT) return body.load({ at: tablesAt, base: point });
        if (!inputOf.has(name)) return body.load(parameters.find((parameter) => parameter.name === name)!);
        const { block, slot } = inputOf.get(name)!;
        if (slot === 'value') body.load(block);
        else body.number(0);
        for (let k = 1; k < block.shapes.length; k++) {
          body.load({ at: block.at + k }).load({ at: tablesAt + tableOf(block, slot) + k, base: point });
          body.operate('mul').operate('add');
        }
      });
      const local = new Map(roots.map((root, k) => [root, results[k]]));
      for (const test of tests) {
        const factors = test.slots.map((slot): [Slot, number] => [slot, local.get(residuals.get(test.key(slot))!)!]);
        for (const k of pairsOf(test.padded)) {
          const at = { at: test.at + k };
          body.store(at, 'pair', () => pushSum(body.load(at, 'pair'), test, factors, k, point).operatePair('add'));
        }
      }
      atPoint(body, local, point, rows);
    });
  }

  /** Shape functions k and k + 1 of a block, summed over its slots with a factor for each. */
  function pushSum(
    body: FunctionBody,
    block: Block<unknown>,
    factors: [Slot, number][],
    k: number,
    point: number,
  ): FunctionBody {
    factors.forEach(([slot, factor], n) => {
      body
        .get(factor)
        .operatePair('splat')
        .load({ at: tablesAt + tableOf(block, slot) + k, base: point }, 'pair')
        .operatePair('mul');
      if (n > 0) body.operatePair('add');
    });
    return body;
  }

  const allDerivatives = [...derivatives.values()].flatMap((byInput) => [...byInput.values()]);
  const withJacobian = pointwise([...residuals.values(), ...allDerivatives], (body, local, point, rows) => {
    for (const [key, byInput] of derivatives) {
      for (const trial of trials) {
        const slots = trial.slots.filter((slot) => byInput.has(trial.key(slot)));
        const factors = slots.map((slot): [Slot, number] => [slot, local.get(byInput.get(trial.key(slot))!)!]);
        for (const k of slots.length > 0 ? pairsOf(trial.padded) : []) {
          body.store({ at: rowOf(key, trial) + k, base: rows }, 'pair', () => pushSum(body, trial, factors, k, point));
        }
      }
    }
  });

  function contract(body: FunctionBody, test: Block<Test>, firstRow: number): void {
    const depends = (slot: Slot, trial: Block<Input>): boolean =>
      trial.slots.some((own) => derivatives.get(test.key(slot))!.has(trial.key(own)));
    const columns = trials.flatMap((trial, t) => {
      const first = total(trials.slice(0, t).map(({ shapes }) => shapes.length));
      return test.slots.some((slot) => depends(slot, trial))
        ? pairsOf(trial.padded).map((k) => ({ trial, k, column: first + k }))
        : [];
    });
    const shape = body.local(V128);
    const sums = Array.from({ length: ACCUMULATORS }, () => body.local(V128));
    body.loop(test.shapes.length, [1, width], (node, row) => {
      // A pair that overhangs its block spills a zero, which the next block in order overwrites.
      for (let start = 0; start < columns.length; start += ACCUMULATORS) {
        const chunk = columns.slice(start, start + ACCUMULATORS);
        chunk.forEach((_, n) => body.number(0).operatePair('splat').set(sums[n]));
        body.loop(tables.length, [stride, rowsStride], (point, rows) => {
          for (const slot of test.slots) {
            body.load({ at: tablesAt + tableOf(test, slot), base: point, shift: node }, 'both').set(shape);
            chunk.forEach(({ trial, k }, n) => {
              if (!depends(slot, trial)) return;
              body
                .get(sums[n])
                .get(shape)
                .load({ at: rowOf(test.key(slot), trial) + k, base: rows }, 'pair');
              body.operatePair('mul').operatePair('add').set(sums[n]);
            });
          }
        });
        chunk.forEach(({ column }, n) =>
          body.store({ at: matrixAt + firstRow * width + column, base: row }, 'pair', () => body.get(sums[n])),
        );
      }
    });
  }
  tests.forEach((test, t) => contract(withJacobian, test, total(tests.slice(0, t).map(({ shapes }) => shapes.length))));

  const residualOnly = pointwise([...residuals.values()], () => undefined);
  return {
    inputs,
    trials,
    tests,
    parameters,
    matrixAt,
    height,
    width,
    constants: { at: tablesAt, values: tables.flat() },
    residualOnly,
    withJacobian,
  };
}
