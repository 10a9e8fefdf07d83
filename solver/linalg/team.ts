// Further threads that lend a hand with a job. The owner never waits for one to start: it takes whatever tasks are left.
// The host supplies the threads, since starting one takes an API that the solver does without.
import { Station } from './station.ts';
import type { Job } from './station.ts';

/** What a helper must know before a job is opened. */
export type Briefing =
  | { station: number; memory: WebAssembly.Memory; module: WebAssembly.Module }
  | { station: number; id: number; job: Job }
  | { station: number; forget: true };

/** Starts a thread that calls `assist` with these, and returns the way to brief it. */
export type Hire = (board: Int32Array, thread: number) => (briefing: Briefing) => void;

// The places on the board that the threads share. A round is odd while its job is open.
const [ROUND, STATION, JOB, NEXT_TASK, WORKING, PRESENT, HELPED, FAILED] = [0, 1, 2, 3, 4, 5, 6, 7];

/** A smaller job is over before another thread has woken. */
const WORTH_SHARING = 3e6;
/** Starting a thread takes about a tenth of this from the engine's compilers, which a short run needs more. */
const WORTH_HIRING = 2e9;
/** What a helper knows of a memory keeps it alive, so it knows this much at most, besides the one in use. */
const KNOWN_BYTES = 2 ** 27;
/** Jobs follow closely on one another, so a thread looks this often before it sleeps. */
const SPINS = 20_000;

function waitWhile(board: Int32Array, place: number, value: number): void {
  for (let spin = 0; Atomics.load(board, place) === value; spin++) if (spin > SPINS) Atomics.wait(board, place, value);
}

export class Team {
  /** The owner's included. */
  readonly threads: number;
  private readonly hire?: Hire;
  private readonly board = new Int32Array(new SharedArrayBuffer(32));
  private readonly helpers: ReturnType<Hire>[] = [];
  /** The last to be used comes last. */
  private readonly known = new Map<Station, { id: number; jobs: WeakMap<Job, number> }>();
  private ids = 0;
  private spent = 0;

  constructor(threads = 1, hire?: Hire) {
    [this.threads, this.hire] = [threads, hire];
  }

  /** The tasks that other threads have done. */
  get helped(): number {
    return Atomics.load(this.board, HELPED);
  }

  /** Starts the threads now, rather than when the work calls for them. */
  gather(wait = false): this {
    while (this.helpers.length + 1 < this.threads) this.helpers.push(this.hire!(this.board, this.helpers.length + 1));
    for (let present; wait && (present = Atomics.load(this.board, PRESENT)) < this.helpers.length;)
      waitWhile(this.board, PRESENT, present);
    return this;
  }

  run(station: Station, job: Job): void {
    const { board } = this;
    if (job.cost >= WORTH_SHARING && (this.spent += job.cost) >= WORTH_HIRING) this.gather();
    if (job.cost < WORTH_SHARING || board[PRESENT] === 0) {
      let next = 0;
      return void station.work(job, 0, () => next++);
    }
    board.set([...this.briefed(station, job), 0], STATION);
    Atomics.add(board, ROUND, 1);
    Atomics.notify(board, ROUND);
    try {
      station.work(job, 0, () => Atomics.add(board, NEXT_TASK, 1));
    } finally {
      Atomics.add(board, ROUND, 1);
      for (let working; (working = Atomics.load(board, WORKING)) > 0;) waitWhile(board, WORKING, working);
    }
    if (Atomics.exchange(board, FAILED, 0)) throw new Error('One of the solver’s threads failed.');
  }

  forget(station: Station): void {
    const own = this.known.get(station);
    if (own) this.brief({ station: own.id, forget: true });
    this.known.delete(station);
  }

  private brief(briefing: Briefing): void {
    for (const helper of this.helpers) helper(briefing);
  }

  private briefed(station: Station, job: Job): number[] {
    let own = this.known.get(station);
    this.known.delete(station);
    if (!own) {
      let bytes = 0;
      for (const other of [...this.known.keys()].reverse())
        if ((bytes += Math.max(KNOWN_BYTES / 8, other.memory.buffer.byteLength)) > KNOWN_BYTES) this.forget(other);
      own = { id: ++this.ids, jobs: new WeakMap() };
      this.brief({ station: own.id, memory: station.memory, module: station.module });
    }
    this.known.set(station, own);
    if (!own.jobs.has(job)) {
      own.jobs.set(job, ++this.ids);
      this.brief({ station: own.id, id: this.ids, job });
    }
    return [own.id, own.jobs.get(job)!];
  }
}

/** A helper's whole life. `receive` gives the next briefing if there is one, and `collect` frees forgotten memories. */
export function assist(
  board: Int32Array,
  thread: number,
  receive: () => Briefing | undefined,
  collect: () => void,
): never {
  const known = new Map<number, { station: Station; jobs: Map<number, Job> }>();
  const catchUp = (): boolean => {
    let forgot = false;
    for (let briefing; (briefing = receive());) {
      if ('forget' in briefing) forgot = known.delete(briefing.station);
      else if ('job' in briefing) known.get(briefing.station)!.jobs.set(briefing.id, briefing.job);
      else known.set(briefing.station, { station: new Station(briefing.memory, briefing.module), jobs: new Map() });
    }
    return forgot;
  };
  const join = (): void => {
    const { station, jobs } = known.get(board[STATION])!;
    // Takes in any growth of the memory.
    station.memory.grow(0);
    const done = station.work(jobs.get(board[JOB])!, thread, () => Atomics.add(board, NEXT_TASK, 1));
    Atomics.add(board, HELPED, done);
  };

  Atomics.add(board, PRESENT, 1);
  Atomics.notify(board, PRESENT);
  for (let round = 0; ;) {
    waitWhile(board, ROUND, round);
    round = Atomics.load(board, ROUND);
    const forgot = catchUp();
    Atomics.add(board, WORKING, 1);
    try {
      if (round & 1 && Atomics.load(board, ROUND) === round) join();
    } catch {
      Atomics.store(board, FAILED, 1);
    }
    Atomics.sub(board, WORKING, 1);
    Atomics.notify(board, WORKING);
    if (forgot) collect();
  }
}
