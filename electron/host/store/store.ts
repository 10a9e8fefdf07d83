// One project file. Every change is a transaction of its own, so there is never anything left to save.
import { closeSync, fsyncSync, openSync, statSync } from 'node:fs';
import type { Database, RunResult } from 'better-sqlite3';
import { pack } from '../../../solver/formats/pack.ts';
import type { States } from '../../../solver/post/course.ts';
import type { CaseRecord, Project, ProjectDocument, RunRecord, RunStatus, RunSummary } from '../api.ts';
import { attempt, UserError } from '../errors.ts';
import { replaceFile } from '../files.ts';
import { connect } from './connect.ts';
import { decodeDetails, decodeSolution, decodeSummary, SOLUTION_ENCODING } from './encoding.ts';
import { identify, refuseNewer } from './identify.ts';
import { countStates, insertState, selectLeg, selectState } from './states.ts';

const SUMMARY_COLUMNS = `id, case_id AS caseId, status, started, summary, name, note,
  EXISTS (SELECT 1 FROM solutions WHERE run_id = runs.id) OR
  EXISTS (SELECT 1 FROM states WHERE run_id = runs.id) AS hasSolution`;
const RUNS = 'runs LEFT JOIN labels ON labels.run_id = id';
const KEPT = 'id NOT IN (SELECT run_id FROM deleted_runs)';
const IDS = '(SELECT value FROM json_each(?))';
const DAY = 86_400_000;

type Labels = Pick<RunSummary, 'name' | 'note'>;

interface SummaryRow {
  id: number;
  caseId: number;
  status: RunStatus;
  started: string;
  summary: Buffer;
  name: string | null;
  note: string | null;
  hasSolution: number;
}

function toSummary({ id, caseId, status, started, summary, name, note, hasSolution }: SummaryRow): RunSummary {
  const labels = { name: name || undefined, note: note || undefined };
  return { ...decodeSummary(summary), ...labels, id, caseId, status, started, hasSolution: hasSolution === 1 };
}

/** Of each case, a brief list has so many of the latest runs. */
const LATEST = 21;
/** What a window shows first: the latest runs, those that are going, and the selected one with the one before it. */
const BRIEF = `id IN (
  SELECT latest.id FROM cases, runs AS latest WHERE latest.id IN
    (SELECT id FROM runs WHERE case_id = cases.id AND ${KEPT} ORDER BY id DESC LIMIT ${LATEST})
  UNION SELECT id FROM runs WHERE status = 'running'
  UNION SELECT id FROM (SELECT id FROM runs WHERE case_id = (SELECT case_id FROM selection)
    AND id <= (SELECT run_id FROM selection) AND ${KEPT} ORDER BY id DESC LIMIT 2))`;

function summariesIn(db: Database, condition: string, ...values: number[]): RunSummary[] {
  const query = db.prepare<number[], SummaryRow>(`SELECT ${SUMMARY_COLUMNS} FROM ${RUNS} WHERE ${condition}`);
  return query.all(...values).map(toSummary);
}

function checkTables(db: Database): void {
  for (const table of ['sqlite_schema', 'cases', 'runs', 'selection', 'labels', 'deleted_runs', 'documents']) {
    if (db.pragma(`quick_check(${table})`, { simple: true }) !== 'ok') throw new Error('the file is damaged');
  }
}

function missing(what: string, id: number): never {
  throw new UserError(`This project has no ${what} ${id}. It may have been deleted.`);
}

function toBlobs(run: Omit<RunRecord, 'id'>): object {
  const { outputs, parameters, failure, statistics, options, sequence, history } = run;
  return { summary: pack({ options, outputs, parameters, failure, statistics, sequence }), details: pack({ history }) };
}

function identityOf(path: string): string | undefined {
  const stats = statSync(path, { bigint: true, throwIfNoEntry: false });
  return stats && `${stats.dev}:${stats.ino}`;
}

export class ProjectStore {
  readonly path: string;
  readonly #identity: string | undefined;
  readonly #db: Database;
  readonly #frozen?: Error;
  /** The runs before this one may not have been read yet. */
  #unread = 0;

  /** Reads all but the solutions, so that a damaged file is refused before anything is written to it. */
  private constructor(path: string, { readonly = false, brief = false } = {}) {
    this.path = path;
    this.#identity = identityOf(path);
    ({ db: this.#db, frozen: this.#frozen } = connect(path, readonly, (db) => {
      checkTables(db);
      // A transaction here is a migration, which is a write.
      this.#unread = brief && !db.inTransaction ? Number.MAX_SAFE_INTEGER : 0;
      summariesIn(db, this.#unread > 0 ? BRIEF : 'true');
    }));
  }

  /** Fails with the code EEXIST, as the error's cause, if the name is taken. */
  static create(path: string): ProjectStore {
    return attempt(`create ${path}`, () => {
      closeSync(openSync(path, 'wx'));
      return new ProjectStore(path);
    });
  }

  /** If `brief`, older runs are checked only as they are listed, or else before the first write. */
  static open(path: string, brief = false): ProjectStore {
    return attempt(`open ${path}`, () => {
      identify(path);
      return new ProjectStore(path, { brief });
    });
  }

  /** For looking only: the file stays as it is, byte for byte, even if it is of an older version. */
  static read(path: string): ProjectStore {
    return attempt(`open ${path}`, () => {
      identify(path);
      return new ProjectStore(path, { readonly: true });
    });
  }

  /** False once the file has been moved, deleted or replaced, so that `path` names another file or none. */
  isInPlace(): boolean {
    return identityOf(this.path) === this.#identity;
  }

  #read<T>(what: string, work: () => T): T {
    return attempt(`read ${what} of ${this.path}`, this.#db.transaction(work));
  }

  /** Does the work as one transaction. Calls may nest. */
  write<T>(work: () => T): T {
    if (this.#unread > 0) this.listRunsBefore(this.#unread, -1);
    const transaction = this.#db.transaction(() => {
      if (this.#frozen) throw this.#frozen;
      // A newer version may have migrated the file since it was opened here.
      refuseNewer(this.#db.pragma('user_version', { simple: true }) as number);
      return work();
    });
    return attempt(`save to ${this.path}`, transaction.immediate, 'Use Save As to keep your work elsewhere.');
  }

  #run(sql: string, ...values: unknown[]): RunResult {
    return this.write(() => this.#db.prepare(sql).run(...values));
  }

  listCases(): CaseRecord[] {
    return this.#read('the cases', () =>
      this.#db.prepare<[], CaseRecord>('SELECT id, name, text FROM cases ORDER BY id').all(),
    );
  }

  getCase(id: number): CaseRecord {
    const found = this.#read(`case ${id}`, () =>
      this.#db.prepare<[number], CaseRecord>('SELECT id, name, text FROM cases WHERE id = ?').get(id),
    );
    return found ?? missing('case', id);
  }

  addCase(name: string, text: string): CaseRecord {
    return this.write(() => {
      const { lastInsertRowid } = this.#db.prepare('INSERT INTO cases (name, text) VALUES (?, ?)').run(name, text);
      return { id: Number(lastInsertRowid), name, text };
    });
  }

  updateCase(record: CaseRecord): void {
    this.#run('UPDATE cases SET name = :name, text = :text WHERE id = :id', record);
  }

  deleteCase(id: number): void {
    this.#run('DELETE FROM cases WHERE id = ?', id);
  }

  /** Oldest first. */
  listRuns(brief = false): RunSummary[] {
    return this.#read('the runs', () => summariesIn(this.#db, `${KEPT} AND ${brief ? BRIEF : 'true'} ORDER BY id`));
  }

  /** Newest first: `most` of the runs before an id, or with -1 all of them. */
  listRunsBefore(id: number, most: number): RunSummary[] {
    const condition = `${KEPT} AND id < ? ORDER BY id DESC LIMIT ?`;
    const runs = this.#read('the runs', () => summariesIn(this.#db, condition, id, most));
    if (id >= this.#unread) this.#unread = runs.length === most ? Math.min(this.#unread, runs[most - 1].id) : 0;
    return runs;
  }

  countRuns(): number {
    const query = `SELECT count(*) FROM runs WHERE ${KEPT}`;
    return this.#read('the runs', () => this.#db.prepare<[], number>(query).pluck().get()!);
  }

  /** The runs that are marked as running, each with the host that started it. */
  listUnfinishedRuns(): { id: number; owner: string | null; started: string }[] {
    return this.#read('the runs', () =>
      this.#db
        .prepare<[], { id: number; owner: string | null; started: string }>(
          `SELECT id, owner, started FROM runs WHERE status = 'running' AND ${KEPT}`,
        )
        .all(),
    );
  }

  getRun(id: number): RunRecord {
    return this.#read(`run ${id}`, () => {
      const row = this.#db
        .prepare<[number], SummaryRow & { caseText: string; details: Buffer; encoding: number; data: Buffer | null }>(
          `SELECT ${SUMMARY_COLUMNS}, case_text AS caseText, details, encoding, data
           FROM ${RUNS} LEFT JOIN solutions ON solutions.run_id = id WHERE id = ? AND ${KEPT}`,
        )
        .get(id);
      if (!row) missing('run', id);
      const solution = row.data ? decodeSolution(row.encoding, row.data) : selectState(this.#db, id);
      return { ...decodeDetails(row.details), ...toSummary(row), caseText: row.caseText, solution };
    });
  }

  addRun(run: Omit<RunRecord, 'id'>, owner: string): RunRecord {
    const { lastInsertRowid } = this.write(() =>
      this.#db
        .prepare(
          `INSERT INTO runs (case_id, status, started, owner, summary, case_text, details)
           VALUES (:caseId, :status, :started, :owner, :summary, :caseText, :details)`,
        )
        .run({ ...run, ...toBlobs(run), owner }),
    );
    return { ...run, id: Number(lastInsertRowid) };
  }

  /** Does nothing if the run has been deleted meanwhile. */
  finishRun(run: RunRecord): void {
    this.write(() => {
      const { changes } = this.#db
        .prepare(
          'UPDATE runs SET status = :status, owner = NULL, summary = :summary, details = :details WHERE id = :id',
        )
        .run({ ...run, ...toBlobs(run) });
      if (changes === 0 || !run.solution) return;
      this.#db
        .prepare('INSERT OR REPLACE INTO solutions (run_id, encoding, data) VALUES (?, ?, ?)')
        .run(run.id, SOLUTION_ENCODING, pack(run.solution));
    });
  }

  /** Keeps the run's solution as its next state. Does nothing if the run is gone. */
  addState(run: RunRecord): void {
    this.write(() => {
      const sql = 'UPDATE runs SET summary = :summary, details = :details WHERE id = :id';
      const { changes } = this.#db.prepare(sql).run({ id: run.id, ...toBlobs(run) });
      if (changes > 0) insertState(this.#db, run.id, run.solution!);
    });
  }

  /** Each is read when it is asked for. A run of one state has none. */
  statesOf(id: number): States {
    const count = this.#read(`run ${id}`, () => countStates(this.#db, id));
    const read = <Part>(select: (db: Database, id: number, index: number) => Part | undefined, index: number): Part =>
      this.#read(`state ${index} of run ${id}`, () => select(this.#db, id, index)) ??
      missing(`state ${index} in run`, id);
    return {
      count,
      *legs() {
        for (let index = 0; index < count; index++) yield read(selectLeg, index);
      },
      state: (index) => read(selectState, index),
    };
  }

  /** Marks a run that has ended as running again. False if another host has just done so. */
  reopenRun(id: number, owner: string): boolean {
    return this.write(() => {
      const sql = "UPDATE runs SET status = 'running', owner = ? WHERE id = ? AND status != 'running'";
      if (this.#db.prepare(sql).run(owner, id).changes === 0) return false;
      this.#db.prepare('DELETE FROM solutions WHERE run_id = ?').run(id);
      return true;
    });
  }

  getRunText(id: number): string {
    const query = this.#db.prepare<[number], string>(`SELECT case_text FROM runs WHERE id = ? AND ${KEPT}`).pluck();
    return this.#read(`run ${id}`, () => query.get(id)) ?? missing('run', id);
  }

  /** Returns the labels as they are afterwards. */
  labelRun(id: number, change: Labels): Labels {
    return this.write(() => {
      const query = this.#db.prepare<[number], SummaryRow>(`SELECT name, note FROM ${RUNS} WHERE id = ? AND ${KEPT}`);
      const before = query.get(id) ?? missing('run', id);
      const { name = before.name ?? '', note = before.note ?? '' } = change;
      this.#db.prepare('INSERT OR REPLACE INTO labels (run_id, name, note) VALUES (?, ?, ?)').run(id, name, note);
      return { name: name || undefined, note: note || undefined };
    });
  }

  /** Only hides them, until `purgeRuns`. */
  deleteRuns(ids: number[]): void {
    const sql = `INSERT OR REPLACE INTO deleted_runs (run_id, deleted) SELECT id, ? FROM runs WHERE id IN ${IDS}`;
    this.#run(sql, new Date().toISOString(), JSON.stringify(ids));
  }

  restoreRuns(ids: number[]): void {
    this.#run(`DELETE FROM deleted_runs WHERE run_id IN ${IDS}`, JSON.stringify(ids));
  }

  /** Removes these deleted runs for good, and any that a killed host left over a day ago. */
  purgeRuns(ids: number[]): void {
    const due = `SELECT run_id FROM deleted_runs WHERE run_id IN ${IDS} OR deleted < ?`;
    const values = [JSON.stringify(ids), new Date(Date.now() - DAY).toISOString()];
    if (this.#db.open && this.#read('the runs', () => this.#db.prepare(due).get(values)))
      this.#run(`DELETE FROM runs WHERE id IN (${due})`, ...values);
  }

  /** Kinds that a later version adds stay in the file, unlisted. */
  listDocuments(): ProjectDocument[] {
    const sql = "SELECT id, kind, name, text FROM documents WHERE kind IN ('figure', 'points', 'material') ORDER BY id";
    return this.#read('the figures, points and materials', () => this.#db.prepare<[], ProjectDocument>(sql).all());
  }

  addDocument(document: Omit<ProjectDocument, 'id'>): ProjectDocument {
    const added = this.#run('INSERT INTO documents (kind, name, text) VALUES (:kind, :name, :text)', document);
    return { id: Number(added.lastInsertRowid), ...document };
  }

  updateDocument(id: number, { name, text }: { name?: string; text?: string }): void {
    const sql = 'UPDATE documents SET name = coalesce(?, name), text = coalesce(?, text) WHERE id = ?';
    if (this.#run(sql, name ?? null, text ?? null, id).changes === 0) missing('figure or set of points', id);
  }

  deleteDocument(id: number): void {
    this.#run('DELETE FROM documents WHERE id = ?', id);
  }

  getSelection(): Project['selection'] {
    const row = this.#read('the selection', () =>
      this.#db
        .prepare<[], Record<string, number | null>>('SELECT case_id AS caseId, run_id AS runId FROM selection')
        .get(),
    );
    return Object.fromEntries(Object.entries(row ?? {}).filter(([, id]) => id !== null));
  }

  /** An id that names nothing is stored as no selection. */
  setSelection({ caseId, runId }: Project['selection']): void {
    this.write(() =>
      this.#db
        .prepare(
          `INSERT OR REPLACE INTO selection (id, case_id, run_id)
           VALUES (1, (SELECT id FROM cases WHERE id = ?), (SELECT id FROM runs WHERE id = ?))`,
        )
        .run(caseId ?? null, runId ?? null),
    );
  }

  /** Writes a compact copy with the same ids, replacing any file at `path`. */
  copyTo(path: string): void {
    replaceFile(path, (draft) => {
      const file = openSync(draft, 'wx');
      try {
        this.#db.prepare('VACUUM INTO ?').run(draft);
        fsyncSync(file);
      } finally {
        closeSync(file);
      }
    });
  }

  close(): void {
    this.#db.close();
  }
}
