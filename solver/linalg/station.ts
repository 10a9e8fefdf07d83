// One thread's way into a shared memory: its own instances of the code, and the jobs that it can work at there.
import { TooLargeError } from './errors.ts';
import type { Kernels } from './kernels.ts';

/** A function of (context, task, thread), to be called for each task in any order and on any thread. */
export interface Step {
  /** By default, the kernels. Any other may import what they do, and their exports as `math`. */
  module?: WebAssembly.Module;
  entry: string;
  context: number;
  tasks: number;
}

/** Steps that do not depend on one another. */
export interface Job {
  steps: Step[];
  /** In floating-point operations of the dense kernel. */
  cost: number;
  /** Buffers of `OUTSIDE_BYTES` each, for what the memory has no room for. */
  outside?: SharedArrayBuffer[];
}

export const OUTSIDE_BYTES = 2 ** 26;

type Task = (context: number, task: number, thread: number) => void;

export class Station {
  readonly memory: WebAssembly.Memory;
  readonly module: WebAssembly.Module;
  readonly kernels: Kernels & WebAssembly.Exports;
  private readonly instances = new WeakMap<WebAssembly.Module, WebAssembly.Exports>();
  private readonly imports: WebAssembly.Imports;
  private outside: SharedArrayBuffer[] = [];

  constructor(memory: WebAssembly.Memory, module: WebAssembly.Module) {
    [this.memory, this.module] = [memory, module];
    const copier =
      (outwards: boolean) =>
      (address: number, bytes: number, place: number): void =>
        this.copy(address >>> 0, bytes >>> 0, 16 * (place >>> 0), outwards);
    const outOfAddresses = (): never => {
      throw new TooLargeError();
    };
    this.imports = {
      env: { memory },
      memory: { outOfAddresses },
      store: { copyOut: copier(true), copyIn: copier(false) },
    };
    this.imports.math = this.kernels = new WebAssembly.Instance(module, this.imports).exports as Station['kernels'];
    this.instances.set(module, this.kernels);
  }

  private copy(address: number, bytes: number, place: number, outwards: boolean): void {
    for (let done = 0, length; done < bytes; done += length) {
      const offset = (place + done) % OUTSIDE_BYTES;
      length = Math.min(bytes - done, OUTSIDE_BYTES - offset);
      const inner = new Float64Array(this.memory.buffer, address + done, length / 8);
      const outer = new Float64Array(this.outside[Math.floor((place + done) / OUTSIDE_BYTES)], offset, length / 8);
      if (outwards) outer.set(inner);
      else inner.set(outer);
    }
  }

  entryOf({ module = this.module, entry }: Step): Task {
    if (!this.instances.has(module)) this.instances.set(module, new WebAssembly.Instance(module, this.imports).exports);
    return this.instances.get(module)![entry] as Task;
  }

  /** Does the tasks that `claim` hands out, which count up through all the steps. Returns how many. */
  work({ steps, outside = [] }: Job, thread: number, claim: () => number): number {
    this.outside = outside;
    let [task, first, done] = [claim(), 0, 0];
    for (const step of steps) {
      const entry = task < first + step.tasks ? this.entryOf(step) : undefined;
      for (; entry && task < first + step.tasks; task = claim(), done++) entry(step.context, task - first, thread);
      first += step.tasks;
    }
    return done;
  }
}
