// A WebAssembly memory that several threads can work in, and its allocator. Its views stay valid as it grows.
import { machine } from '../machine.ts';
import { kernelModule } from './kernels.ts';
import type { Kernels } from './kernels.ts';
import { Station } from './station.ts';
import type { Job } from './station.ts';

const PAGE_BYTES = 2 ** 16;
export const ADDRESS_LIMIT = 2 ** 32 - PAGE_BYTES;
const MOST_BALLAST = 2 ** 28;

/** The last to be released. Touching fresh memory costs more than most of the work that is done in it. */
let spare: Station | undefined;

export class Workspace {
  readonly kernels: Kernels;
  readonly team = machine.team;
  private station?: Station;
  /** The garbage collector does not weigh shared memory. It weighs this, which is never touched and so costs nothing. */
  private ballast = new ArrayBuffer(0);

  constructor(allowFused = true) {
    const module = kernelModule(allowFused);
    if (spare?.module === module) [this.station, spare] = [spare, undefined];
    this.station ??= new Station(
      new WebAssembly.Memory({ initial: 16, maximum: ADDRESS_LIMIT / PAGE_BYTES, shared: true }),
      module,
    );
    this.kernels = this.station.kernels;
    this.kernels.rewind(0);
  }

  get buffer(): ArrayBufferLike {
    return this.station!.memory.buffer;
  }

  /** Bytes handed out so far. */
  get bytes(): number {
    return this.kernels.mark() >>> 0;
  }

  /** The address of a block of zeros. */
  allocate(bytes: number): number {
    return this.kernels.allocate(bytes) >>> 0;
  }

  /** The same, for a block that may hold anything. */
  reserve(bytes: number): number {
    return this.kernels.reserve(bytes) >>> 0;
  }

  reals(length: number): Float64Array {
    const address = this.allocate(8 * length);
    return new Float64Array(this.buffer, address, length);
  }

  ints(length: number): Int32Array {
    const address = this.allocate(4 * length);
    return new Int32Array(this.buffer, address, length);
  }

  /** The address of a copy of some integers or addresses. */
  store(numbers: ArrayLike<number>): number {
    const copy = this.ints(numbers.length);
    copy.set(numbers);
    return copy.byteOffset;
  }

  run(job: Job): void {
    const weight = Math.min(this.bytes, MOST_BALLAST);
    if (weight > 1.5 * this.ballast.byteLength) this.ballast = new ArrayBuffer(weight);
    this.team.run(this.station!, job);
  }

  /** Hands the memory on to the next workspace. Nothing in this one may be used again. */
  release(): void {
    if (!this.station) return;
    this.team.forget(this.station);
    [spare, this.station] = [this.station, undefined];
  }
}
