// A graph as straight-line code, with equal subexpressions merged. It is interpreted here and compiled in wasm.ts.
import { OPERATIONS, perform, topologicalOrder } from './graph.ts';
import type { Expr, Operation } from './graph.ts';

/** An operation's arguments are the indices of earlier instructions. */
export type Instruction =
  { op: 'constant'; value: number } | { op: 'symbol'; name: string } | { op: Operation; args: number[] };

export interface Program {
  instructions: Instruction[];
  /** The instruction that gives each root. */
  results: number[];
}

const CODES = Object.fromEntries(Object.keys(OPERATIONS).map((op, k) => [op, k]));
/** Two arguments below this, and an operation's code, fit one number exactly. */
const PACKED = 2 ** 24;

export function flatten(roots: readonly Expr[]): Program {
  const instructions: Instruction[] = [];
  const byKey = new Map<string | number, number>();
  const byNode = new Map<Expr, number>();
  for (const node of topologicalOrder(roots)) {
    let instruction = node as Instruction;
    let key: string | number;
    if (node.op === 'constant') key = `=${node.value}`;
    else if (node.op === 'symbol') key = `$${node.name}`;
    else {
      const { op } = node;
      const args = node.args.map((arg) => byNode.get(arg)!);
      if ((op === 'add' || op === 'mul') && args[0] > args[1]) args.reverse();
      instruction = { op, args };
      const packs = args.length < 3 && instructions.length < PACKED;
      key = packs ? (args[args.length - 1] * PACKED + args[0]) * 32 + CODES[op] : `${op} ${args}`;
    }
    let index = byKey.get(key);
    if (index === undefined) byKey.set(key, (index = instructions.push(instruction) - 1));
    byNode.set(node, index);
  }
  return { instructions, results: roots.map((root) => byNode.get(root)!) };
}

export type SymbolValues = Pick<ReadonlyMap<string, number>, 'get'>;

const NAMES = Object.keys(OPERATIONS) as Operation[];
const { add: ADD, sub: SUB, mul: MUL, div: DIV, select: SELECT } = CODES;

/** Gives the value of every instruction, in an array that the next call reuses. A symbol without a value is NaN. */
export function interpreter({ instructions }: Program): (values: SymbolValues) => Float64Array {
  const registers = new Float64Array(instructions.length);
  const symbols: { name: string; register: number }[] = [];
  // For each operation: its code, its register, and those of three arguments.
  const steps: number[] = [];
  instructions.forEach((step, register) => {
    if (step.op === 'constant') registers[register] = step.value;
    else if (step.op === 'symbol') symbols.push({ name: step.name, register });
    else steps.push(CODES[step.op], register, step.args[0], step.args[1] ?? step.args[0], step.args[2] ?? 0);
  });
  return (values) => {
    for (const { name, register } of symbols) registers[register] = values.get(name) ?? NaN;
    for (let k = 0; k < steps.length; k += 5) {
      const code = steps[k];
      const a = registers[steps[k + 2]];
      const b = registers[steps[k + 3]];
      // The commonest are spelt out, since a call through the table costs more than they do.
      if (code === MUL) registers[steps[k + 1]] = a * b;
      else if (code === ADD) registers[steps[k + 1]] = a + b;
      else if (code === SUB) registers[steps[k + 1]] = a - b;
      else if (code === DIV) registers[steps[k + 1]] = a / b;
      else if (code === SELECT) registers[steps[k + 1]] = a !== 0 ? b : registers[steps[k + 4]];
      else registers[steps[k + 1]] = perform(NAMES[code], a, b, a);
    }
    return registers;
  };
}

/** For a formula that is evaluated many times. */
export function evaluator(expr: Expr): (values: SymbolValues) => number {
  const program = flatten([expr]);
  const [run, [result]] = [interpreter(program), program.results];
  return (values) => run(values)[result];
}

const EVALUATORS = new WeakMap<Expr, ReturnType<typeof evaluator>>();

export function evaluate(expr: Expr, values: SymbolValues): number {
  if (expr.op === 'constant') return expr.value;
  if (!EVALUATORS.has(expr)) EVALUATORS.set(expr, evaluator(expr));
  return EVALUATORS.get(expr)!(values);
}
