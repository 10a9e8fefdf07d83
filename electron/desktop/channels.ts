// What the main process and the preload agree on.
import type { HostApi } from '../host/api.ts';

export const CHANNELS = {
  call: 'meniscus:call',
  dialog: 'meniscus:dialog',
  event: 'meniscus:event',
  /** The main process asks for pending edits, and the preload answers on `flushed`. */
  flush: 'meniscus:flush',
  flushed: 'meniscus:flushed',
} as const;

/** A failure travels as a value, since Electron puts text of its own in front of a rejection's message. */
export type Reply = { value: unknown } | { error: string };

/** The context bridge copies objects, so the preload cannot offer a Proxy and must name each method. */
export const METHODS = Object.keys({
  listTemplates: true,
  listMaterials: true,
  getProject: true,
  newProject: true,
  openProject: true,
  saveProjectAs: true,
  listRecentProjects: true,
  getPreferences: true,
  setPreferences: true,
  listFolder: true,
  select: true,
  addCase: true,
  importCase: true,
  updateCase: true,
  deleteCase: true,
  previewMesh: true,
  startRun: true,
  stopRun: true,
  followLive: true,
  keepLive: true,
  endLive: true,
  exportAnimation: true,
  resumeRun: true,
  getCourse: true,
  getState: true,
  listRuns: true,
  getRun: true,
  getRunText: true,
  labelRun: true,
  deleteRun: true,
  deleteRuns: true,
  restoreRuns: true,
  addDocument: true,
  updateDocument: true,
  deleteDocument: true,
  previewFigure: true,
  exportFigure: true,
  exportRun: true,
  exportReport: true,
  exportSeries: true,
} satisfies Record<keyof HostApi, true>);
