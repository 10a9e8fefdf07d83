import { fork } from 'node:child_process';
import type { Socket } from 'node:net';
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

/** A process that does one job at a time, so that no crash in a job can reach the host. */
export class JobProcess implements Job {
  readonly #child = fork(builtPath('node', 'job.js'), {
    serialization: 'advanced',
    stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
    execArgv: [],
    // Under Electron the executable is Electron's own, and this makes it act as Node.
    env: { ...process.env, ELECTRON_RUN_AS_NODE: '1' },
  });
  #listener?: JobListener;
  #alive = true;
  #bytes = 0;

  constructor() {
    let errorText = '';
    this.#child.stderr?.setEncoding('utf8').on('data', (text: string) => {
      errorText = (errorText + text).slice(-KEPT_ERROR_TEXT);
    });
    this.#child
      .on('message', (message: JobMessage) => {
        if ('event' in message) return this.#listener?.onEvent?.(message.event);
        this.#bytes = message.bytes ?? Infinity;
        this.#finish(message.end);
      })
      .on('error', (error) =>
        this.#finish({ type: 'crashed', message: `The solver could not start: ${error.message}` }),
      )
      .on('close', (status, signal) => this.#finish(explainExit(status, signal, errorText)));
  }

  /** False once it has crashed or been stopped. */
  get alive(): boolean {
    return this.#alive;
  }

  /** The memory that it held at the end of its last job. */
  get bytes(): number {
    return this.#bytes;
  }

  /** An idle process does not keep the host from ending, and ends with it. */
  set idle(idle: boolean) {
    for (const handle of [this.#child, this.#child.channel, this.#child.stderr as Socket | null]) {
      if (idle) handle?.unref();
      else handle?.ref();
    }
  }

  perform(request: JobRequest, listener: JobListener): void {
    this.#listener = listener;
    // If this cannot be sent the process is gone, and `close` says more about why.
    this.#child.send(request, () => {});
  }

  stop(): void {
    this.#finish({ type: 'stopped' });
  }

  #finish(end: JobEnd): void {
    if (this.#alive && (end.type === 'crashed' || end.type === 'stopped')) {
      this.#alive = false;
      this.#child.kill('SIGKILL');
    }
    const listener = this.#listener;
    this.#listener = undefined;
    listener?.onEnd(end);
  }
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
