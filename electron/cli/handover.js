// Plain JavaScript, because it runs on whichever Node the system has.
import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { constants } from 'node:os';
import { dirname, join } from 'node:path';

/** SQLite's binding crashes on Node 20, and the build runs TypeScript directly. */
export const LEAST_NODE = 24;

/** @type {NodeJS.Signals[]} */
export const ENDING_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'];

/**
 * This Node if it is new enough, else the one that npm installed beside the project.
 * @returns {string | undefined}
 */
export function findNode() {
  if (parseInt(process.versions.node) >= LEAST_NODE) return process.execPath;
  const name = process.platform === 'win32' ? 'node.exe' : 'node';
  const folders = createRequire(import.meta.url).resolve.paths('node/package.json') ?? [];
  return folders.map((folder) => join(folder, 'node', 'bin', name)).find((file) => existsSync(file));
}

/**
 * Runs a program with this process's terminal and signals.
 * @param {string} program
 * @param {string[]} args
 * @param {import('node:child_process').SpawnOptions} [options]
 * @returns {Promise<number | NodeJS.Signals>} The exit status, or the signal that ended it.
 */
export function runAttached(program, args, options) {
  const child = spawn(program, args, { stdio: 'inherit', ...options });
  // A Windows console tells the child itself, and kill() there would give it no time to tidy up.
  /** @type {(signal: NodeJS.Signals) => void} */
  const forward = (signal) => void (process.platform === 'win32' || child.kill(signal));
  for (const signal of ENDING_SIGNALS) process.on(signal, forward);
  return new Promise((resolve, reject) => {
    child.once('error', reject);
    child.once('exit', (status, signal) => resolve(signal ?? status ?? 1));
  }).finally(() => {
    for (const signal of ENDING_SIGNALS) process.off(signal, forward);
  });
}

/**
 * Ends this process in the way that a child ended.
 * @param {number | NodeJS.Signals} ending
 * @returns {never}
 */
export function endAs(ending) {
  if (typeof ending === 'number') process.exit(ending);
  if (ENDING_SIGNALS.includes(ending)) process.kill(process.pid, ending);
  process.exit(128 + constants.signals[ending]);
}

/**
 * Runs a script on a new enough Node, in place of this process.
 * @param {string} script
 * @param {string[]} args
 * @returns {Promise<never>}
 */
export async function handOver(script, args) {
  const node = findNode();
  if (!node) {
    console.error(
      `Meniscus needs Node ${LEAST_NODE}. This is Node ${process.versions.node}, and the optional package "node" is ` +
        'not installed. Run "npm install --include=optional", or install a newer Node.',
    );
    process.exit(1);
  }
  // So that whatever the script starts by the name "node" is the same one.
  process.env.PATH = [dirname(node), process.env.PATH].join(process.platform === 'win32' ? ';' : ':');
  // The channel carries no messages. It closes when this process is killed outright: see followParent.
  endAs(await runAttached(node, [script, ...args], { stdio: ['inherit', 'inherit', 'inherit', 'ipc'] }));
}

/**
 * Ends this process when the one that handed over to it is gone.
 * @returns {void}
 */
export function followParent() {
  if (!process.channel) return;
  process.once('disconnect', () => process.kill(process.pid, 'SIGTERM'));
  process.channel.unref();
}
