// What becomes of runs when their host ends, or shares its file.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { readBundledCase } from '../../electron/host/resources.ts';
import { temporaryFolder } from '../support/command.ts';
import { openHost, solverThat } from '../support/host.ts';
import { connect } from '../support/socket.ts';
import { startWorkbench } from '../support/workbench.ts';

function isAlive(pid: string): boolean {
  // A zombie has ended, though nobody has collected it yet.
  return /^\s*[^Z\s]/.test(spawnSync('ps', ['-o', 'stat=', '-p', pid], { encoding: 'utf8' }).stdout);
}

/** A host whose solver is in the middle of a step that never ends. */
async function solvingWorkbench() {
  const record = join(temporaryFolder(), 'pid');
  const NODE_OPTIONS = solverThat(
    `require('fs').writeFileSync(${JSON.stringify(record)}, String(process.pid)); for (;;);`,
  );
  const workbench = await startWorkbench({ env: { NODE_OPTIONS } });
  onTestFinished(async () => void (await workbench.stop()));
  const { api } = await connect(workbench.url);
  const run = await api.startRun((await api.addCase('Swell', readBundledCase('swell-planar'))).id, {});
  const isSolving = () => isAlive(readFileSync(record, 'utf8'));
  await expect.poll(isSolving).toBe(true);
  return { workbench, run, isSolving };
}

describe.skipIf(process.platform === 'win32')('a host that is solving', () => {
  test('marks the run as stopped when it is asked to quit', async () => {
    const { workbench, isSolving } = await solvingWorkbench();
    expect(await workbench.stop('SIGINT')).toBe(0);
    await expect.poll(isSolving).toBe(false);
    expect((await openHost({ home: workbench.home }).api.getProject()).runs).toMatchObject([{ status: 'stopped' }]);
  });

  test('is left to it by a second host; once killed, it leaves no process and no run that is running', async () => {
    const { workbench, run, isSolving } = await solvingWorkbench();
    const { api } = openHost({ home: workbench.home });
    expect((await api.getProject()).runs).toMatchObject([{ status: 'running' }]);
    await expect(api.stopRun(run.id)).rejects.toThrow('another Meniscus');

    await workbench.stop('SIGKILL');
    await expect.poll(isSolving).toBe(false);
    expect((await api.getProject()).runs).toMatchObject([
      { status: 'crashed', failure: { message: 'Meniscus was closed before this run could end.' } },
    ]);
  });
});
