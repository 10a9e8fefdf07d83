import type { HostEvent } from '../../electron/host/api.ts';
import { fetchTemplates } from '../gallery/templates.ts';
import { connect, host } from '../host/connection.ts';
import { saveOnLeaving } from '../state/autosave.ts';
import { attempt, log, notify } from '../state/messages.ts';
import { showProject } from '../state/projects.ts';
import { noteEnd, noteProgress } from '../state/runs.ts';
import { recallUnits } from '../state/units.ts';
import { useWorkbench } from '../state/workbench.ts';
import { noteState } from '../timeline/state.ts';
import { listenForShortcuts, runMenuCommand } from './shortcuts.ts';

function handle(event: HostEvent): void {
  switch (event.type) {
    case 'progress':
      return noteProgress(event);
    case 'state':
      return noteState(event);
    case 'runEnded':
      return attempt(() => noteEnd(event.run));
    case 'project':
      return showProject(event.project);
    case 'notice':
      return notify(event.message, 'error');
    case 'command':
      return runMenuCommand(event.command);
  }
}

/** Connects to the host and loads the open project. */
export async function launch(): Promise<void> {
  await connect(() => {
    useWorkbench.setState({ connectionLost: true });
    log('The connection to Meniscus is lost.', 'error');
  });
  host().subscribe(handle);
  // A canvas does not redraw its text when the font arrives.
  const font = document.fonts.load('12px "Inter Variable"');
  const [project] = await Promise.all([host().api.getProject({ brief: true }), recallUnits(), font]);
  showProject(project);
  // Reading the templates takes the host a while, and only the gallery needs them.
  if (project.cases.length === 0) await fetchTemplates();
  saveOnLeaving();
  listenForShortcuts();
}
