import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { describe, expect, onTestFinished, test } from 'vitest';
import { packageRoot } from '../../electron/host/resources.ts';
import { meniscus, temporaryFolder } from '../support/command.ts';
import { openHost } from '../support/host.ts';
import { startWorkbench } from '../support/workbench.ts';

/** A shell script in place of Electron or of the user's browser. */
function program(body: string): string {
  const path = join(temporaryFolder(), 'program');
  writeFileSync(path, `#!/bin/sh\n${body}\n`, { mode: 0o755 });
  return path;
}

describe.skipIf(process.platform !== 'linux')('meniscus without a command', () => {
  const display = { DISPLAY: ':stand-in', WAYLAND_DISPLAY: '' };

  test('starts Electron on the app and the project', async () => {
    const { path } = await openHost().api.getProject();
    const record = join(temporaryFolder(), 'arguments');
    const MENISCUS_ELECTRON = program(`printf '%s\\n' "$@" "$ELECTRON_RUN_AS_NODE" > "${record}"`);
    const env = { ...display, MENISCUS_ELECTRON, ELECTRON_RUN_AS_NODE: '1' };
    expect(await meniscus([path], { env })).toEqual({ status: 0, stdout: '', stderr: '' });
    expect(readFileSync(record, 'utf8')).toBe(`${packageRoot}\n${path}\n\n`);
  });

  test.each([
    ['There is no display', () => ({ DISPLAY: '', WAYLAND_DISPLAY: '' })],
    ['There is no Electron binary', () => ({ ...display, MENISCUS_ELECTRON: join(temporaryFolder(), 'absent') })],
    ['Electron could not start', () => ({ ...display, MENISCUS_ELECTRON: program('exit 127') })],
  ])('says "%s" and serves the workbench', async (reason, env) => {
    const workbench = await startWorkbench({ flags: [], env: { ...env(), BROWSER: program('exit 0') } });
    onTestFinished(async () => void (await workbench.stop()));
    expect((await fetch(workbench.url)).status).toBe(200);
    expect(workbench.stderr()).toContain(reason);
  });
});

describe.skipIf(process.platform === 'win32')('handing over to another Node', () => {
  function handOver(body: string) {
    const [script, module] = [join(temporaryFolder(), 'script.mjs'), join(packageRoot, 'electron/cli/handover.js')];
    const imports = `import { followParent, handOver } from ${JSON.stringify(module)};`;
    writeFileSync(script, `${imports} followParent(); ${body}`);
    const launcher = `${imports} await handOver(${JSON.stringify(script)}, ['a b']);`;
    const child = spawn(process.execPath, ['--input-type=module', '--eval', launcher]);
    // `close` waits for the second Node too, since that holds the same pipes.
    return { child, firstLine: once(createInterface(child.stdout), 'line'), closed: once(child, 'close') };
  }

  test('passes on the arguments and the exit status', async () => {
    const { firstLine, closed } = handOver('console.log(process.argv[2]); process.exitCode = 2;');
    expect(await firstLine).toEqual(['a b']);
    expect(await closed).toEqual([2, null]);
  });

  test.each(['SIGINT', 'SIGTERM', 'SIGKILL'] as const)('%s ends both', async (signal) => {
    const { child, firstLine, closed } = handOver('setInterval(() => {}, 1000); console.log("up");');
    await firstLine;
    child.kill(signal);
    expect(await closed).toEqual([null, signal]);
  });
});
