import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, realpathSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';

export const COMMAND = join(import.meta.dirname, '../../electron/cli/meniscus.js');

export function temporaryFolder(): string {
  return realpathSync(mkdtempSync(join(tmpdir(), 'test-')));
}

export interface CommandOptions {
  cwd?: string;
  env?: NodeJS.ProcessEnv;
}

/** Starts the built command. It sees no display and none of the user's own projects. */
export function spawnMeniscus(args: string[], { cwd, env }: CommandOptions = {}): ChildProcessWithoutNullStreams {
  const home = env?.MENISCUS_HOME ?? temporaryFolder();
  return spawn(process.execPath, [COMMAND, ...args], {
    cwd,
    env: { ...process.env, DISPLAY: '', WAYLAND_DISPLAY: '', MENISCUS_HOME: home, ...env },
  });
}

/** Runs the built command to its end. */
export async function meniscus(args: string[], options?: CommandOptions) {
  const child = spawnMeniscus(args, options);
  const [stdout, stderr, [status]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, 'close')]);
  return { status: status as number | null, stdout, stderr };
}
