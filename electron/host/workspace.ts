// Which project is open, and the ways from one to another.
import { existsSync, realpathSync, rmSync } from 'node:fs';
import { resolve } from 'node:path';
import type { HostEvent, Project } from './api.ts';
import { attempt, messageOf, UserError } from './errors.ts';
import { hasProjectExtension, PROJECT_EXTENSION, projectName, type Home } from './home.ts';
import { Runs } from './runs.ts';
import { ProjectStore } from './store/store.ts';

/** One name for each file, however the user reached it. */
function canonical(path: string): string {
  return existsSync(path) ? realpathSync(path) : resolve(path);
}

export class Workspace {
  readonly home: Home;
  store: ProjectStore;
  runs: Runs;
  readonly #emit: (event: HostEvent) => void;

  /** Opens the project at `path`, else the last one, else a new one. */
  constructor(home: Home, path: string | undefined, emit: (event: HostEvent) => void) {
    this.home = home;
    this.#emit = emit;
    this.store = path === undefined ? this.#openLast() : ProjectStore.open(canonical(path), true);
    this.runs = new Runs(this.store, emit);
    this.#remember();
  }

  get untitled(): boolean {
    return this.home.isUntitled(this.store.path);
  }

  describe(brief = false): Project {
    const { path } = this.store;
    const runs = this.runs.list(brief);
    return {
      path,
      name: projectName(path),
      untitled: this.untitled,
      cases: this.store.listCases(),
      runs,
      ...(brief && runs.length < this.store.countRuns() && { partial: true }),
      documents: this.store.listDocuments(),
      selection: this.store.getSelection(),
    };
  }

  create(): void {
    if (!this.#isBlank()) this.#switchTo(this.home.createUntitled());
  }

  open(path: string, brief = false): void {
    const store = ProjectStore.open(canonical(path), brief);
    // The same name may be another file by now, so it is opened afresh, but its runs go on.
    if (store.path === this.store.path) this.#continueIn(store);
    else this.#switchTo(store);
  }

  saveAs(path: string, overwrite: boolean): void {
    const target = canonical(hasProjectExtension(path) ? path : path + PROJECT_EXTENSION);
    const [source, inPlace, untitled] = [this.store.path, this.store.isInPlace(), this.untitled];
    if (existsSync(target)) {
      if (target === source && inPlace) return;
      if (!overwrite) throw new UserError(`${target} already exists.`);
      try {
        ProjectStore.read(target).close();
      } catch (error) {
        throw new UserError(`${messageOf(error)} A file that does not open is never replaced: choose another name.`);
      }
    }
    this.store.copyTo(target);
    this.#continueIn(ProjectStore.open(canonical(target)));
    if (untitled && inPlace) this.#discard(source);
  }

  close(): void {
    this.runs.close();
    this.store.close();
  }

  #isBlank(): boolean {
    try {
      const { store } = this;
      return this.untitled && store.isInPlace() && store.listCases().length + store.listDocuments().length === 0;
    } catch {
      // A file that has gone bad must not stand in the way of leaving it.
      return false;
    }
  }

  #openLast(): ProjectStore {
    const last = this.home.lastOpened();
    try {
      if (last !== undefined) return ProjectStore.open(last, true);
    } catch (error) {
      this.#emit({ type: 'notice', message: `${messageOf(error)} A new project is open instead.` });
    }
    return this.home.createUntitled();
  }

  #switchTo(store: ProjectStore): void {
    const blank = this.#isBlank() ? this.store.path : undefined;
    this.close();
    this.store = store;
    this.runs = new Runs(store, this.#emit);
    this.#remember();
    if (blank !== undefined && blank !== store.path) this.#discard(blank);
  }

  #continueIn(store: ProjectStore): void {
    this.store.close();
    this.store = store;
    this.runs.moveTo(store);
    this.#remember();
  }

  #remember(): void {
    this.#tidy(() => this.home.remember(this.store.path));
  }

  #discard(path: string): void {
    this.#tidy(() => attempt(`remove ${path}`, () => rmSync(path, { force: true })));
  }

  /** Housekeeping must not undo the user's own step, which has succeeded. */
  #tidy(work: () => void): void {
    try {
      work();
    } catch (error) {
      this.#emit({ type: 'notice', message: messageOf(error) });
    }
  }
}
