// What becomes of runs when their host ends, or shares its file.
import { spawnSync } from 'node:child_process';
import { describe, expect, onTestFinished, test } from 'vitest';
import { readBundledCase } from '../../electron/host/resources.ts';
import { firstProgress, openHost } from '../support/host.ts';
import { connect } from '../support/socket.ts';
import { startWorkbench } from '../support/workbench.ts';

/** The living processes. */
function processes(): { pid: number; parent: number }[] {
  const { stdout } = spawnSync('ps', ['-A', '-o', 'pid=,ppid=,stat='], { encoding: 'utf8' });
  return [...stdout.matchAll(/(\d+) +(\d+) +[^Z\s]/g)].map(([, pid, parent]) => ({ pid: +pid, parent: +parent }));
}

async function solvingWorkbench() {
  const workbench = await startWorkbench();
  onTestFinished(async () => void (await workbench.stop()));
  const { api, events } = await connect(workbench.url);
  const run = await api.startRun((await api.addCase('Swell', readBundledCase('swell-planar'))).id, { refine: 4 });
  await firstProgress(events, run.id);
  const solvers = processes().filter(({ parent }) => parent === workbench.pid);
  expect(solvers).toHaveLength(1);
  return { workbench, run, isSolving: () => processes().some(({ pid }) => pid === solvers[0].pid) };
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
