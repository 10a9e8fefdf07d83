// Opening, creating and saving project files.
import { create } from 'zustand';
import type { Project } from '../../electron/host/api.ts';
import { count } from '../../solver/post/format.ts';
import { host } from '../host/connection.ts';
import { forgetEdits, saveNow, saveQuietly } from './autosave.ts';
import { forgetHistory } from './document.ts';
import { useLayout } from './layout.ts';
import { attempt, confirm, messageOf, notify } from './messages.ts';
import { listOlderRuns } from './olderRuns.ts';
import { useRuns } from './runs.ts';
import { select } from './selection.ts';
import { useWorkbench } from './workbench.ts';

/** The in-page file chooser, which stands in for native dialogs in a browser. */
export const useChooser = create<{ purpose?: 'open' | 'save' }>(() => ({}));

export function showProject({ path, name, untitled, cases, runs, partial, documents, selection }: Project): void {
  forgetEdits();
  forgetHistory();
  useRuns.setState({ progress: {} });
  useWorkbench.setState(({ opening }) => ({
    file: { path, name, untitled },
    opening: opening + 1,
    cases,
    runs,
    partial,
    documents,
    record: undefined,
  }));
  const chosen = cases.find(({ id }) => id === selection.caseId) ?? cases[0];
  useLayout.setState({ canvas: 'geometry' });
  select(chosen?.id, selection.runId);
  if (partial) attempt(listOlderRuns);
}

/** Asks first if leaving the project would lose something. */
async function mayLeave(): Promise<boolean> {
  try {
    await saveNow();
  } catch (error) {
    if (!(await confirm({ title: 'Leave without saving?', detail: messageOf(error), action: 'Discard edits' })))
      return false;
  }
  const running = useWorkbench.getState().runs.filter(({ status }) => status === 'running').length;
  if (running === 0) return true;
  return confirm({
    title: 'Leave this project?',
    detail: `${count(running, 'run')} in progress will be stopped.`,
    action: 'Stop and leave',
  });
}

export async function newProject(): Promise<void> {
  if (await mayLeave()) showProject(await host().api.newProject());
}

export async function openProject(path: string): Promise<void> {
  if (await mayLeave()) showProject(await host().api.openProject(path, { brief: true }));
}

export async function saveProjectAs(path: string, overwrite: boolean): Promise<void> {
  // Saving elsewhere is the way out when this file cannot be written, so a failure here must not block it.
  await saveNow().catch(() => undefined);
  const saved = await host().api.saveProjectAs(path, overwrite);
  useWorkbench.setState({
    file: { path: saved.path, name: saved.name, untitled: saved.untitled },
    runs: saved.runs,
    partial: false,
  });
  saveQuietly();
  notify(`Saved as ${saved.path}`);
}

export async function chooseAndOpen(): Promise<void> {
  const { dialogs } = host();
  if (!dialogs) return useChooser.setState({ purpose: 'open' });
  const path = await dialogs.chooseProjectToOpen();
  if (path) await openProject(path);
}

export async function chooseAndSave(): Promise<void> {
  const { dialogs } = host();
  if (!dialogs) return useChooser.setState({ purpose: 'save' });
  const path = await dialogs.chooseProjectToSave();
  // The native dialog has asked about replacing a file.
  if (path) await saveProjectAs(path, true);
}
