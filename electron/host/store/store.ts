// One project file. Every change is a transaction of its own, so there is never anything left to save.
import { closeSync, fsyncSync, openSync, statSync } from 'node:fs';
import Database from 'better-sqlite3';
import { pack } from '../../../solver/formats/pack.ts';
import type { CaseRecord, Project, RunRecord, RunStatus, RunSummary } from '../api.ts';
import { attempt, UserError } from '../errors.ts';
import { replaceFile } from '../files.ts';
import { decodeDetails, decodeSolution, decodeSummary, SOLUTION_ENCODING } from './encoding.ts';
import { identify, refuseNewer } from './identify.ts';
import { migrate } from './schema.ts';

const SUMMARY_COLUMNS = `id, case_id AS caseId, status, started, summary,
  EXISTS (SELECT 1 FROM solutions WHERE run_id = runs.id) AS hasSolution`;

interface SummaryRow {
  id: number;
  caseId: number;
  status: RunStatus;
  started: string;
  summary: Buffer;
  hasSolution: number;
}

function toSummary({ id, caseId, status, started, summary, hasSolution }: SummaryRow): RunSummary {
  return { ...decodeSummary(summary), id, caseId, status, started, hasSolution: hasSolution === 1 };
}

function toBlobs({ outputs, parameters, failure, statistics, options, history }: Omit<RunRecord, 'id'>): object {
  return { summary: pack({ outputs, parameters, failure, statistics }), details: pack({ options, history }) };
}

function identityOf(path: string): string | undefined {
  const stats = statSync(path, { bigint: true, throwIfNoEntry: false });
  return stats && `${stats.dev}:${stats.ino}`;
}

export class ProjectStore {
  readonly path: string;
  readonly #identity: string | undefined;
  readonly #db: Database.Database;

  private constructor(path: string) {
    this.path = path;
    this.#identity = identityOf(path);
    this.#db = new Database(path, { fileMustExist: true });
    try {
      // The journal stays SQLite's default rollback journal. With WAL, committed work would sit in a side file.
      this.#db.pragma('synchronous = FULL');
      this.#db.pragma('foreign_keys = ON');
      this.#db.pragma('trusted_schema = OFF');
      migrate(this.#db, () => this.#check());
    } catch (error) {
      this.#db.close();
      throw error;
    }
  }

  /** Fails with the code EEXIST, as the error's cause, if the name is taken. */
  static create(path: string): ProjectStore {
    return attempt(`create ${path}`, () => {
      closeSync(openSync(path, 'wx'));
      return new ProjectStore(path);
    });
  }

  static open(path: string): ProjectStore {
    return attempt(`open ${path}`, () => {
      identify(path);
      return new ProjectStore(path);
    });
  }

  /** False once the file has been moved, deleted or replaced, so that `path` names another file or none. */
  isInPlace(): boolean {
    return identityOf(this.path) === this.#identity;
  }

  /** Reads all but the solutions, so that a damaged file is refused before anything is written to it. */
  #check(): void {
    for (const table of ['sqlite_schema', 'cases', 'runs', 'selection']) {
      if (this.#db.pragma(`quick_check(${table})`, { simple: true }) !== 'ok') throw new Error('the file is damaged');
    }
    this.#db.prepare<[], SummaryRow>(`SELECT ${SUMMARY_COLUMNS} FROM runs`).all().forEach(toSummary);
  }

  #read<T>(what: string, work: () => T): T {
    return attempt(`read ${what} of ${this.path}`, this.#db.transaction(work));
  }

  /** Does the work as one transaction. Calls may nest. */
  write<T>(work: () => T): T {
    const transaction = this.#db.transaction(() => {
      // A newer version may have migrated the file since it was opened here.
      refuseNewer(this.#db.pragma('user_version', { simple: true }) as number);
      return work();
    });
    return attempt(`save to ${this.path}`, transaction.immediate, 'Use Save As to keep your work elsewhere.');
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
    if (!found) throw new UserError(`This project has no case ${id}. It may have been deleted.`);
    return found;
  }

  addCase(name: string, text: string): CaseRecord {
    return this.write(() => {
      const { lastInsertRowid } = this.#db.prepare('INSERT INTO cases (name, text) VALUES (?, ?)').run(name, text);
      return { id: Number(lastInsertRowid), name, text };
    });
  }

  updateCase(record: CaseRecord): void {
    this.write(() => this.#db.prepare('UPDATE cases SET name = :name, text = :text WHERE id = :id').run(record));
  }

  deleteCase(id: number): void {
    this.write(() => this.#db.prepare('DELETE FROM cases WHERE id = ?').run(id));
  }

  /** Oldest first. */
  listRuns(): RunSummary[] {
    return this.#read('the runs', () =>
      this.#db.prepare<[], SummaryRow>(`SELECT ${SUMMARY_COLUMNS} FROM runs ORDER BY id`).all().map(toSummary),
    );
  }

  /** The runs that are marked as running, each with the host that started it. */
  listUnfinishedRuns(): { id: number; owner: string | null; started: string }[] {
    return this.#read('the runs', () =>
      this.#db
        .prepare<[], { id: number; owner: string | null; started: string }>(
          "SELECT id, owner, started FROM runs WHERE status = 'running'",
        )
        .all(),
    );
  }

  getRun(id: number): RunRecord {
    return this.#read(`run ${id}`, () => {
      const row = this.#db
        .prepare<[number], SummaryRow & { caseText: string; details: Buffer; encoding: number; data: Buffer | null }>(
          `SELECT ${SUMMARY_COLUMNS}, case_text AS caseText, details, encoding, data
           FROM runs LEFT JOIN solutions ON run_id = id WHERE id = ?`,
        )
        .get(id);
      if (!row) throw new UserError(`This project has no run ${id}. It may have been deleted.`);
      const solution = row.data ? decodeSolution(row.encoding, row.data) : undefined;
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

  deleteRun(id: number): void {
    this.write(() => this.#db.prepare('DELETE FROM runs WHERE id = ?').run(id));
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
