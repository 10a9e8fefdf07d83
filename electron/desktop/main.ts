// Electron's main process: the life of the app.
import { resolve } from 'node:path';
import { app, dialog } from 'electron';
import { messageOf } from '../host/errors.ts';
import { Host } from '../host/host.ts';
import { confineContents, servePage } from './security.ts';
import { openWorkbench, type Workbench } from './window.ts';

// Unless it is packaged, Electron's first argument is the app's own folder.
const named = process.argv.filter((argument) => !argument.startsWith('-')).at(app.isPackaged ? 1 : 2);
let project = named === undefined ? undefined : resolve(named);
let workbench: Workbench | undefined;

function present(path?: string): void {
  if (workbench) void workbench.present(path);
  else project = path ?? project;
}

function startHost(): Host {
  const onProjectChanged = (): void => workbench?.refreshMenu();
  try {
    return new Host({ project, onProjectChanged });
  } catch (error) {
    if (project === undefined) throw error;
    dialog.showErrorBox('The project did not open', messageOf(error));
    return new Host({ onProjectChanged });
  }
}

function start(): void {
  servePage();
  const host = startHost();
  app.on('will-quit', () => host.close());
  workbench = openWorkbench(host);
}

// The project goes along as data, because Chromium reorders a second instance's arguments and adds its own.
if (app.requestSingleInstanceLock({ project: project ?? null })) {
  confineContents();
  app.on('second-instance', (_event, _argv, _folder, data) => {
    const path = (data as { project?: unknown } | null)?.project;
    present(typeof path === 'string' ? path : undefined);
  });
  app.on('open-file', (event, path) => {
    event.preventDefault();
    present(path);
  });
  app.on('window-all-closed', () => app.quit());
  // Not awaited: Electron becomes ready only after this module has finished.
  app
    .whenReady()
    .then(start)
    .catch((error: unknown) => {
      dialog.showErrorBox('Meniscus could not start', messageOf(error));
      app.exit(1);
    });
} else {
  app.quit();
}
