// The thread of a job's process that does the work.
import { parentPort, workerData } from 'node:worker_threads';
import { CaseError } from '../../../solver/case/diagnostics.ts';
import { loadCase } from '../../../solver/case/load.ts';
import type { JobEnd, JobMessage, JobRequest } from './messages.ts';

function send(message: JobMessage): void {
  parentPort?.postMessage(message);
}

async function perform({ task, text, options }: JobRequest): Promise<JobEnd> {
  try {
    const theCase = loadCase(text);
    const { meshCase, runStudy } = await import('../../../solver/studies/run.ts');
    if (task === 'mesh') {
      return { type: 'meshed', preview: { ...meshCase(theCase, options), diagnostics: theCase.warnings } };
    }
    const study = runStudy(theCase, options);
    for (let step = study.next(); ; step = study.next()) {
      if (step.done) return { type: 'solved', result: step.value };
      send({ event: step.value });
    }
  } catch (error) {
    if (error instanceof CaseError) return { type: 'refused', diagnostics: error.diagnostics };
    throw error;
  }
}

send({ end: await perform(workerData as JobRequest) });
