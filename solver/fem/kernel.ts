// Compiles a term into the code for its sites' residuals and exact Jacobians.
// The integrand is differentiated at a point, with respect to the values and reference gradients of its fields.
// The element matrix is then a product of those derivatives with constant tables of shape functions.
//
// The code works in a frame, of which each thread has its own. Its argument is a list of the frames' addresses.
import { gradient } from '../expr/derivative.ts';
import { mul, symbol } from '../expr/graph.ts';
import type { Expr } from '../expr/graph.ts';
import { flatten } from '../expr/program.ts';
import type { Program } from '../expr/program.ts';
import { encodeModule, FRAME, FunctionBody, I32, TASK, THREAD, V128 } from '../expr/wasm.ts';
import { inputKey, SLOTS, testKey } from './form.ts';
import type { Basis, Slot, Term } from './form.ts';

/** One of a term's inputs or tests, cut down to the shape functions that do not vanish at its points. */
export interface Block {
  index: number;
  shapes: number[];
}

/**
 * A frame starts with these addresses: for each site, those of its inputs' values; its residuals; their weights; its
 * matrix, row by row; and for each task, its first site and its count of sites.
 */
export const HEADER = ['sources', 'residuals', 'weights', 'matrices', 'tasks'] as const;

/** Places and sizes are counted in doubles. */
export interface Kernel {
  inputs: Block[];
  /** The inputs that have unknowns, in the order of the matrix's columns. */
  trials: Block[];
  tests: Block[];
  parameters: { name: string; at: number }[];
  height: number;
  width: number;
  frameSize: number;
  /** To be copied to each frame once. */
  constants: { at: number; values: number[] };
  /** Of one site, in floating-point operations of the dense kernel. */
  costs: { residual: number; jacobian: number };
  /** A module, with a function for each of the costs. */
  code: Uint8Array<ArrayBuffer>;
}

interface Laid extends Block {
  key(slot: Slot): string;
  slots: Slot[];
  /** The count of shapes, rounded up to whole pairs. */
  padded: number;
  /** Where the table of its first slot starts, within the tables of one quadrature point. */
  table: number;
  /** Where an input's values go, or where a test's residuals come out. */
  at: number;
  /** The place of its first shape among those of all the inputs, or of all the tests. */
  first: number;
}

/** As many pairs as the processor can sum in registers. */
const ACCUMULATORS = 11;
/** What a pointwise operation costs, beside one of the dense kernel. */
const SCALAR_COST = 8;
const WEIGHT = 'quadrature:weight';

const total = (counts: number[]): number => counts.reduce((sum, count) => sum + count, 0);
const shapeCount = (blocks: Block[]): number => total(blocks.map(({ shapes }) => shapes.length));
const tableOf = (block: Laid, slot: Slot): number => block.table + block.slots.indexOf(slot) * block.padded;

/** With `fused`, the code needs relaxed SIMD. */
export function compileKernel(term: Term, fused: boolean): Kernel {
  let frameSize = 4;
  const allocate = (count: number): number => (frameSize += count + (count % 2)) - count - (count % 2);
  const residuals = gradient(mul(term.integrand, symbol(WEIGHT)), (name) => name.startsWith('test:'));
  const residualProgram = flatten([...residuals.values()]);
  const used = new Set<string>();
  for (const step of residualProgram.instructions) if (step.op === 'symbol') used.add(step.name);

  // Each point's tables start with its weight.
  const tables = term.quadrature.map(({ weight }) => [weight, 0]);
  const shared = new Map<Basis, Map<string, Pick<Laid, 'shapes' | 'padded' | 'table'>>>();
  function tabulate(basis: Basis, slots: Slot[]): Pick<Laid, 'shapes' | 'padded' | 'table'> {
    const atPoints = term.quadrature.map(({ xi, eta }) => basis(xi, eta));
    const shapes = [...atPoints[0].value.keys()].filter((k) =>
      atPoints.some((shape) => slots.some((slot) => shape[slot][k] !== 0)),
    );
    const [padded, table] = [shapes.length + (shapes.length % 2), tables[0].length];
    atPoints.forEach((shape, q) => {
      for (const slot of slots) for (let k = 0; k < padded; k++) tables[q].push(shape[slot][shapes[k]] ?? 0);
    });
    return { shapes, padded, table };
  }
  function blocksOf(
    sources: { basis: Basis }[],
    keyOf: typeof inputKey,
    wanted: { has(key: string): boolean },
  ): Laid[] {
    const blocks: Laid[] = [];
    sources.forEach(({ basis }, index) => {
      const key = (slot: Slot): string => keyOf(index, slot);
      const slots = SLOTS.filter((slot) => wanted.has(key(slot)));
      if (slots.length === 0) return;
      const bySlots = shared.get(basis) ?? shared.set(basis, new Map()).get(basis)!;
      if (!bySlots.has(slots.join())) bySlots.set(slots.join(), tabulate(basis, slots));
      const { shapes, padded, table } = bySlots.get(slots.join())!;
      blocks.push({ index, key, slots, shapes, padded, table, at: allocate(padded), first: shapeCount(blocks) });
    });
    return blocks;
  }
  const inputs = blocksOf(term.inputs, inputKey, used);
  const tests = blocksOf(term.tests, testKey, residuals);
  const trials = inputs.filter(({ index }) => term.inputs[index].field.unknown);
  const weighted = tests.some(({ index }) => term.tests[index].weight);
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
  const [height, width] = [tests, trials].map(shapeCount);

  // At each point, each slot of each test has a row of derivatives with respect to the unknowns.
  const rowLength = total(trials.map(({ padded }) => padded));
  const testKeys = [...residuals.keys()];
  const rowsStride = rowLength * testKeys.length;
  const rowsAt = allocate(rowsStride * tables.length);
  const rowOf = (key: string, trial: Laid): number =>
    rowsAt +
    rowLength * testKeys.indexOf(key) +
    total(trials.slice(0, trials.indexOf(trial)).map(({ padded }) => padded));

  const overPoints = (body: FunctionBody, atPoint: (point: number, rows: number) => void): unknown =>
    body.loop(
      () => body.integer(tables.length),
      [stride, rowsStride].map((doubles) => ({ from: FRAME, step: 8 * doubles })),
      atPoint,
    );

  /** Shape functions k and k + 1 of a block, summed over its slots with a factor for each. */
  function pushSum(body: FunctionBody, block: Laid, factors: [Slot, number][], k: number, point: number): void {
    // A fused multiply-add takes its addend last, so all the operands are pushed before any is used.
    for (const [slot, factor] of factors) {
      body.get(factor).load({ at: tablesAt + tableOf(block, slot) + k, base: point }, 'pair');
      if (!fused) body.operatePair('mul');
    }
    if (fused) body.operatePair('mul');
    for (let n = 1; n < factors.length; n++) body.operatePair(fused ? 'multiplyAdd' : 'add');
  }

  /** For each slot, a local that has its factor in both halves. */
  function splats(body: FunctionBody, slots: Slot[], localOf: (slot: Slot) => number): [Slot, number][] {
    const first = body.local(V128, slots.length);
    return slots.map((slot, n) => {
      body
        .get(localOf(slot))
        .operatePair('splat')
        .set(first + n);
      return [slot, first + n];
    });
  }

  function gather(body: FunctionBody, sources: number): void {
    for (const { at, shapes, first } of inputs) {
      // Values are taken from the first node's, so that a tiny element far from the origin keeps its digits.
      for (let k = 0; k < shapes.length; k++) {
        body.store({ at: at + k }, 'one', () => {
          body.get(sources).integerAt(first + k);
          body.numberAt();
          if (k > 0) body.load({ at }).operate('sub');
        });
      }
    }
    for (const { at, padded } of tests)
      for (let k = 0; k < padded; k += 2) body.store({ at: at + k }, 'pair', () => body.number(0).operatePair('splat'));
  }

  function atPoint(body: FunctionBody, program: Program, roots: Expr[], point: number): Map<Expr, number> {
    const results = body.run(program, (name) => {
      if (name === WEIGHT) return body.load({ at: tablesAt, base: point });
      if (!inputOf.has(name)) return body.load(parameters.find((parameter) => parameter.name === name)!);
      const { block, slot } = inputOf.get(name)!;
      const table = tablesAt + tableOf(block, slot);
      if (slot === 'value') body.load(block);
      for (let k = 1; k < block.shapes.length; k++) {
        body.load({ at: block.at + k }).load({ at: table + k, base: point });
        body.operate('mul');
        if (k > 1 || slot === 'value') body.operate('add');
      }
      if (slot !== 'value' && block.shapes.length === 1) body.number(0);
    });
    const local = new Map(roots.map((root, k) => [root, results[k]]));
    for (const test of tests) {
      const factors = splats(body, test.slots, (slot) => local.get(residuals.get(test.key(slot))!)!);
      for (let k = 0; k < test.padded; k += 2) {
        body.store({ at: test.at + k }, 'pair', () => {
          pushSum(body.load({ at: test.at + k }, 'pair'), test, factors, k, point);
          body.operatePair('add');
        });
      }
    }
    return local;
  }

  function storeRows(body: FunctionBody, local: Map<Expr, number>, point: number, rows: number): void {
    for (const [key, byInput] of derivatives) {
      for (const trial of trials) {
        const slots = trial.slots.filter((slot) => byInput.has(trial.key(slot)));
        if (slots.length === 0) continue;
        const [factors, at] = [
          splats(body, slots, (slot) => local.get(byInput.get(trial.key(slot))!)!),
          rowOf(key, trial),
        ];
        for (let k = 0; k < trial.padded; k += 2)
          body.store({ at: at + k, base: rows }, 'pair', () => pushSum(body, trial, factors, k, point));
      }
    }
  }

  let products = 0;
  /** Entries that no derivative reaches are never written, and stay zero. */
  function contract(body: FunctionBody, test: Laid, matrix: number, weights: number): void {
    const columns = trials.flatMap((trial, t) => {
      const first = shapeCount(trials.slice(0, t));
      const rowsBySlot = test.slots.map((slot) =>
        trial.slots.some((own) => derivatives.get(test.key(slot))!.has(trial.key(own)))
          ? rowOf(test.key(slot), trial)
          : undefined,
      );
      return rowsBySlot.some((row) => row !== undefined)
        ? Array.from({ length: trial.padded / 2 }, (_, pair) => {
            const k = 2 * pair;
            return { rowsBySlot, k, column: first + k, whole: k + 1 < trial.shapes.length };
          })
        : [];
    });
    if (columns.length === 0) return;
    const shape = body.local(V128);
    const sums = body.local(V128, ACCUMULATORS);
    const size = Math.ceil(columns.length / Math.ceil(columns.length / ACCUMULATORS));
    const walkers = [{ step: 8 }, { from: matrix, step: 8 * width }];
    const overRows = (node: number, row: number): void => {
      for (let start = 0; start < columns.length; start += size) {
        const chunk = columns.slice(start, start + size);
        for (let n = 0; n < chunk.length; n++)
          body
            .number(0)
            .operatePair('splat')
            .set(sums + n);
        overPoints(body, (point, rows) => {
          test.slots.forEach((slot, s) => {
            body.load({ at: tablesAt + tableOf(test, slot), base: point, shift: node }, 'both').set(shape);
            chunk.forEach(({ rowsBySlot, k }, n) => {
              if (rowsBySlot[s] === undefined) return;
              body.get(shape).load({ at: rowsBySlot[s] + k, base: rows }, 'pair');
              if (fused) body.get(sums + n).operatePair('multiplyAdd');
              else
                body
                  .operatePair('mul')
                  .get(sums + n)
                  .operatePair('add');
              body.set(sums + n);
              products += 4 * test.shapes.length;
            });
          });
        });
        chunk.forEach(({ column, whole }, n) =>
          body.store({ at: test.first * width + column, base: row }, whole ? 'pair' : 'first', () => {
            body.get(sums + n);
            if (weighted) body.load({ at: test.first, base: weights, shift: node }, 'both').operatePair('mul');
          }),
        );
      }
    };
    body.loop(() => body.integer(test.shapes.length), walkers, overRows);
  }

  function overSites(program: Program, roots: Expr[], withJacobian: boolean): FunctionBody {
    const body = new FunctionBody();
    body.get(FRAME).get(THREAD).integer(4).operateInteger('mul').operateInteger('add').integerAt(0).set(FRAME);
    body.get(FRAME).integerAt(HEADER.indexOf('tasks'));
    body.get(TASK).integer(8).operateInteger('mul').operateInteger('add').set(TASK);
    const walkers = [4 * shapeCount(inputs), 8 * height, 8 * height, 8 * height * width].map((step, k) => {
      const from = body.local(I32);
      body.get(FRAME).integerAt(k).get(TASK).integerAt(0);
      body.integer(step).operateInteger('mul').operateInteger('add').set(from);
      return { from, step };
    });
    const atSite = (sources: number, sums: number, weights: number, matrix: number): void => {
      gather(body, sources);
      overPoints(body, (point, rows) => {
        const local = atPoint(body, program, roots, point);
        if (withJacobian) storeRows(body, local, point, rows);
      });
      for (const test of tests) {
        for (let k = 0; k < test.shapes.length; k++) {
          body.store({ at: test.first + k, base: sums }, 'one', () => {
            body.load({ at: test.at + k });
            if (weighted) body.load({ at: test.first + k, base: weights }).operate('mul');
          });
        }
        if (withJacobian) contract(body, test, matrix, weights);
      }
    };
    return body.loop(() => body.get(TASK).integerAt(1), walkers, atSite);
  }

  const roots = [...residuals.values(), ...[...derivatives.values()].flatMap((byInput) => [...byInput.values()])];
  const program = flatten(roots);
  const code = encodeModule({
    residual: overSites(residualProgram, [...residuals.values()], false),
    jacobian: overSites(program, roots, true),
  });
  const costOf = ({ instructions }: Program, more: number): number =>
    tables.length * (SCALAR_COST * (instructions.length + 4 * shapeCount(inputs)) + more);
  const plain = (blocks: Laid[]): Block[] => blocks.map(({ index, shapes }) => ({ index, shapes }));
  return {
    ...{ inputs: plain(inputs), trials: plain(trials), tests: plain(tests), parameters, height, width, frameSize },
    constants: { at: tablesAt, values: tables.flat() },
    costs: { residual: costOf(residualProgram, 0), jacobian: costOf(program, products + 8 * rowsStride) },
    code,
  };
}
