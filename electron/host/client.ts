// The API as one window sees it. Several windows may share a host, and several hosts a file.
import { homedir } from 'node:os';
import { dirname } from 'node:path';
import { decodeCase } from '../../solver/case/decode.ts';
import type { FigureFormat } from '../../solver/figures/figure.ts';
import type { ExportOptions, FormatName } from '../../solver/formats/exports.ts';
import { courseOf } from '../../solver/post/course.ts';
import type { Course } from '../../solver/post/course.ts';
import type { Solution } from '../../solver/solution.ts';
import type { ReportOptions } from '../../solver/report/report.ts';
import type { StudyOptions } from '../../solver/studies/events.ts';
import type { Followed } from '../../solver/studies/follow.ts';
import type { LiveOptions } from '../../solver/studies/live.ts';
import type {
  BundledMaterial,
  CaseRecord,
  ExportedFile,
  FigurePreview,
  FolderListing,
  HostApi,
  HostEvent,
  Listing,
  MeshPreview,
  Preferences,
  Project,
  ProjectDocument,
  RecentProject,
  RunRecord,
  RunSummary,
  StateChoice,
  Template,
} from './api.ts';
import { UserError } from './errors.ts';
import { exportRun, exportSeries } from './exports.ts';
import { Drafter } from './figures/drafter.ts';
import { listFolder } from './folders.ts';
import { Live } from './jobs/live.ts';
import { Previewer } from './jobs/previewer.ts';
import { exportReport } from './reports.ts';
import { listMaterials, listTemplates } from './resources.ts';
import type { Workspace } from './workspace.ts';

export interface ClientLinks {
  send(event: HostEvent): void;
  /** Tells the host that this window has opened another project. */
  projectChanged(): void;
}

export class Client implements HostApi {
  readonly #workspace: Workspace;
  readonly #links: ClientLinks;
  /** Each case's text as this window last knew it. */
  #known = new Map<number, string>();
  /** How this window last asked for the project. */
  #listing: Listing = {};
  readonly #previewer = new Previewer();
  readonly #live = new Live();
  readonly #drafter = new Drafter();

  constructor(workspace: Workspace, links: ClientLinks) {
    this.#workspace = workspace;
    this.#links = links;
  }

  /** Sends the project to this window, when it has changed by no call of the window's own. */
  refresh(): void {
    this.#links.send({ type: 'project', project: this.#describe(this.#listing) });
  }

  close(): void {
    this.#previewer.stop();
    this.#live.stop();
    this.#drafter.close();
  }

  #describe({ brief }: Listing): Project {
    const project = this.#workspace.describe(brief);
    this.#known = new Map(project.cases.map(({ id, text }) => [id, text]));
    return project;
  }

  #changedProject(listing: Listing = {}): Project {
    this.#links.projectChanged();
    return this.#describe(listing);
  }

  async listMaterials(): Promise<BundledMaterial[]> {
    return listMaterials();
  }

  async listTemplates(): Promise<Template[]> {
    return listTemplates();
  }

  async getProject(listing: Listing = {}): Promise<Project> {
    this.#listing = listing;
    return this.#describe(listing);
  }

  async newProject(): Promise<Project> {
    this.#workspace.create();
    return this.#changedProject();
  }

  async openProject(path: string, listing: Listing = {}): Promise<Project> {
    this.#workspace.open(path, listing.brief);
    return this.#changedProject(listing);
  }

  async saveProjectAs(path: string, overwrite: boolean): Promise<Project> {
    this.#workspace.saveAs(path, overwrite);
    return this.#changedProject();
  }

  async listRecentProjects(): Promise<RecentProject[]> {
    return this.#workspace.home.listRecent();
  }

  async getPreferences(): Promise<Preferences> {
    return this.#workspace.home.readPreferences();
  }

  async setPreferences(preferences: Preferences): Promise<void> {
    this.#workspace.home.savePreferences(preferences);
  }

  async listFolder(path?: string): Promise<FolderListing> {
    return listFolder(path ?? (this.#workspace.untitled ? homedir() : dirname(this.#workspace.store.path)));
  }

  async select(selection: Project['selection']): Promise<void> {
    try {
      const { store } = this.#workspace;
      const { caseId, runId } = store.getSelection();
      // Opening a project selects what was selected, and a write waits for the disk.
      if (caseId !== selection.caseId || runId !== selection.runId) store.setSelection(selection);
    } catch (error) {
      // Looking round a read-only project is no mistake, and a selection is not work that could be lost.
      if (!(error instanceof UserError)) throw error;
    }
  }

  async addCase(name: string, text: string): Promise<CaseRecord> {
    const record = this.#workspace.store.addCase(name, text);
    this.#known.set(record.id, text);
    return record;
  }

  async importCase(name: string, bytes: Uint8Array): Promise<CaseRecord> {
    return this.addCase(name, decodeCase(bytes));
  }

  async updateCase(id: number, change: { name?: string; text?: string }): Promise<void> {
    const { store } = this.#workspace;
    const copy = store.write(() => {
      const stored = store.getCase(id);
      const { name = stored.name, text = stored.text } = change;
      store.updateCase({ id, name, text });
      const overwritesUnseen = stored.text !== text && stored.text !== this.#known.get(id);
      return overwritesUnseen ? store.addCase(`${stored.name} (other window)`, stored.text) : undefined;
    });
    if (change.text !== undefined) this.#known.set(id, change.text);
    if (!copy) return;
    this.refresh();
    this.#links.send({
      type: 'notice',
      message: `Another window changed this case too. Its text is kept as "${copy.name}".`,
    });
  }

  async deleteCase(id: number): Promise<void> {
    this.#workspace.runs.deleteOfCase(id);
    this.#workspace.store.deleteCase(id);
  }

  previewMesh(text: string, options: LiveOptions): Promise<MeshPreview | null> {
    return this.#previewer.mesh(text, options);
  }

  async followLive(
    text: string,
    options: StudyOptions,
    from?: { run: number } & StateChoice,
  ): Promise<Followed | null> {
    const run = from && this.#workspace.runs.get(from.run, from.state);
    const seed = run?.solution && { text: run.caseText, solution: run.solution };
    return this.#live.follow(text, options, seed, from?.state !== undefined);
  }

  async keepLive(caseId: number): Promise<RunSummary> {
    const { last } = this.#live;
    if (!last || last.failure) throw new UserError('There is no live flow to keep.');
    return this.#workspace.runs.keep(caseId, last.text, last.options, last.solution);
  }

  async endLive(): Promise<void> {
    this.#live.stop();
  }

  exportAnimation(text: string): Promise<Uint8Array> {
    return this.#drafter.animate(this.#workspace.store, text);
  }

  async startRun(caseId: number, options: StudyOptions): Promise<RunSummary> {
    return this.#workspace.runs.start(caseId, options);
  }

  async stopRun(id: number): Promise<void> {
    this.#workspace.runs.stop(id);
  }

  async resumeRun(id: number): Promise<RunSummary> {
    return this.#workspace.runs.resume(id);
  }

  async getCourse(id: number): Promise<Course | undefined> {
    return courseOf(this.#workspace.store.statesOf(id).legs());
  }

  async getState(id: number, index: number): Promise<Solution> {
    return this.#workspace.store.statesOf(id).state(index);
  }

  async listRuns(most: number, before = Number.MAX_SAFE_INTEGER): Promise<RunSummary[]> {
    return this.#workspace.runs.listBefore(before, most);
  }

  async getRun(id: number): Promise<RunRecord> {
    return this.#workspace.runs.get(id);
  }

  async getRunText(id: number): Promise<string> {
    return this.#workspace.store.getRunText(id);
  }

  async labelRun(id: number, change: { name?: string; note?: string }): Promise<void> {
    this.#workspace.runs.label(id, change);
  }

  async deleteRun(id: number): Promise<void> {
    this.#workspace.runs.delete([id]);
  }

  async deleteRuns(ids: number[]): Promise<void> {
    this.#workspace.runs.delete(ids);
  }

  async restoreRuns(ids: number[]): Promise<RunSummary[]> {
    return this.#workspace.runs.restore(ids);
  }

  async addDocument(kind: ProjectDocument['kind'], name: string, text: string): Promise<ProjectDocument> {
    return this.#workspace.store.addDocument({ kind, name, text });
  }

  async updateDocument(id: number, change: { name?: string; text?: string }): Promise<void> {
    this.#workspace.store.updateDocument(id, change);
  }

  async deleteDocument(id: number): Promise<void> {
    this.#workspace.store.deleteDocument(id);
  }

  previewFigure(name: string, text: string): Promise<FigurePreview> {
    return this.#drafter.draw(this.#workspace.store, name, text);
  }

  exportFigure(name: string, text: string, format: FigureFormat): Promise<Uint8Array> {
    return this.#drafter.export(this.#workspace.store, name, text, format);
  }

  async exportRun(id: number, format: FormatName, options: ExportOptions & StateChoice = {}): Promise<ExportedFile> {
    return exportRun(this.#workspace, id, format, options);
  }

  async exportReport(id: number, options: ReportOptions & StateChoice): Promise<ExportedFile> {
    return exportReport(this.#workspace.store, this.#workspace.runs.get(id, options.state), options);
  }

  async exportSeries(ids: number[], options: ExportOptions & { by?: string }): Promise<ExportedFile> {
    return exportSeries(this.#workspace, ids, options);
  }
}
