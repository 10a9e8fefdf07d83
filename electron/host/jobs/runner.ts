import { fork } from 'node:child_process';
import type { StudyEvent } from '../../../solver/studies/events.ts';
import { builtPath } from '../resources.ts';
import type { JobEnd, JobMessage, JobRequest } from './messages.ts';

export interface JobListener {
  onEvent?(event: StudyEvent): void;
  /** Called exactly once, however the job ends. */
  onEnd(end: JobEnd): void;
}

export interface Job {
  /** Kills the process. `onEnd` has been called by the time this returns. */
  stop(): void;
}

const KEPT_ERROR_TEXT = 8000;

/** Does one job in a process of its own, so that no crash in it can reach the host. */
export function startJob(request: JobRequest, listener: JobListener): Job {
  const child = fork(builtPath('node', 'job.js'), {
    serialization: 'advanced',
    stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
    execArgv: [],
    // Under Electron the executable is Electron's own, and this makes it act as Node.
    env: { ...process.env, ELECTRON_RUN_AS_NODE: '1' },
  });
  let ended = false;
  let errorText = '';

  function finish(end: JobEnd): void {
    if (ended) return;
    ended = true;
    child.kill('SIGKILL');
    listener.onEnd(end);
  }

  child.stderr?.setEncoding('utf8').on('data', (text: string) => {
    errorText = (errorText + text).slice(-KEPT_ERROR_TEXT);
  });
  child.on('message', (message: JobMessage) => {
    if ('end' in message) finish(message.end);
    else if (!ended) listener.onEvent?.(message.event);
  });
  child.on('error', (error) => finish({ type: 'crashed', message: `The solver could not start: ${error.message}` }));
  child.on('close', (status, signal) => finish(explainExit(status, signal, errorText)));
  // If this cannot be sent the process is gone, and `close` says more about why.
  child.send(request, () => {});
  return { stop: () => finish({ type: 'stopped' }) };
}

function explainExit(status: number | null, signal: NodeJS.Signals | null, errorText: string): JobEnd {
  // Ctrl+C in the host's terminal reaches its children too.
  if (signal === 'SIGINT') return { type: 'stopped' };
  if (/out of memory/i.test(errorText)) return { type: 'crashed', message: 'The solver ran out of memory.' };
  const cause =
    signal === 'SIGKILL' ? 'The system does that when memory runs out.' : /^\w*Error\b.*$/m.exec(errorText)?.[0];
  const how = signal ? `was ended by ${signal}` : `exited with status ${status}`;
  return { type: 'crashed', message: `The solver's process ${how}.${cause ? ` ${cause}` : ''}` };
}
