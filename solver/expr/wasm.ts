// Just enough of the WebAssembly binary format to compile straight-line kernels.
// Only operations and numbers are emitted, so no text of a case can reach the code.
import { OPERATIONS } from './graph.ts';
import type { Operation } from './graph.ts';
import type { Program } from './program.ts';

export const I32 = 0x7f;
export const F64 = 0x7c;
export const V128 = 0x7b;

/** Operations that are one instruction. The rest are calls to JavaScript's Math. */
const NATIVE: Partial<Record<Operation, number[]>> = {
  abs: [0x99],
  neg: [0x9a],
  floor: [0x9c],
  sqrt: [0x9f],
  add: [0xa0],
  sub: [0xa1],
  mul: [0xa2],
  div: [0xa3],
  min: [0xa4],
  max: [0xa5],
  less: [0x63, 0xb7],
};
const IMPORTED = (Object.keys(OPERATIONS) as Operation[]).filter((op) => !NATIVE[op] && op !== 'select');

function pushUnsigned(bytes: number[], value: number): number[] {
  for (; value > 0x7f; value >>>= 7) bytes.push((value & 0x7f) | 0x80);
  bytes.push(value);
  return bytes;
}

const unsigned = (value: number): number[] => pushUnsigned([], value);
const sized = (bytes: number[]): number[] => unsigned(bytes.length).concat(bytes);
const list = (items: number[][]): number[] => unsigned(items.length).concat(...items);
const name = (text: string): number[] => sized([...text].map((letter) => letter.charCodeAt(0)));
const section = (id: number, items: number[][]): number[] => [id].concat(sized(list(items)));

const float = new Float64Array(1);
const floatBytes = new Uint8Array(float.buffer);

/** An address in doubles: a constant, plus the byte offsets held in up to two locals. */
export interface Address {
  at: number;
  base?: number;
  shift?: number;
}

/** The body of a function without arguments or results, for a stack machine. */
export class FunctionBody {
  private readonly bytes: number[] = [];
  private readonly locals: number[] = [];

  local(type: number): number {
    return this.locals.push(type) - 1;
  }

  private emit(opcode: number, operand: number): this {
    this.bytes.push(opcode);
    pushUnsigned(this.bytes, operand);
    return this;
  }

  get(local: number): this {
    return this.emit(0x20, local);
  }

  set(local: number): this {
    return this.emit(0x21, local);
  }

  /** For integers from zero up. */
  private integer(value: number): this {
    this.bytes.push(0x41);
    for (; value > 0x3f; value >>>= 7) this.bytes.push((value & 0x7f) | 0x80);
    this.bytes.push(value);
    return this;
  }

  number(value: number): this {
    float[0] = value;
    this.bytes.push(0x44, ...floatBytes);
    return this;
  }

  operate(op: 'add' | 'sub' | 'mul'): this {
    this.bytes.push(NATIVE[op]![0]);
    return this;
  }

  /** On pairs of doubles. `splat` makes a pair of one. */
  operatePair(op: 'add' | 'mul' | 'splat'): this {
    return this.emit(0xfd, { add: 0xf0, mul: 0xf2, splat: 0x14 }[op]);
  }

  private pushBase({ base, shift }: Address): this {
    if (base === undefined) return this.integer(0);
    this.get(base);
    if (shift !== undefined) this.get(shift).bytes.push(0x6a);
    return this;
  }

  private access(opcode: number[], { at }: Address): this {
    this.bytes.push(...opcode, 3);
    pushUnsigned(this.bytes, 8 * at);
    return this;
  }

  /** `both` loads one double into both halves of a pair. */
  load(address: Address, as: 'one' | 'pair' | 'both' = 'one'): this {
    return this.pushBase(address).access({ one: [0x2b], pair: [0xfd, 0x00], both: [0xfd, 0x0a] }[as], address);
  }

  store(address: Address, as: 'one' | 'pair', pushValue: () => void): this {
    this.pushBase(address);
    pushValue();
    return this.access(as === 'one' ? [0x39] : [0xfd, 0x0b], address);
  }

  /** Repeats `body`, handing it a local for each stride, to use as the base of an address. Strides count doubles. */
  loop(count: number, strides: number[], body: (...bases: number[]) => void): this {
    const steps = [1, ...strides.map((stride) => 8 * stride)];
    const counters = steps.map(() => this.local(I32));
    for (const counter of counters) this.integer(0).set(counter);
    this.bytes.push(0x03, 0x40);
    body(...counters.slice(1));
    counters.forEach((counter, k) => {
      this.get(counter).integer(steps[k]).bytes.push(0x6a);
      this.set(counter);
    });
    this.get(counters[0]).integer(count).bytes.push(0x49, 0x0d, 0, 0x0b);
    return this;
  }

  /** Runs a program, with `pushSymbol` supplying its inputs. Returns the local that holds each result. */
  run(program: Program, pushSymbol: (name: string) => void): number[] {
    const first = this.locals.length;
    const registers = program.instructions.map(() => this.local(F64));
    program.instructions.forEach((step, k) => {
      if (step.op === 'constant') this.number(step.value);
      else if (step.op === 'symbol') pushSymbol(step.name);
      else {
        const [a, b, c] = step.args.map((arg) => first + arg);
        const native = NATIVE[step.op];
        if (step.op === 'select') this.get(b).get(c).get(a).number(0).bytes.push(0x62, 0x1b);
        else if (native) (step.args.length > 1 ? this.get(a).get(b) : this.get(a)).bytes.push(...native);
        else {
          this.get(a).get(b ?? a);
          this.emit(0x10, IMPORTED.indexOf(step.op));
        }
      }
      this.set(registers[k]);
    });
    return program.results.map((result) => registers[result]);
  }

  encode(): number[] {
    return sized(list(this.locals.map((type) => [1, type])).concat(this.bytes, 0x0b));
  }
}

const DOUBLES_PER_PAGE = 8192;

/** Compiles functions that share a memory of at least `doubles` numbers. */
export function instantiate(
  bodies: FunctionBody[],
  doubles: number,
): { memory: Float64Array; functions: (() => void)[] } {
  const pages = Math.ceil((doubles + 1) / DOUBLES_PER_PAGE);
  const bytes = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0].concat(
    section(1, [
      [0x60, 0, 0],
      [0x60, 2, F64, F64, 1, F64],
    ]),
    section(2, [
      ...IMPORTED.map((op) => [...name('math'), ...name(op), 0, 1]),
      [...name('kernel'), ...name('memory'), 2, 0, ...unsigned(pages)],
    ]),
    section(
      3,
      bodies.map(() => [0]),
    ),
    section(
      7,
      bodies.map((_, k) => [...name(`f${k}`), 0, ...unsigned(IMPORTED.length + k)]),
    ),
    section(
      10,
      bodies.map((body) => body.encode()),
    ),
  );
  const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
  const module = new WebAssembly.Module(Uint8Array.from(bytes));
  const { exports } = new WebAssembly.Instance(module, { math: OPERATIONS, kernel: { memory } });
  return { memory: new Float64Array(memory.buffer), functions: bodies.map((_, k) => exports[`f${k}`] as () => void) };
}
