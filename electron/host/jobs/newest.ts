// Jobs for one window, in a process that stays warm. A slider asks faster than they are done, so only the newest
// request waits its turn.
import type { JobEnd, JobRequest } from './messages.ts';
import type { JobProcess } from './runner.ts';
import { IDLE, takeProcess } from './spare.ts';

/** A function is asked only when its turn comes, and is told whether the process has done a job before. */
type Request = JobRequest | ((warm: boolean) => JobRequest);

export class Newest {
  readonly #patience: number;
  #process?: JobProcess;
  #busy = false;
  #waiting?: { request: Request; resolve(end: JobEnd): void };
  /** Ends the process. */
  #timer?: NodeJS.Timeout;

  /** A stale job that keeps a newer one waiting for `patience` milliseconds is worth less than a new process costs. */
  constructor(patience: number) {
    this.#patience = patience;
  }

  /** It ends as stopped if it gave way to a newer request. */
  perform(request: Request): Promise<JobEnd> {
    return new Promise((resolve) => {
      if (this.#busy && !this.#waiting) this.#endAfter(this.#patience);
      this.#waiting?.resolve({ type: 'stopped' });
      this.#waiting = { request, resolve };
      if (!this.#busy) this.#next();
    });
  }

  stop(): void {
    this.#waiting?.resolve({ type: 'stopped' });
    this.#waiting = undefined;
    this.#process?.stop();
    clearTimeout(this.#timer);
  }

  #endAfter(delay: number): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#process?.stop(), delay);
  }

  #next(): void {
    const job = this.#waiting;
    [this.#waiting, this.#busy] = [undefined, job !== undefined];
    if (!job) return this.#endAfter(IDLE);
    clearTimeout(this.#timer);
    const warm = this.#process?.alive ?? false;
    if (!warm) this.#process = takeProcess();
    this.#process!.perform(typeof job.request === 'function' ? job.request(warm) : job.request, {
      onEnd: (end) => {
        job.resolve(end);
        this.#next();
      },
    });
  }
}
