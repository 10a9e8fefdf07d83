// The compiled kernels of assembly/, which says what each does. Addresses are in bytes.
import { fused, portable } from './kernels.generated.ts';

export interface Kernels {
  allocate(bytes: number): number;
  reserve(bytes: number): number;
  mark(): number;
  rewind(mark: number): void;

  firstStray(indices: number, count: number, size: number): number;
  analyse(matrix: number): number;
  makeSolver(given: number, threads: number, scratchBytes: number, threshold: number): number;
  beginFactorisation(
    solver: number,
    start: number,
    room: number,
    heap: number,
    resident: number,
    outside: number,
    negligible: number,
  ): void;
  tally(solver: number, out: number): void;
  setWindow(solver: number, thread: number, window: number): void;
  beginSubstitution(solver: number, vector: number): void;
  endSubstitution(solver: number, vector: number): void;

  scatter(sums: number, rows: number, count: number, out: number): void;
  finishProduct(product: number, out: number): void;
  columnSums(matrix: number, y: number, out: number): void;

  firstOutside(vector: number, size: number, low: number, high: number): number;
  invert(vector: number, size: number): void;
  combine(out: number, a: number, factor: number, b: number, size: number): void;
  largestProduct(a: number, b: number, size: number): number;
  largestQuotient(a: number, b: number, size: number): number;
}

/** The module in single precision has only the tasks of a factorisation and of a substitution. */
export type Precision = 'double' | 'single';

const modules = new Map<string, WebAssembly.Module>();

function decode(base64: string): Uint8Array<ArrayBuffer> {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

export function kernelModule(allowFused: boolean, precision: Precision = 'double'): WebAssembly.Module {
  const code = (allowFused ? fused : portable)[precision];
  if (!modules.has(code)) {
    try {
      modules.set(code, new WebAssembly.Module(decode(code)));
    } catch (error) {
      if (!(allowFused && error instanceof WebAssembly.CompileError)) throw error;
      modules.set(code, kernelModule(false, precision));
    }
  }
  return modules.get(code)!;
}

/** Whether the engine has relaxed SIMD, and with it a fused multiply-add. */
export const canFuse = (): boolean => kernelModule(true) !== modules.get(portable.double);
