// A further thread of the solver's. It never returns to its event loop.
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { parentPort, receiveMessageOnPort, workerData } from 'node:worker_threads';
import { assist } from '../../../solver/linalg/team.ts';

let collector: (() => void) | undefined;

/** This thread makes almost no garbage, so left alone it would never let go of a memory. */
function collect(): void {
  if (!collector) {
    setFlagsFromString('--expose-gc');
    collector = runInNewContext('gc') as () => void;
    // Compiled code is cached under the flags that the process ends with.
    setFlagsFromString('--no-expose-gc');
  }
  collector();
}

assist(workerData.board, workerData.thread, () => receiveMessageOnPort(parentPort!)?.message, collect);
