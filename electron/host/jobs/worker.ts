// The thread of a job's process that does the work.
import { parentPort, workerData } from 'node:worker_threads';
import { CaseError } from '../../../solver/case/diagnostics.ts';
import { loadCase } from '../../../solver/case/load.ts';
import type { Follower } from '../../../solver/studies/follow.ts';
import type { LiveMesher } from '../../../solver/studies/live.ts';
import { UserError } from '../errors.ts';
import { equipSolver } from './machine.ts';
import type { JobEnd, JobMessage, JobRequest } from './messages.ts';

/** Counts the messages that have not left this process yet. */
const unsent = workerData as Int32Array;
const MOST_UNSENT = 16;

/** Waits for a host that is slower than the solver, so that no queue grows. */
function send(message: JobMessage): void {
  for (let now; (now = Atomics.load(unsent, 0)) >= MOST_UNSENT;) Atomics.wait(unsent, 0, now);
  Atomics.add(unsent, 0, 1);
  parentPort?.postMessage(message);
}

let follower: Follower | undefined;
let mesher: LiveMesher | undefined;

async function perform(request: JobRequest): Promise<JobEnd> {
  try {
    equipSolver();
    if (request.task === 'report')
      return { type: 'written', bytes: await (await import('./report.ts')).setReport(request) };
    if (request.task === 'figure')
      return { type: 'drawn', preview: await (await import('../figures/job.ts')).performFigure(request) };
    const { text, options } = request;
    if (request.task === 'follow') {
      follower ??= new (await import('../../../solver/studies/follow.ts')).Follower();
      return { type: 'followed', followed: follower.follow(text, options, request.seed, request.leap) };
    }
    const theCase = loadCase(text);
    if (request.task === 'mesh') {
      mesher ??= new (await import('../../../solver/studies/live.ts')).LiveMesher();
      return { type: 'meshed', preview: { ...mesher.mesh(theCase, options), diagnostics: theCase.warnings } };
    }
    const { runStudy } = await import('../../../solver/studies/run.ts');
    const study = runStudy(theCase, options, request.resumed);
    for (let step = study.next(); ; step = study.next()) {
      if (step.done) return { type: 'solved', result: step.value };
      send({ event: step.value });
    }
  } catch (error) {
    if (error instanceof CaseError) return { type: 'refused', diagnostics: error.diagnostics };
    if (error instanceof UserError)
      return { type: 'refused', diagnostics: [{ severity: 'error', message: error.message }] };
    throw error;
  }
}

parentPort?.on('message', async (request: JobRequest) =>
  send({ end: await perform(request), bytes: process.memoryUsage.rss() }),
);
// A spare process has time for this before its first job.
void import('../../../solver/studies/run.ts');
