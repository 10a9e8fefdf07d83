import { readFileSync } from 'node:fs';
import { compileFunction } from 'node:vm';
import type { MenuItemConstructorOptions as Item } from 'electron';
import { expect, onTestFinished, vi } from 'vitest';
import type { HostConnection, HostEvent } from '../../electron/host/api.ts';
import { temporaryFolder } from '../support/command.ts';
import { createElectron } from './electron.ts';

class PageTransitionEvent extends Event {
  readonly persisted?: boolean;

  constructor(type: string, init: PageTransitionEventInit) {
    super(type);
    this.persisted = init.persisted;
  }
}

/** Loads the main process's code against the stand-in. */
export async function loadMain(args: string[] = [], electron = createElectron()) {
  const { argv } = process;
  process.argv = ['electron', '--some-switch', '.', ...args];
  vi.stubEnv('MENISCUS_HOME', temporaryFolder());
  vi.resetModules();
  vi.doMock('electron', () => electron.api);
  onTestFinished(() => electron.app.quit());
  await import('../../electron/desktop/main.ts').finally(() => (process.argv = argv));
  return electron;
}

/** Starts the app, then runs the built preload that its window names, with only what a sandbox would give it. */
export async function launch(args: string[] = []) {
  const electron = await loadMain(args);
  await expect.poll(() => electron.windows).toHaveLength(1);
  const [window] = electron.windows;

  const { contextBridge, ipcRenderer } = electron;
  const require = (name: string) => (expect(name).toBe('electron'), { contextBridge, ipcRenderer });
  const dom = new EventTarget();
  const preload = readFileSync(window.options.webPreferences!.preload!, 'utf8');
  const globals = { require, window: dom, document: { activeElement: null }, PageTransitionEvent };
  compileFunction(preload, Object.keys(globals))(...Object.values(globals));

  const connection = electron.page.meniscus as Required<HostConnection>;
  const events: HostEvent[] = [];
  const unsubscribe = connection.subscribe((event) => events.push(event));

  const flatten = (items: Item[]): Item[] =>
    items.flatMap((item) => [item, ...flatten((item.submenu as Item[]) ?? [])]);
  const menuItems = () => flatten(electron.Menu.buildFromTemplate.mock.lastCall![0] as Item[]);
  return { ...electron, ...connection, window, dom, events, unsubscribe, menuItems };
}
