// Every npm script starts here, perhaps in a fresh clone on Node 20: so plain JavaScript, and no dependencies.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { findNode, handOver } from '../electron/cli/handover.js';

const root = fileURLToPath(new URL('..', import.meta.url));

/**
 * @param {string} file
 * @returns {Record<string, { version?: string, optional?: boolean }>}
 */
function packagesIn(file) {
  const path = join(root, file);
  return existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')).packages : {};
}

/** @returns {boolean} */
function isInstalled() {
  const installed = packagesIn('node_modules/.package-lock.json');
  return Object.entries(packagesIn('package-lock.json')).every(
    ([path, { version, optional }]) =>
      path === '' || (installed[path] ? installed[path].version === version : optional),
  );
}

/**
 * @param {string} command Fixed text. It goes through a shell because npm is a batch file on Windows.
 * @returns {void}
 */
function npm(command) {
  // Standard output is kept for the task's own result.
  const { status } = spawnSync(`npm ${command} --loglevel=error`, { cwd: root, shell: true, stdio: ['ignore', 2, 2] });
  if (status === 0) return;
  console.error(`Set-up stopped because "npm ${command}" failed.`);
  process.exit(1);
}

if (!isInstalled()) {
  console.error('Installing dependencies...');
  // Without install scripts: npm would run node-gyp for better-sqlite3, which ships built and needs no compiler.
  npm('install --no-save --ignore-scripts --include=dev --include=optional --no-audit --no-fund');
}
if (!findNode()) {
  console.error('Installing the pinned Node...');
  npm('rebuild node');
}

// npm passes a signal on only to its shell, and some shells then die without passing it on to this process.
const shell = process.ppid;
setInterval(() => process.ppid === shell || process.kill(process.pid, 'SIGTERM'), 500).unref();

await handOver(join(root, 'build', 'tasks.ts'), process.argv.slice(2));
