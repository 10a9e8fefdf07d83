// The open project as the window holds it, and what is selected in it.
import { create } from 'zustand';
import type { CaseRecord, Project, ProjectDocument, RunRecord, RunSummary, Template } from '../../electron/host/api.ts';
import type { CaseOutline } from '../../solver/case/outline.ts';
import { outlineCase } from '../../solver/case/load.ts';

export type SaveState = { kind: 'saved' | 'saving' } | { kind: 'failed'; message: string };

export interface Workbench {
  /** Absent until the gallery is first shown. */
  templates?: Template[];
  file: Pick<Project, 'path' | 'name' | 'untitled'>;
  /** Counts the projects opened, whose ids overlap. Saving under another name is still the same project. */
  opening: number;
  cases: CaseRecord[];
  runs: RunSummary[];
  /** True while older runs are still on their way. */
  partial?: boolean;
  documents: ProjectDocument[];
  caseId?: number;
  runId?: number;
  /** The selected run in full, once it has been fetched. */
  record?: RunRecord;
  save: SaveState;
  connectionLost: boolean;
}

export const useWorkbench = create<Workbench>(() => ({
  file: { path: '', name: '', untitled: true },
  opening: 0,
  cases: [],
  runs: [],
  documents: [],
  save: { kind: 'saved' },
  connectionLost: false,
}));

export function currentCase(state: Workbench): CaseRecord | undefined {
  return state.cases.find(({ id }) => id === state.caseId);
}

export const currentText = (state: Workbench): string => currentCase(state)?.text ?? '';

export function currentRun(state: Workbench): RunSummary | undefined {
  return state.runs.find(({ id }) => id === state.runId);
}

export { runInWords, runName } from '../../solver/post/runName.ts';

/** The selected run if it is running, else any running run of the selected case. */
export function activeRun(state: Workbench): RunSummary | undefined {
  const running = state.runs.filter((run) => run.status === 'running' && run.caseId === state.caseId);
  return running.find(({ id }) => id === state.runId) ?? running[0];
}

/** True when the case has been edited since the selected run began. */
export function isStale(state: Workbench): boolean {
  return state.record !== undefined && state.record.caseText !== currentCase(state)?.text;
}

const outlines = new Map<string, CaseOutline>();
const MOST_OUTLINES = 8;

/** Several panels ask about the same text, and must get the same object. */
export function outlineOf(text: string): CaseOutline {
  const outline = outlines.get(text) ?? outlineCase(text);
  outlines.delete(text);
  outlines.set(text, outline);
  if (outlines.size > MOST_OUTLINES) outlines.delete(outlines.keys().next().value!);
  return outline;
}

export function hasErrors(outline: CaseOutline): boolean {
  return outline.diagnostics.some(({ severity }) => severity === 'error');
}
