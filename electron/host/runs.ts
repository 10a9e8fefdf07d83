// The runs of the open project: those that this host is solving, laid over those in the file.
import { hostname, uptime } from 'node:os';
import { CaseError } from '../../solver/case/diagnostics.ts';
import { outlineCase } from '../../solver/case/load.ts';
import { legOf, RECENT_ITERATIONS, resumable } from '../../solver/post/course.ts';
import { runName } from '../../solver/post/runName.ts';
import type { Solution } from '../../solver/solution.ts';
import type { StudyEvent, StudyOptions } from '../../solver/studies/events.ts';
import type { HostEvent, RunRecord, RunSummary } from './api.ts';
import { codeOf, messageOf, UserError } from './errors.ts';
import type { JobEnd } from './jobs/messages.ts';
import type { Job } from './jobs/runner.ts';
import { startJob } from './jobs/spare.ts';
import type { ProjectStore } from './store/store.ts';

const MOST_AT_ONCE = 8;
const OWNER = `${process.pid}@${hostname()}`;

/** What a run had cost before it was resumed, and when that was. */
interface Earlier {
  iterations: number;
  seconds: number;
  resumed: number;
}

function summarise(run: RunRecord): RunSummary {
  const { caseText: _text, history: _history, solution: _solution, ...summary } = run;
  return summary;
}

function stateOf(solution: Solution | undefined): Partial<RunRecord> {
  return solution ? { solution, outputs: solution.outputs, hasSolution: true } : {};
}

function outcomeOf(end: JobEnd, earlier: Earlier): Partial<RunRecord> {
  switch (end.type) {
    case 'solved': {
      const { status, failure, solution, unknowns, iterations, seconds } = end.result;
      const statistics = {
        unknowns,
        iterations: earlier.iterations + iterations,
        seconds: { ...seconds, total: earlier.seconds + seconds.total },
      };
      return { status, failure, statistics, ...stateOf(solution) };
    }
    case 'refused': {
      const [{ message, suggestion }] = end.diagnostics;
      return { status: 'failed', failure: { message, suggestion } };
    }
    case 'crashed':
      return { status: 'crashed', failure: { message: end.message } };
    default:
      return { status: 'stopped' };
  }
}

/** Whether another process on this machine, which started the run, is still there to finish it. */
function isSolvedElsewhere(owner: string | null, started: string): boolean {
  const [, id, machine] = /^([1-9]\d*)@(.*)$/.exec(owner ?? '') ?? [];
  // After a restart the same id belongs to some other process.
  const beforeBoot = Date.parse(started) < Date.now() - 1000 * uptime();
  if (machine !== hostname() || Number(id) === process.pid || beforeBoot) return false;
  try {
    return process.kill(Number(id), 0);
  } catch (error) {
    return codeOf(error) === 'EPERM';
  }
}

export class Runs {
  #store: ProjectStore;
  readonly #emit: (event: HostEvent) => void;
  /** Runs whose end is not in the file yet, because they are still going or because it could not be written. */
  readonly #held = new Map<number, RunRecord>();
  readonly #jobs = new Map<number, Job>();
  /** Deleted here, and still in the file for an undo. */
  readonly #deleted = new Set<number>();

  constructor(store: ProjectStore, emit: (event: HostEvent) => void) {
    this.#store = store;
    this.#emit = emit;
  }

  get busy(): boolean {
    return this.#jobs.size > 0;
  }

  list(brief = false): RunSummary[] {
    this.#closeAbandoned();
    return this.#withHeld(this.#store.listRuns(brief));
  }

  listBefore(id: number, most: number): RunSummary[] {
    return this.#withHeld(this.#store.listRunsBefore(id, most));
  }

  #withHeld(stored: RunSummary[]): RunSummary[] {
    return stored.map((run) => {
      const held = this.#held.get(run.id);
      return held ? summarise(held) : run;
    });
  }

  /** With the index of a state, as if that were its last. */
  get(id: number, state?: number): RunRecord {
    const run = this.#held.get(id) ?? this.#store.getRun(id);
    return state === undefined ? run : { ...run, ...stateOf(this.#store.statesOf(id).state(state)) };
  }

  start(caseId: number, options: StudyOptions): RunSummary {
    this.#needRoom();
    const { text } = this.#store.getCase(caseId);
    const outline = outlineCase(text);
    const errors = outline.diagnostics.filter(({ severity }) => severity === 'error');
    if (errors.length > 0) throw new CaseError(errors);
    const run = this.#store.addRun(
      {
        caseId,
        caseText: text,
        options,
        status: 'running',
        started: new Date().toISOString(),
        parameters: Object.fromEntries(outline.parameters.map(({ name, text }) => [name, text])),
        outputs: {},
        history: [],
        hasSolution: false,
      },
      OWNER,
    );
    return this.#solve(run);
  }

  /** Stores a flow that was solved outside any run. */
  keep(caseId: number, caseText: string, options: StudyOptions, solution: Solution): RunSummary {
    const { outputs, provenance } = solution;
    const { parameters } = provenance;
    const run = {
      ...{ caseId, caseText, options, parameters, outputs, solution },
      ...{ status: 'converged' as const, started: new Date().toISOString(), history: [], hasSolution: true },
    };
    return this.#store.write(() => {
      this.#store.getCase(caseId);
      const added = this.#store.addRun(run, OWNER);
      this.#store.finishRun(added);
      return summarise(added);
    });
  }

  resume(id: number): RunSummary {
    this.#needRoom();
    this.#closeAbandoned();
    this.#saveEnded();
    const run = this.get(id);
    if (run.status === 'running') throw new UserError(`${runName(run)} is going already.`);
    if (!resumable(run))
      throw new UserError(`${runName(run)} ${run.sequence ? 'has come to its end' : 'has no state to go on from'}.`);
    const states = this.#store.statesOf(id);
    const last = states.state(states.count - 1);
    if (!this.#store.reopenRun(id, OWNER)) throw new UserError(`${runName(run)} is going already.`);
    return this.#solve({ ...run, status: 'running', failure: undefined, statistics: undefined }, last);
  }

  #needRoom(): void {
    if (this.#jobs.size >= MOST_AT_ONCE)
      throw new UserError(`${MOST_AT_ONCE} runs are going already. Stop one, or wait for one to end.`);
  }

  #solve(run: RunRecord, resumed?: Solution): RunSummary {
    const earlier = {
      iterations: run.history.at(-1)?.iteration ?? 0,
      seconds: run.sequence?.seconds ?? 0,
      resumed: performance.now(),
    };
    const job = startJob(
      { task: 'solve', text: run.caseText, options: run.options, resumed },
      { onEvent: (event) => this.#progress(run, event, earlier), onEnd: (end) => this.#end(run, end, earlier) },
    );
    this.#held.set(run.id, run);
    this.#jobs.set(run.id, job);
    return summarise(run);
  }

  /** Does nothing to a run that has ended, since the user cannot help being a moment late. */
  stop(id: number): void {
    const job = this.#jobs.get(id);
    if (job) job.stop();
    else if (this.list().some((run) => run.id === id && run.status === 'running')) {
      throw new UserError(`Run ${id} is being solved by another Meniscus that has this project open. Stop it there.`);
    }
  }

  label(id: number, change: Pick<RunSummary, 'name' | 'note'>): void {
    const labels = this.#store.labelRun(id, change);
    Object.assign(this.#held.get(id) ?? {}, labels);
  }

  delete(ids: number[]): void {
    for (const id of ids) this.#jobs.get(id)?.stop();
    this.#store.deleteRuns(ids);
    for (const id of ids) this.#deleted.add(id);
  }

  restore(ids: number[]): RunSummary[] {
    this.#store.restoreRuns(ids);
    const restored = new Set(ids);
    return this.list().filter(({ id }) => restored.has(id));
  }

  deleteOfCase(caseId: number): void {
    for (const run of this.#held.values()) {
      if (run.caseId !== caseId) continue;
      this.#jobs.get(run.id)?.stop();
      this.#held.delete(run.id);
    }
  }

  /** Carries on in a copy of the file. */
  moveTo(store: ProjectStore): void {
    this.#store = store;
    this.#saveEnded();
  }

  close(): void {
    this.#saveEnded();
    for (const job of this.#jobs.values()) job.stop();
    try {
      this.#store.purgeRuns([...this.#deleted]);
    } catch (error) {
      // They stay out of sight, and go when the file is next closed.
      if (!(error instanceof UserError)) throw error;
    }
  }

  #progress(run: RunRecord, event: StudyEvent, earlier: Earlier): void {
    if (event.type === 'state') return this.#keep(run, event.solution, earlier);
    if (event.type === 'stage') return this.#emit({ type: 'progress', runId: run.id, event });
    const { surfaces, ...entry } = { ...event, iteration: earlier.iterations + event.iteration };
    run.history.push(entry);
    if (run.sequence) run.history.splice(0, run.history.length - RECENT_ITERATIONS);
    // Once there are states to show, nobody draws the surfaces.
    this.#emit({ type: 'progress', runId: run.id, event: { ...entry, surfaces: run.sequence ? [] : surfaces } });
  }

  #keep(run: RunRecord, solution: Solution, earlier: Earlier): void {
    if (!solution.sequence) return void Object.assign(run, stateOf(solution));
    const { kind, index, done } = solution.sequence;
    const seconds = earlier.seconds + (performance.now() - earlier.resumed) / 1000;
    const change = { ...stateOf(solution), sequence: { kind, states: index + 1, done, seconds } };
    try {
      this.#store.addState({ ...run, ...change });
    } catch (error) {
      // Its states could only pile up in memory.
      run.failure = { message: `It was stopped, since a state could not be saved. ${messageOf(error)}` };
      return this.#jobs.get(run.id)?.stop();
    }
    Object.assign(run, change);
    this.#emit({ type: 'state', run: summarise(run), leg: legOf(solution) });
  }

  #end(run: RunRecord, end: JobEnd, earlier: Earlier): void {
    this.#jobs.delete(run.id);
    Object.assign(run, outcomeOf(end, earlier));
    this.#saveEnded();
    this.#emit({ type: 'runEnded', run: summarise(run) });
  }

  #saveEnded(): void {
    try {
      for (const run of this.#held.values()) {
        if (run.status === 'running') continue;
        this.#store.finishRun(run);
        this.#held.delete(run.id);
      }
    } catch (error) {
      this.#emit({ type: 'notice', message: `A run's result is only in memory. ${messageOf(error)}` });
    }
  }

  /** Ends the runs of a host that was killed. A read-only file keeps them as they are, but they show as ended. */
  #closeAbandoned(): void {
    for (const { id, owner, started } of this.#store.listUnfinishedRuns()) {
      if (this.#held.has(id) || isSolvedElsewhere(owner, started)) continue;
      const run = this.#store.getRun(id);
      // Its host may have finished it and quit since the list was read.
      if (run.status !== 'running') continue;
      const suggestion = resumable({ ...run, status: 'crashed' }) ? 'Resume it.' : 'Run the case again.';
      const failure = { message: 'Meniscus was closed before this run could end.', suggestion };
      this.#held.set(id, { ...run, status: 'crashed', failure });
      this.#saveEnded();
    }
  }
}
