// One process is kept ready for the next job. Loading the solver, and compiling its kernels and its hot loops, would
// otherwise take longer than most solves.
import type { JobRequest } from './messages.ts';
import { JobProcess } from './runner.ts';
import type { Job, JobListener } from './runner.ts';

/** In milliseconds. After this long without work, a process gives its memory back. */
export const IDLE = 300_000;
/** A process that holds more bytes than this is not worth keeping. */
const MOST_KEPT = 6e8;

let spare: { process: JobProcess; timer: NodeJS.Timeout } | undefined;
let readying: NodeJS.Timeout | undefined;

export function dismissSpare(): void {
  clearTimeout(readying);
  clearTimeout(spare?.timer);
  spare?.process.stop();
  spare = undefined;
}

function keep(process: JobProcess): void {
  dismissSpare();
  process.idle = true;
  spare = { process, timer: setTimeout(dismissSpare, IDLE).unref() };
}

/** Starts one after so many milliseconds, unless a job has come first. */
export function readySpare(delay: number): void {
  readying ??= setTimeout(() => spare || keep(new JobProcess()), delay).unref();
}

export function takeProcess(): JobProcess {
  clearTimeout(readying);
  const process = spare?.process.alive ? spare.process : new JobProcess();
  clearTimeout(spare?.timer);
  spare = undefined;
  process.idle = false;
  return process;
}

/** Does one job in a process that does nothing else meanwhile. */
export function startJob(request: JobRequest, { onEvent, onEnd }: JobListener): Job {
  let process: JobProcess | undefined = takeProcess();
  process.perform(request, {
    onEvent,
    onEnd(end) {
      if (process!.alive && process!.bytes < MOST_KEPT) keep(process!);
      else process!.stop();
      process = undefined;
      onEnd(end);
    },
  });
  return { stop: () => process?.stop() };
}
