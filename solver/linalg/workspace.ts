// One instance of the WebAssembly kernels, and the allocator of its memory.
import { fused, portable } from './kernels.generated.ts';

/** See assembly/ for what each does. Addresses and strides are in bytes. */
export interface Kernels {
  memory: WebAssembly.Memory;
  heapBase(): number;
  beginFactorisation(threshold: number, norms: number, negligible: number): void;
  beginAssembly(rowPlaces: number, columnPlaces: number, rowScale: number, columnScale: number, norms: number): void;
  addBlock(
    front: number,
    stride: number,
    height: number,
    width: number,
    rows: number,
    columns: number,
    values: number,
    scratch: number,
  ): void;
  addEntry(front: number, stride: number, row: number, column: number, value: number): void;
  addProduct(
    count: number,
    height: number,
    width: number,
    rows: number,
    columns: number,
    values: number,
    absolute: boolean,
    x: number,
    out: number,
    scratch: number,
  ): void;
  addTransposedMagnitudes(
    count: number,
    height: number,
    width: number,
    rows: number,
    columns: number,
    values: number,
    y: number,
    out: number,
  ): void;
  scratchBytes(stride: number): number;
  recordBound(order: number, candidates: number): number;
  extendAdd(
    parent: number,
    parentStride: number,
    rowPlaces: number,
    columnPlaces: number,
    block: number,
    stride: number,
    order: number,
    rows: number,
    columns: number,
    scratch: number,
  ): void;
  factorFront(
    values: number,
    stride: number,
    order: number,
    rows: number,
    columns: number,
    leading: number,
    candidates: number,
    scratch: number,
    records: number,
  ): number;
  recordsEnd(): number;
  singularColumn(): number;
  flopCount(): number;
  entryCount(): number;
  forward(start: number, end: number, rhs: number): void;
  backward(start: number, end: number, rhs: number, solution: number): void;
}

const PAGE_BYTES = 2 ** 16;
const ADDRESS_LIMIT = 2 ** 32 - PAGE_BYTES;
const CACHE_LINE = 64;

const modules = new Map<boolean, WebAssembly.Module>();

function decode(base64: string): Uint8Array<ArrayBuffer> {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

function kernelModule(allowFused: boolean): WebAssembly.Module {
  let module = modules.get(allowFused);
  if (!module) {
    const bytes = decode(allowFused ? fused : portable);
    module = allowFused && !WebAssembly.validate(bytes) ? kernelModule(false) : new WebAssembly.Module(bytes);
    modules.set(allowFused, module);
  }
  return module;
}

/** Blocks come in powers of two. What is never touched of one costs address space, not memory. */
function sizeClass(bytes: number): number {
  return Math.ceil(Math.log2(Math.max(bytes, CACHE_LINE)));
}

export class Workspace {
  readonly kernels: Kernels;
  /** Views of the whole memory. Any allocation may replace them. */
  float64: Float64Array;
  int32: Int32Array;
  private top: number;
  private readonly borrowed = new Map<number, number>();
  private readonly returned: number[][] = Array.from({ length: 64 }, (): number[] => []);

  constructor(allowFused: boolean) {
    this.kernels = new WebAssembly.Instance(kernelModule(allowFused)).exports as unknown as Kernels;
    this.top = this.kernels.heapBase();
    this.float64 = new Float64Array(this.kernels.memory.buffer);
    this.int32 = new Int32Array(this.kernels.memory.buffer);
  }

  /** Bytes handed out so far. */
  get bytes(): number {
    return this.top;
  }

  /** Makes room for this many more bytes in one step, as each growth of the memory is slow. */
  expect(bytes: number): void {
    const { memory } = this.kernels;
    const missing = Math.min(this.top + bytes, ADDRESS_LIMIT) - memory.buffer.byteLength;
    if (missing <= 0) return;
    memory.grow(Math.ceil(missing / PAGE_BYTES));
    this.float64 = new Float64Array(memory.buffer);
    this.int32 = new Int32Array(memory.buffer);
  }

  /** A block for the life of the workspace. */
  allocate(bytes: number): number {
    const address = Math.ceil(this.top / CACHE_LINE) * CACHE_LINE;
    if (address + bytes > ADDRESS_LIMIT) {
      throw new RangeError(
        'The frontal matrices of this system need more than the 4 GiB that WebAssembly can address.',
      );
    }
    this.top = address + bytes;
    if (this.top > this.float64.byteLength) this.expect(this.top / 4);
    return address;
  }

  /** A block to give back. The one given back last goes out first, while it is still in the cache. */
  borrow(bytes: number): number {
    const size = sizeClass(bytes);
    const address = this.returned[size].pop() ?? this.allocate(2 ** size);
    this.borrowed.set(address, size);
    return address;
  }

  giveBack(address: number): void {
    this.returned[this.borrowed.get(address)!].push(address);
    this.borrowed.delete(address);
  }

  giveBackAll(): void {
    for (const address of this.borrowed.keys()) this.giveBack(address);
  }
}
