import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { readBundledCase } from '../../electron/host/resources.ts';
import { temporaryFolder } from '../support/command.ts';
import { COARSE, firstProgress, openHost, runEnd, SLOW, solverThat, watchChildren } from '../support/host.ts';

const SWELL = readBundledCase('swell-planar');

async function hostWithCase(name = 'Swell') {
  const opened = openHost();
  return { ...opened, caseId: (await opened.api.addCase(name, SWELL)).id };
}

test('a run reports as it goes, and keeps its text, history and solution', async () => {
  const { api, events, caseId, host, home } = await hostWithCase('../My: swell');
  const { id, status, parameters } = await api.startRun(caseId, COARSE);
  expect([status, parameters.Re]).toEqual(['running', '0']);
  await api.updateCase(caseId, { text: 'edited meanwhile' });

  const ended = await runEnd(events, id);
  expect(ended).toMatchObject({ status: 'converged', hasSolution: true });
  expect(ended.outputs.swell.value).toBeCloseTo(1.19, 1);
  const iterations = events.flatMap((e) => (e.type === 'progress' && e.event.type === 'iteration' ? [e.event] : []));
  expect(iterations).toHaveLength(ended.statistics!.iterations);
  expect(iterations.at(-1)!.surfaces[0].points).toBeInstanceOf(Float64Array);

  host.close();
  const later = openHost({ home }).api;
  const run = await later.getRun(id);
  expect(run).toMatchObject({ ...ended, caseText: SWELL, options: COARSE, solution: { converged: true } });
  expect(run.history.map(({ residual }) => residual)).toEqual(iterations.map(({ residual }) => residual));
  const { name, bytes } = await later.exportRun(id, 'csv');
  expect(name).toBe(`My-swell-run-${id}.csv`);
  expect(new TextDecoder().decode(bytes)).toMatch(/^surface,x,y,.*\r\njet,0,1,/);
});

test('the next run has the process of the last, gives the same answer, and leaves nothing behind the host', async () => {
  const { api, events, caseId, host } = await hostWithCase();
  const children = watchChildren();
  const first = await runEnd(events, (await api.startRun(caseId, COARSE)).id);
  const second = await runEnd(events, (await api.startRun(caseId, COARSE)).id);
  expect(second.outputs).toEqual(first.outputs);
  expect(children).toHaveLength(1);
  host.close();
  await expect.poll(() => children[0].signalCode).toBe('SIGKILL');
});

test('Stop ends a run in the middle of its work, and its process with it', async () => {
  const { api, events, caseId } = await hostWithCase();
  const children = watchChildren();
  const { id } = await api.startRun(caseId, SLOW);
  await firstProgress(events, id);
  await api.stopRun(id);
  expect(events.at(-1)).toMatchObject({ type: 'runEnded', run: { id, status: 'stopped' } });
  await expect.poll(() => children[0].signalCode).toBe('SIGKILL');
  await api.stopRun(id);
  expect(events.at(-1)?.type).toBe('runEnded');
  await expect(api.exportRun(id, 'vtu')).rejects.toThrow('no solution');
});

test('a crash ends that run alone', async () => {
  const { api, events, caseId } = await hostWithCase();
  const children = watchChildren();
  const [doomed, other] = [await api.startRun(caseId, SLOW), await api.startRun(caseId, COARSE)];
  children[0].kill('SIGKILL');
  expect(await runEnd(events, doomed.id)).toMatchObject({
    status: 'crashed',
    failure: { message: expect.stringContaining("The solver's process") },
  });
  expect((await runEnd(events, other.id)).status).toBe('converged');
});

test.each([
  ['for (const kept = []; ; ) kept.push(new Array(1e4).fill(0.5));', 'The solver ran out of memory.'],
  ['throw new RangeError("Too deep.");', 'The solver crashed: Too deep.'],
])('a solver that does "%s" ends its run with the cause', async (code, message) => {
  const { api, events, caseId } = await hostWithCase();
  vi.stubEnv('NODE_OPTIONS', `--max-old-space-size=64 ${solverThat(code)}`);
  const { id } = await api.startRun(caseId, COARSE).finally(vi.unstubAllEnvs);
  expect(await runEnd(events, id)).toMatchObject({ status: 'crashed', failure: { message } });
});

test('bad input makes no run, or a failed one if only the solver can tell', async () => {
  const { api, events, caseId } = await hostWithCase();
  const broken = await api.addCase('Broken', `${SWELL}\nboundries: {}\n`);
  await expect(api.startRun(broken.id, {})).rejects.toThrow(/^\d+:1: error: .*boundries/);
  expect((await api.getProject()).runs).toEqual([]);

  const { id } = await api.startRun(caseId, { study: 'nonesuch' });
  expect(await runEnd(events, id)).toMatchObject({
    status: 'failed',
    failure: { message: expect.stringContaining('nonesuch') },
  });
});

test('a run carries on through Save As, into the new file', async () => {
  const { api, events, caseId, host } = await hostWithCase();
  const { id } = await api.startRun(caseId, COARSE);
  const { path, runs } = await api.saveProjectAs(join(temporaryFolder(), 'moved'), false);
  expect(runs).toMatchObject([{ id, status: 'running' }]);
  await runEnd(events, id);
  host.close();
  expect((await openHost({ project: path }).api.getRun(id)).solution?.converged).toBe(true);
});

test.skipIf(process.platform === 'win32')('a result that cannot be written is held until Save As', async () => {
  const { api, events, caseId, host } = await hostWithCase();
  const { id } = await api.startRun(caseId, COARSE);
  rmSync((await api.getProject()).path);
  await runEnd(events, id);
  expect(events).toContainEqual({ type: 'notice', message: expect.stringContaining('only in memory') });
  const { path } = await api.saveProjectAs(join(temporaryFolder(), 'rescued'), false);
  host.close();
  expect((await openHost({ project: path }).api.getRun(id)).solution?.converged).toBe(true);
});

test('a run that is named while it goes keeps its name and its note', async () => {
  const { api, events, caseId, host, home } = await hostWithCase();
  const { id } = await api.startRun(caseId, COARSE);
  await api.labelRun(id, { name: '  =First  ' });
  await api.labelRun(id, { note: 'Düse' });
  expect(await runEnd(events, id)).toMatchObject({ name: '=First', note: 'Düse', options: COARSE });
  host.close();
  const later = openHost({ home }).api;
  await later.labelRun(id, { name: '' });
  expect((await later.getProject()).runs).toMatchObject([{ name: undefined, note: 'Düse' }]);
  await expect(later.labelRun(id, { note: 'x'.repeat(10_001) })).rejects.toThrow('10,000 characters');
  await expect(later.labelRun(9, { name: 'None' })).rejects.toThrow('no run 9');
});

test('deleted runs come back whole, even after Save As, until the project is closed', async () => {
  const { api, events, caseId, host } = await hostWithCase();
  const { id } = await api.startRun(caseId, COARSE);
  await runEnd(events, id);
  await api.labelRun(id, { name: 'Kept' });
  const whole = await api.getRun(id);
  const going = await api.startRun(caseId, SLOW);
  await api.deleteRuns([id, going.id]);
  await expect(api.getRun(id)).rejects.toThrow('no run 1');
  const { path, runs } = await api.saveProjectAs(join(temporaryFolder(), 'copy'), false);
  expect(runs).toEqual([]);
  expect(await api.restoreRuns([id, going.id])).toMatchObject([{ name: 'Kept' }, { status: 'stopped' }]);
  expect(await api.getRun(id)).toEqual(whole);

  await api.deleteRun(id);
  // Another host's closing must not take away this one's undo.
  openHost({ project: path }).host.close();
  expect(await api.restoreRuns([id])).toHaveLength(1);
  await api.deleteRun(id);
  host.close();
  expect(await openHost({ project: path }).api.restoreRuns([id])).toEqual([]);
});

test('leaving a project or deleting a case stops its runs', async () => {
  const { api, caseId } = await hostWithCase();
  const children = watchChildren();
  const { path } = await api.getProject();
  await api.startRun(caseId, SLOW);
  await api.newProject();
  expect((await api.openProject(path)).runs).toMatchObject([{ status: 'stopped' }]);
  await api.startRun(caseId, SLOW);
  await api.deleteCase(caseId);
  expect((await api.getProject()).runs).toEqual([]);
  await expect.poll(() => children.map(({ signalCode }) => signalCode)).toEqual(['SIGKILL', 'SIGKILL']);
});

test('mesh previews share one process, skip what is stale, and give a mistake back as diagnostics', async () => {
  const children = watchChildren();
  const { api, host } = openHost();
  await api.previewMesh(SWELL, COARSE);
  const [begun, stale, newest] = await Promise.all(
    [0.3, 2, 0.3].map((refine) => api.previewMesh(SWELL, { refine, quick: true })),
  );
  expect([begun?.quick, stale, newest?.quick]).toEqual([true, null, true]);
  expect(newest?.grid?.boundaries.map(({ name }) => name)).toContain('jet');
  expect((await api.previewMesh('title: [', {}))?.diagnostics[0].severity).toBe('error');
  expect(children).toHaveLength(1);
  host.close();
  await expect.poll(() => children[0].signalCode).toBe('SIGKILL');
});

test('a mesh preview that takes too long is ended for a newer one, and a lost process is replaced', async () => {
  const children = watchChildren();
  const { api } = openHost();
  const [huge, small] = await Promise.all([api.previewMesh(SWELL, { refine: 14 }), api.previewMesh(SWELL, COARSE)]);
  expect([huge, small?.failure]).toEqual([null, undefined]);
  const lost = api.previewMesh(SWELL, { refine: 14 });
  children[1].kill('SIGKILL');
  expect((await lost)?.failure?.message).toContain('SIGKILL');
  expect((await api.previewMesh(SWELL, COARSE))?.grid).toBeDefined();
});
