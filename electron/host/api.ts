// The one API between the window and the host. Electron IPC and the WebSocket both carry exactly this.
import type { Diagnostic } from '../../solver/case/diagnostics.ts';
import type { ExportOptions, FormatName } from '../../solver/formats/exports.ts';
import type { ReportOptions } from '../../solver/report/report.ts';
import type { DrawnPanel } from '../../solver/figures/draw.ts';
import type { FigureFormat } from '../../solver/figures/figure.ts';
import type { Course, Leg } from '../../solver/post/course.ts';
import type { Failure, OutputValue, Solution } from '../../solver/solution.ts';
import type { IterationEvent, StudyEvent, StudyOptions, StudyResult } from '../../solver/studies/events.ts';
import type { Followed } from '../../solver/studies/follow.ts';
import type { LiveMesh, LiveOptions } from '../../solver/studies/live.ts';

export interface Template {
  name: string;
  title: string;
  about: string;
  /** `process` is in real units; `benchmark` is dimensionless and has published values. */
  group: 'process' | 'benchmark';
  text: string;
  /** A data URL. */
  picture?: string;
}

/** One of the liquids that come with Meniscus. */
export interface BundledMaterial {
  name: string;
  text: string;
}

export interface CaseRecord {
  id: number;
  name: string;
  text: string;
}

export type RunStatus = 'running' | 'converged' | 'failed' | 'stopped' | 'crashed';

export interface RunSummary {
  id: number;
  caseId: number;
  status: RunStatus;
  /** ISO 8601. */
  started: string;
  /** The user's own, if they gave any. */
  name?: string;
  note?: string;
  options: StudyOptions;
  outputs: Record<string, OutputValue>;
  /** Each parameter as written when the run began. */
  parameters: Record<string, string>;
  failure?: Failure;
  statistics?: Pick<StudyResult, 'unknowns' | 'iterations' | 'seconds'>;
  hasSolution: boolean;
  /** How far a study of many states has come. Its outputs and its solution are those of the last. */
  sequence?: Pick<Course, 'kind' | 'states' | 'done'> & { seconds: number };
}

export interface RunRecord extends RunSummary {
  /** The case text that made this run. */
  caseText: string;
  /** Of a study of many states, only the latest iterations. */
  history: Omit<IterationEvent, 'surfaces'>[];
  solution?: Solution;
}

/** What a project keeps beside its cases and runs. The host does not look into the text. */
export interface ProjectDocument {
  id: number;
  kind: 'figure' | 'points' | 'material';
  name: string;
  text: string;
}

export interface Project {
  path: string;
  name: string;
  /** True until it is saved under a name. It is autosaved all the same, in the user's data folder. */
  untitled: boolean;
  cases: CaseRecord[];
  runs: RunSummary[];
  /** Set if a brief listing has left runs out. `listRuns` gives them. */
  partial?: boolean;
  documents: ProjectDocument[];
  /** What was on the screen last. */
  selection: { caseId?: number; runId?: number };
}

/** A `brief` project has only the runs that a window shows first, so it opens in the same time however many it holds. */
export interface Listing {
  brief?: boolean;
}

/** The user's own, whatever the project. */
export interface Preferences {
  /** The unit to show in place of each SI one, as in { Pa: 'psi' }. */
  units: Record<string, string>;
}

export interface RecentProject {
  path: string;
  name: string;
  opened: string;
}

export interface FolderListing {
  path: string;
  parent?: string;
  folders: string[];
  projects: string[];
}

/** It has no grid if the case was refused, or the mesher crashed. */
export interface MeshPreview extends Partial<LiveMesh> {
  diagnostics: Diagnostic[];
}

/** It has no sheet if the description has a mistake that spoils more than a panel. */
export interface FigurePreview {
  problems: Diagnostic[];
  /** `bytes` are the SVG file, and the sizes are in mm. */
  sheet?: { bytes: Uint8Array; width: number; height: number; panels: DrawnPanel[] };
}

export interface ExportedFile {
  name: string;
  bytes: Uint8Array;
}

/** Of a study of many states: by default the last. */
export interface StateChoice {
  state?: number;
}

/** A call that fails rejects with an Error whose message is fit to show to the user. */
export interface HostApi {
  listTemplates(): Promise<Template[]>;
  listMaterials(): Promise<BundledMaterial[]>;

  /**
   * The open project: at launch, the one named on the command line, else the last one, else a new one. Events of
   * the type `project` are listed in the same way from then on.
   */
  getProject(listing?: Listing): Promise<Project>;
  newProject(): Promise<Project>;
  openProject(path: string, listing?: Listing): Promise<Project>;
  /** Rejects if the file exists, unless `overwrite` is set. */
  saveProjectAs(path: string, overwrite: boolean): Promise<Project>;
  listRecentProjects(): Promise<RecentProject[]>;
  getPreferences(): Promise<Preferences>;
  setPreferences(preferences: Preferences): Promise<void>;
  /** For the file chooser of the browser route. Without a path: the project's folder, or the home folder. */
  listFolder(path?: string): Promise<FolderListing>;
  select(selection: Project['selection']): Promise<void>;

  addCase(name: string, text: string): Promise<CaseRecord>;
  /** Decodes a case file, whatever its encoding, and adds it. */
  importCase(name: string, bytes: Uint8Array): Promise<CaseRecord>;
  updateCase(id: number, change: { name?: string; text?: string }): Promise<void>;
  /** Deletes the case's runs too. */
  deleteCase(id: number): Promise<void>;

  /** Meshes in a lasting child process. A request that gives way to a newer one resolves to null. */
  previewMesh(text: string, options: LiveOptions): Promise<MeshPreview | null>;
  /**
   * The steady flow of a text, in a lasting child process that goes on from its last. With `from` it starts from a run;
   * and with a `state` as well, from that whatever it solved last. A request that gives way resolves to null.
   */
  followLive(text: string, options: StudyOptions, from?: { run: number } & StateChoice): Promise<Followed | null>;
  /** Stores the last of those flows as a run of a case. */
  keepLive(caseId: number): Promise<RunSummary>;
  /** Ends that process. */
  endLive(): Promise<void>;
  /** Solves the case's stored text in a child process. */
  startRun(caseId: number, options: StudyOptions): Promise<RunSummary>;
  stopRun(id: number): Promise<void>;
  /** Goes on with a study of many states from its last, in the same run, with the text that it began with. */
  resumeRun(id: number): Promise<RunSummary>;
  /** Newest first: so many at most, of all runs or of those `before` an id. */
  listRuns(most: number, before?: number): Promise<RunSummary[]>;
  getRun(id: number): Promise<RunRecord>;
  /** Nothing, for a run that has kept no sequence of states. */
  getCourse(id: number): Promise<Course | undefined>;
  getState(id: number, index: number): Promise<Solution>;
  /** The text that made a run, without the cost of its solution. */
  getRunText(id: number): Promise<string>;
  /** An empty text takes the name or the note away. */
  labelRun(id: number, change: { name?: string; note?: string }): Promise<void>;
  /** Stops the run if it is going. Until the project is closed, `restoreRuns` brings it back. */
  deleteRun(id: number): Promise<void>;
  /** The same for several, all or none. */
  deleteRuns(ids: number[]): Promise<void>;
  /** Resolves to those that are back: not the runs of a case that has been deleted since. */
  restoreRuns(ids: number[]): Promise<RunSummary[]>;
  exportRun(id: number, format: FormatName, options?: ExportOptions & StateChoice): Promise<ExportedFile>;
  /** With the project's figures that show the run. */
  exportReport(id: number, options: ReportOptions & StateChoice): Promise<ExportedFile>;
  /**
   * A ZIP archive with a VTU file for each run, and their PVD index. `by` is the parameter that stands for time.
   * One run of many states gives a file for each of those, and its steps as CSV.
   */
  exportSeries(ids: number[], options: ExportOptions & { by?: string }): Promise<ExportedFile>;

  addDocument(kind: ProjectDocument['kind'], name: string, text: string): Promise<ProjectDocument>;
  updateDocument(id: number, change: { name?: string; text?: string }): Promise<void>;
  deleteDocument(id: number): Promise<void>;
  /** Draws a figure's description from the project's runs, in a lasting child process. */
  previewFigure(name: string, text: string): Promise<FigurePreview>;
  exportFigure(name: string, text: string, format: FigureFormat): Promise<Uint8Array>;
  /** An animated PNG of a figure, with a frame for each state of the study that it shows. */
  exportAnimation(text: string): Promise<Uint8Array>;
}

export type MenuCommand =
  | 'newProject'
  | 'openProject'
  | 'saveProjectAs'
  | 'newCase'
  | 'importCase'
  | 'exportCase'
  | 'exportVtu'
  | 'exportCsv'
  | 'exportData'
  | 'exportReport'
  | 'exportPng'
  | 'run'
  | 'stop'
  | 'fitView'
  | 'toggleTheme'
  | 'undo'
  | 'redo'
  | 'showPalette'
  | 'showKeys';

export type HostEvent =
  | { type: 'progress'; runId: number; event: Exclude<StudyEvent, { type: 'state' }> }
  /** A state of a long study has been stored. */
  | { type: 'state'; run: RunSummary; leg: Leg }
  | { type: 'runEnded'; run: RunSummary }
  /** Another project is open now, by a route other than this window's own call. */
  | { type: 'project'; project: Project }
  | { type: 'notice'; message: string }
  | { type: 'command'; command: MenuCommand };

/** Native dialogs. Each resolves to null when the user cancels. */
export interface DesktopDialogs {
  chooseProjectToOpen(): Promise<string | null>;
  chooseProjectToSave(): Promise<string | null>;
  /** Asks where, writes the file, and resolves to its path. */
  saveFile(file: ExportedFile): Promise<string | null>;
  /** The page itself has no permission to use the clipboard. */
  copyPicture(png: Uint8Array): Promise<void>;
}

/**
 * What the window holds. The preload puts one at `window.meniscus`; in a browser the window makes one.
 * Before the desktop closes the window or opens another project in it, it fires a persisted `pagehide`. The window
 * must then call `updateCase` at once for each edit that is not saved yet.
 */
export interface HostConnection {
  api: HostApi;
  /** Returns the function that ends the subscription. */
  subscribe(listener: (event: HostEvent) => void): () => void;
  dialogs?: DesktopDialogs;
}
