import { chmodSync, copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import Database from 'better-sqlite3';
import { describe, expect, onTestFinished, test } from 'vitest';
import type { RunRecord } from '../../electron/host/api.ts';
import { migrate, MIGRATIONS } from '../../electron/host/store/schema.ts';
import { ProjectStore } from '../../electron/host/store/store.ts';
import { pack } from '../../solver/formats/pack.ts';
import { temporaryFolder } from '../support/command.ts';
import { smallSolution } from '../support/solution.ts';

function kept<T extends { close(): unknown }>(resource: T): T {
  onTestFinished(() => void resource.close());
  return resource;
}

function filledStore() {
  const path = join(temporaryFolder(), 'die.meniscus');
  const store = kept(ProjectStore.create(path));
  const { id: caseId } = store.addCase("Robert'); DROP TABLE cases;--", 'title: Düse\r\n');
  const solution = { ...smallSolution(), fromALaterVersion: { modes: Float64Array.of(-0, Infinity) } };
  const started = store.addRun(
    {
      caseId,
      caseText: 'title: first',
      status: 'running',
      started: '2026-01-02T03:04:05.000Z',
      options: { refine: 2 },
      parameters: { gap: '1 mm' },
      outputs: {},
      history: [],
      hasSolution: false,
    },
    'owner',
  );
  const run: RunRecord = {
    ...started,
    status: 'converged',
    outputs: solution.outputs,
    history: [{ type: 'iteration', stage: 'Newton', iteration: 1, residual: NaN, correction: 1, damping: 1 }],
    solution,
    hasSolution: true,
  };
  store.finishRun(run);
  return { path, store, run };
}

function tamper(path: string, sql: string, ...values: unknown[]) {
  const db = new Database(path);
  db.prepare(sql).run(...values);
  db.close();
}

test('a copy of the one file, taken while it is open, holds everything', () => {
  const { path, store, run } = filledStore();
  store.setSelection({ caseId: run.caseId, runId: run.id });
  expect(readdirSync(dirname(path))).toEqual(['die.meniscus']);

  copyFileSync(path, `${path}.copy`);
  const copy = kept(ProjectStore.open(`${path}.copy`));
  expect(copy.listCases()).toEqual([{ id: 1, name: "Robert'); DROP TABLE cases;--", text: 'title: Düse\r\n' }]);
  expect(copy.getRun(run.id)).toEqual(run);
  expect(copy.getSelection()).toEqual({ caseId: run.caseId, runId: run.id });
});

test('deleting a case deletes its runs and solutions, and no id is used again', () => {
  const { path, store, run } = filledStore();
  store.setSelection({ caseId: run.caseId, runId: run.id });
  store.deleteCase(run.caseId);
  store.finishRun(run);
  expect(store.listRuns()).toEqual([]);
  expect(store.getSelection()).toEqual({});
  expect(kept(new Database(path)).prepare('SELECT * FROM solutions').all()).toEqual([]);
  expect(store.addCase('next', '').id).toBe(run.caseId + 1);
});

test('a run that a killed host had deleted leaves the file a day later', () => {
  const { path, store, run } = filledStore();
  const solutions = kept(new Database(path)).prepare('SELECT count(*) FROM solutions').pluck();
  store.deleteRuns([run.id]);
  store.purgeRuns([]);
  expect(solutions.get()).toBe(1);
  tamper(path, 'UPDATE deleted_runs SET deleted = ?', new Date(Date.now() - 25 * 3600_000).toISOString());
  store.purgeRuns([]);
  expect(solutions.get()).toBe(0);
});

test.each([
  ['junk', 1, Buffer.from('junk'), /run 1 of .*die\.meniscus: the file is damaged/],
  ['a node out of range', 1, pack({ ...smallSolution(), connectivity: new Int32Array(9).fill(9) }), /damaged/],
  ['a later encoding', 2, pack(smallSolution()), /newer version/],
])('a solution with %s spoils only itself, since listing reads no solutions', (_, encoding, data, message) => {
  const { path, run } = filledStore();
  tamper(path, 'UPDATE solutions SET encoding = ?, data = ?', encoding, data);
  const store = kept(ProjectStore.open(path));
  expect(store.listRuns()).toMatchObject([{ id: run.id, hasSolution: true, outputs: { height: { value: NaN } } }]);
  expect(() => store.getRun(run.id)).toThrow(message);
});

test.each<[string, (path: string) => void, RegExp]>([
  ['text', (path) => writeFileSync(path, 'title: no project'), /not a Meniscus project/],
  ['empty', (path) => writeFileSync(path, ''), /not a Meniscus project/],
  ["another program's", (path) => tamper(path, 'PRAGMA application_id = 7'), /not a Meniscus project/],
  ['newer', (path) => tamper(path, 'PRAGMA user_version = 99'), /newer version of Meniscus \(file format 99/],
  ['cut short', (path) => writeFileSync(path, readFileSync(path).subarray(0, 6000)), /damaged/],
  ['scribbled on', (path) => writeFileSync(path, readFileSync(path).fill(0xff, 4096, 8192)), /damaged/],
  ['mangled in a run', (path) => tamper(path, 'UPDATE runs SET summary = ?', pack({ outputs: 1 })), /damaged/],
])('a file that is %s is refused by name, and left as it was', (_, spoil, message) => {
  const { path, store } = filledStore();
  store.close();
  spoil(path);
  const before = readFileSync(path);
  expect(() => ProjectStore.open(path)).toThrow(message);
  expect(() => ProjectStore.open(path)).toThrow(path);
  expect(readFileSync(path).equals(before)).toBe(true);
  expect(readdirSync(dirname(path))).toEqual(['die.meniscus']);
});

test('a brief opening lists what a window shows first, and a damaged older run still keeps it from writing', () => {
  const { path, store, run } = filledStore();
  const other = store.addCase('Other', '');
  store.write(() => {
    for (let id = 2; id <= 60; id++)
      store.addRun({ ...run, caseId: id === 3 ? other.id : run.caseId, status: id === 7 ? 'running' : 'failed' }, '');
  });
  store.deleteRuns([19, 60]);
  store.setSelection({ caseId: run.caseId, runId: 20 });
  const ids = (runs: { id: number }[]): number[] => runs.map(({ id }) => id);
  expect(ids(store.listRuns(true))).toEqual([3, 7, 18, 20, ...Array.from({ length: 21 }, (_, k) => 39 + k)]);

  tamper(path, 'UPDATE runs SET summary = ? WHERE id = 2', pack({ outputs: 1 }));
  const before = readFileSync(path);
  const brief = kept(ProjectStore.open(path, true));
  expect(ids(brief.listRunsBefore(21, 3))).toEqual([20, 18, 17]);
  expect(brief.listRunsBefore(Number.MAX_SAFE_INTEGER, 50)).toHaveLength(50);
  expect(() => brief.addCase('More', '')).toThrow(/damaged/);
  expect(readFileSync(path).equals(before)).toBe(true);
});

test('opening makes no file, and creating replaces none', () => {
  const folder = temporaryFolder();
  mkdirSync(join(folder, 'folder.meniscus'));
  expect(() => ProjectStore.open(join(folder, 'missing.meniscus'))).toThrow('no such file');
  expect(() => ProjectStore.open(join(folder, 'folder.meniscus'))).toThrow('it is a folder');
  expect(readdirSync(folder)).toEqual(['folder.meniscus']);
  expect(() => ProjectStore.create(filledStore().path)).toThrow('already exists');
});

test('a file that a newer version has migrated meanwhile is no longer written', () => {
  const { path, store } = filledStore();
  tamper(path, 'PRAGMA user_version = 99');
  expect(() => store.addCase('late', '')).toThrow('newer version');
});

test.skipIf(process.platform === 'win32')('a file deleted while open says so, and can still be copied', () => {
  const { path, store, run } = filledStore();
  rmSync(path);
  expect(() => store.addCase('late', '')).toThrow(/deleted while it was open.*Save As/);
  store.copyTo(path);
  expect(kept(ProjectStore.open(path)).getRun(run.id)).toEqual(run);
});

describe('a project of file format 1', () => {
  function oldProject() {
    const path = join(temporaryFolder(), 'old.meniscus');
    copyFileSync(join(import.meta.dirname, 'format-1.meniscus'), path);
    return { path, bytes: readFileSync(path) };
  }

  function expectWhole(store: ProjectStore) {
    const [{ name, text }] = store.listCases();
    expect([name, store.getRunText(1), store.getSelection()]).toEqual(['Düse', text, { caseId: 1, runId: 1 }]);
    expect(store.listRuns()).toMatchObject([
      { status: 'converged', options: { refine: 0.2 }, parameters: { Ca: 'inf' }, hasSolution: true },
      { status: 'failed', options: { study: 'nonesuch' }, hasSolution: false },
    ]);
    const { solution, history, statistics, outputs } = store.getRun(1);
    expect(history).toHaveLength(statistics!.iterations);
    expect(solution!.points[2 * solution!.namedPoints.jetEnd + 1]).toBeCloseTo(outputs.swell.value, 12);
  }

  test('opens whole, and then takes names and documents', () => {
    const { path } = oldProject();
    const store = kept(ProjectStore.open(path));
    expectWhole(store);
    store.labelRun(1, { name: 'First' });
    const document = store.addDocument({ kind: 'figure', name: 'Swell', text: 'panels: []' });
    const other = kept(ProjectStore.read(path));
    expect([other.getRun(1).name, other.listDocuments()]).toEqual(['First', [document]]);
  });

  test('can be read without a change to the file', () => {
    const { path, bytes } = oldProject();
    const store = kept(ProjectStore.read(path));
    expectWhole(store);
    expect(() => store.addCase('late', '')).toThrow('read-only');
    expect(readFileSync(path).equals(bytes)).toBe(true);
    expect(readdirSync(dirname(path))).toEqual(['old.meniscus']);
  });

  test.skipIf(process.getuid?.() === 0)('opens though it is read-only, and can be saved elsewhere', () => {
    const { path, bytes } = oldProject();
    chmodSync(path, 0o444);
    const store = kept(ProjectStore.open(path));
    expect(() => store.labelRun(1, { name: 'First' })).toThrow(/read-only.*Save As/);
    store.copyTo(`${path}.copy`);
    expectWhole(kept(ProjectStore.open(`${path}.copy`)));
    expect(readFileSync(path).equals(bytes)).toBe(true);
  });
});

describe('migration', () => {
  const later = [...MIGRATIONS, (db: Database.Database) => void db.exec('ALTER TABLE cases ADD note TEXT')];

  test('applies the missing steps, once', () => {
    const db = kept(new Database(filledStore().path));
    migrate(db, () => {}, later);
    migrate(db, () => {}, later);
    expect(db.pragma('user_version', { simple: true })).toBe(later.length);
    expect(db.prepare('SELECT id, note FROM cases').all()).toEqual([{ id: 1, note: null }]);
  });

  test('leaves the file as it was if the result cannot be read', () => {
    const { path } = filledStore();
    const before = readFileSync(path);
    const db = kept(new Database(path));
    expect(() => migrate(db, () => db.exec('SELECT * FROM nowhere'), later)).toThrow('no such table');
    expect(readFileSync(path).equals(before)).toBe(true);
  });
});
