// Gives the solver the cores and the memory of this computer.
import { availableParallelism, totalmem } from 'node:os';
import { Worker } from 'node:worker_threads';
import { Team } from '../../../solver/linalg/team.ts';
import type { Hire } from '../../../solver/linalg/team.ts';
import { machine } from '../../../solver/machine.ts';
import { UserError } from '../errors.ts';
import { builtPath } from '../resources.ts';

/** The top of the tree of fronts has little work to share among more. */
const USUAL_THREADS = 4;
const MOST_THREADS = 16;

export const hire: Hire = (board, thread) => {
  const worker = new Worker(builtPath('node', 'helper.js'), { workerData: { board, thread }, execArgv: [] });
  // The work gets done without a thread that could not start.
  worker.on('error', () => {}).unref();
  return (briefing) => worker.postMessage(briefing);
};

function setting(name: string, holds: (value: number) => boolean, wanted: string): number | undefined {
  const text = process.env[name]?.trim();
  if (text && !holds(Number(text))) throw new UserError(`${name} is "${text}". It must be ${wanted}.`);
  return text ? Number(text) : undefined;
}

let equipped = false;

export function equipSolver(): void {
  if (equipped) return;
  const threads = setting(
    'MENISCUS_THREADS',
    (count) => Number.isInteger(count) && count >= 1 && count <= MOST_THREADS,
    `a whole number from 1 to ${MOST_THREADS}`,
  );
  const gigabytes = setting('MENISCUS_MEMORY', (size) => size > 0, 'a number of gigabytes, such as 16');
  machine.team = new Team(threads ?? Math.min(USUAL_THREADS, availableParallelism()), hire);
  // What is free now says little, since the system gives up its caches and other programs' idle pages.
  machine.memory = gigabytes ? 1e9 * gigabytes : Math.min(totalmem(), process.constrainedMemory() || Infinity);
  equipped = true;
}
