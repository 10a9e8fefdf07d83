// Just enough of the WebAssembly binary format to compile straight-line kernels.
// Only operations and numbers are emitted, so no text of a case can reach the code.
import { OPERATIONS } from './graph.ts';
import type { Operation } from './graph.ts';
import type { Program } from './program.ts';

export const I32 = 0x7f;
export const F64 = 0x7c;
export const V128 = 0x7b;

/** Operations that are one instruction. The rest are imported from `math`, and all take two numbers. */
const NATIVE: Partial<Record<Operation, number>> = {
  ...{ abs: 0x99, neg: 0x9a, floor: 0x9c, sqrt: 0x9f, add: 0xa0, sub: 0xa1 },
  ...{ mul: 0xa2, div: 0xa3, min: 0xa4, max: 0xa5, less: 0x63 },
};
const IMPORTED = (Object.keys(OPERATIONS) as Operation[]).filter((op) => !NATIVE[op] && op !== 'select');
const ON_PAIRS = { add: 0xf0, mul: 0xf2, splat: 0x14, multiplyAdd: 0x107 };
const ON_INTEGERS = { add: 0x6a, mul: 0x6c };
const VECTOR = 0xfd;

const float = new Float64Array(1);
const floatBytes = new Uint8Array(float.buffer);

class Bytes {
  private all = new Uint8Array(256);
  private length = 0;

  get written(): Uint8Array<ArrayBuffer> {
    return this.all.subarray(0, this.length);
  }

  private need(count: number): void {
    if (this.length + count <= this.all.length) return;
    const larger = new Uint8Array(4 * (this.length + count));
    larger.set(this.written);
    this.all = larger;
  }

  /** A byte, and then perhaps a number from zero up, in as many bytes as it needs. */
  put(byte: number, value = -1, signed = false): this {
    if (this.length + 6 > this.all.length) this.need(6);
    const { all } = this;
    let { length } = this;
    if (byte >= 0) all[length++] = byte;
    for (const most = signed ? 0x3f : 0x7f; value > most; value >>= 7) all[length++] = (value & 0x7f) | 0x80;
    if (value >= 0) all[length++] = value;
    this.length = length;
    return this;
  }

  append(bytes: ArrayLike<number>): this {
    this.need(bytes.length);
    this.all.set(bytes, this.length);
    this.length += bytes.length;
    return this;
  }

  sized({ written }: Bytes): this {
    return this.put(-1, written.length).append(written);
  }

  name(text: string): this {
    return this.put(-1, text.length).append(Array.from(text, (letter) => letter.charCodeAt(0)));
  }
}

/** An address in doubles: a constant, plus the bytes held in up to two locals. By default the base is the frame. */
export interface Address {
  at: number;
  base?: number;
  shift?: number;
}

/** The three integer arguments of every function. */
export const [FRAME, TASK, THREAD] = [0, 1, 2];

/** The body of a function without results, for a stack machine. */
export class FunctionBody {
  private readonly bytes = new Bytes();
  /** In runs: how many, and of what type. */
  private readonly locals: [number, number][] = [];
  private localCount = 3;

  /** The first of `count` new ones. */
  local(type: number, count = 1): number {
    this.locals.push([count, type]);
    return (this.localCount += count) - count;
  }

  private emit(opcode: number, operand?: number): this {
    this.bytes.put(opcode, operand);
    return this;
  }

  get(local: number): this {
    return this.emit(0x20, local);
  }

  set(local: number): this {
    return this.emit(0x21, local);
  }

  /** For integers from zero up. */
  integer(value: number): this {
    this.bytes.put(0x41, value, true);
    return this;
  }

  number(value: number): this {
    float[0] = value;
    this.bytes.put(0x44).append(floatBytes);
    return this;
  }

  operate(op: 'add' | 'sub' | 'mul'): this {
    return this.emit(NATIVE[op]!);
  }

  /** On pairs of doubles. `splat` makes a pair of one, and `multiplyAdd` needs relaxed SIMD. */
  operatePair(op: keyof typeof ON_PAIRS): this {
    return this.emit(VECTOR, ON_PAIRS[op]);
  }

  operateInteger(op: keyof typeof ON_INTEGERS): this {
    return this.emit(ON_INTEGERS[op]);
  }

  private pushBase({ base = FRAME, shift }: Address): this {
    this.get(base);
    return shift === undefined ? this : this.get(shift).operateInteger('add');
  }

  /** `both` loads one double into both halves of a pair. */
  load(address: Address, as: 'one' | 'pair' | 'both' = 'one'): this {
    this.pushBase(address);
    return (as === 'one' ? this.emit(0x2b) : this.emit(VECTOR, as === 'pair' ? 0 : 0x0a)).emit(3, 8 * address.at);
  }

  /** Replaces the address on the stack with the integer that is so many after it. */
  integerAt(index: number): this {
    return this.emit(0x28).emit(2, 4 * index);
  }

  /** Replaces the address on the stack with the double there. */
  numberAt(): this {
    return this.emit(0x2b).emit(3, 0);
  }

  /** `first` stores the first half of a pair. */
  store(address: Address, as: 'one' | 'pair' | 'first', pushValue: () => void): this {
    this.pushBase(address);
    pushValue();
    (as === 'one' ? this.emit(0x39) : this.emit(VECTOR, as === 'pair' ? 0x0b : 0x5b)).emit(3, 8 * address.at);
    return as === 'first' ? this.emit(0) : this;
  }

  /**
   * Repeats `body` at least once, as often as `pushCount` says. It hands over a pointer for each of `walkers`, which
   * starts at a local's value or at zero, and steps on by so many bytes.
   */
  loop(pushCount: () => void, walkers: { from?: number; step: number }[], body: (...pointers: number[]) => void): this {
    const first = this.local(I32, walkers.length + 1);
    const left = first + walkers.length;
    walkers.forEach(({ from }, k) => (from === undefined ? this.integer(0) : this.get(from)).set(first + k));
    pushCount();
    this.set(left).emit(0x03).emit(0x40);
    body(...walkers.map((_, k) => first + k));
    for (const [k, { step }] of walkers.entries())
      this.get(first + k)
        .integer(step)
        .operateInteger('add')
        .set(first + k);
    return this.get(left).integer(1).emit(0x6b).emit(0x22, left).emit(0x0d, 0).emit(0x0b);
  }

  /** Runs a program, with `pushSymbol` supplying its inputs. Returns the local that holds each result. */
  run({ instructions, results }: Program, pushSymbol: (name: string) => void): number[] {
    const first = this.local(F64, instructions.length);
    for (let k = 0; k < instructions.length; k++) {
      const step = instructions[k];
      if (step.op === 'constant') this.number(step.value);
      else if (step.op === 'symbol') pushSymbol(step.name);
      else {
        const { op, args } = step;
        const native = NATIVE[op];
        if (op === 'select') this.get(first + args[1]).get(first + args[2]);
        this.get(first + args[0]);
        if (op === 'select') this.number(0).emit(0x62).emit(0x1b);
        else if (!native) this.get(first + args[args.length - 1]).emit(0x10, IMPORTED.indexOf(op));
        else (args.length > 1 ? this.get(first + args[1]) : this).emit(native);
        if (op === 'less') this.emit(0xb7);
      }
      this.set(first + k);
    }
    return results.map((result) => first + result);
  }

  encode(): Bytes {
    const whole = new Bytes().put(-1, this.locals.length);
    for (const [count, type] of this.locals) whole.put(-1, count).put(type);
    return whole.append(this.bytes.written).put(0x0b);
  }
}

const MOST_PAGES = 65535;

/** The types and the imports, which every module has. */
function preamble(): Uint8Array {
  const types = new Bytes().append([2, 0x60, 3, I32, I32, I32, 0, 0x60, 2, F64, F64, 1, F64]);
  const imports = new Bytes().put(IMPORTED.length + 1);
  for (const op of IMPORTED) imports.name('math').name(op).put(0, 1);
  imports.name('env').name('memory').put(2, 3).put(0, MOST_PAGES);
  return new Bytes().append([0, 0x61, 0x73, 0x6d, 1, 0, 0, 0]).put(1).sized(types).put(2).sized(imports).written;
}

let start: Uint8Array | undefined;

/** A module that exports functions by these names, and imports the shared memory `env.memory`. */
export function encodeModule(functions: Record<string, FunctionBody>): Uint8Array<ArrayBuffer> {
  const named = Object.entries(functions);
  const [types, exports, code] = [0, 1, 2].map(() => new Bytes().put(named.length));
  named.forEach(([name, body], k) => {
    types.put(0);
    exports.name(name).put(0, IMPORTED.length + k);
    code.sized(body.encode());
  });
  const whole = new Bytes().append((start ??= preamble()));
  return whole.put(3).sized(types).put(7).sized(exports).put(10).sized(code).written;
}
