// The one window, and its line to the host.
import { BrowserWindow, dialog, ipcMain, nativeTheme, type IpcMainEvent, type IpcMainInvokeEvent } from 'electron';
import type { DesktopDialogs, HostEvent } from '../host/api.ts';
import { messageOf, UserError } from '../host/errors.ts';
import type { Host } from '../host/host.ts';
import { builtPath } from '../host/resources.ts';
import { CHANNELS, type Reply } from './channels.ts';
import { confirm, createDialogs } from './dialogs.ts';
import { installMenu } from './menu.ts';
import { PAGE } from './security.ts';

export interface Workbench {
  /** Brings the window to the front, with another project in it if one is named. */
  present(project?: string): Promise<void>;
  refreshMenu(): void;
}

const FLUSH_PATIENCE_MS = 5000;

export function openWorkbench(host: Host): Workbench {
  const window = new BrowserWindow({
    title: 'Meniscus',
    width: 1440,
    height: 900,
    minWidth: 900,
    minHeight: 600,
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#16181d' : '#ffffff',
    webPreferences: {
      preload: builtPath('node', 'preload.cjs'),
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
      webviewTag: false,
      // The spell checker would fetch dictionaries from the network.
      spellcheck: false,
    },
  });
  const contents = window.webContents;

  function send(event: HostEvent): void {
    if (!window.isDestroyed()) contents.send(CHANNELS.event, event);
  }

  function isOwn({ sender, senderFrame }: IpcMainEvent | IpcMainInvokeEvent): boolean {
    return sender === contents && senderFrame === contents.mainFrame && senderFrame.url.startsWith(PAGE);
  }

  function handle(channel: string, answer: (name: unknown, args: unknown) => Promise<unknown>): void {
    ipcMain.handle(channel, async (event, name, args): Promise<Reply> => {
      try {
        if (!isOwn(event)) throw new UserError('Only the workbench may call the host.');
        return { value: await answer(name, args) };
      } catch (error) {
        return { error: messageOf(error) };
      }
    });
  }

  const attachment = host.attach(send);
  const dialogs = createDialogs(window, host.workspace);
  handle(CHANNELS.call, attachment.call);
  handle(CHANNELS.dialog, (name, args) => {
    if (!Object.hasOwn(dialogs, String(name))) throw new UserError('There is no such dialog.');
    return Reflect.apply(dialogs[name as keyof DesktopDialogs], dialogs, args as unknown[]);
  });

  /** Has the page save its pending edits. Resolves to the reason, if they could not be saved. */
  function flush(): Promise<string | undefined> {
    // A page that is not up yet, or has crashed, holds no edits.
    if (contents.isLoading() || contents.isCrashed()) return Promise.resolve(undefined);
    return new Promise((resolve) => {
      const timer = setTimeout(finish, FLUSH_PATIENCE_MS, 'The window is not responding.');
      function finish(problem?: string): void {
        clearTimeout(timer);
        ipcMain.off(CHANNELS.flushed, hear);
        resolve(problem);
      }
      function hear(event: IpcMainEvent, problem: unknown): void {
        if (isOwn(event)) finish(typeof problem === 'string' ? problem : undefined);
      }
      ipcMain.on(CHANNELS.flushed, hear);
      contents.send(CHANNELS.flush);
    });
  }

  async function mayLeaveProject(): Promise<boolean> {
    const problem = await flush();
    if (problem && !(await confirm(window, 'Your latest edits are not saved.', problem, 'Discard Edits'))) return false;
    const detail = 'It will be stopped. The case is saved.';
    return !host.workspace.runs.busy || confirm(window, 'A run is still going.', detail, 'Stop the Run');
  }

  async function present(project?: string): Promise<void> {
    if (window.isMinimized()) window.restore();
    window.focus();
    try {
      if (project !== undefined && (await mayLeaveProject())) host.openProject(project);
    } catch (error) {
      dialog.showErrorBox('The project did not open', messageOf(error));
    }
  }

  function refreshMenu(): void {
    const others = host.workspace.home.listRecent().filter(({ path }) => path !== host.workspace.store.path);
    installMenu(others, {
      openProject: (path) => void present(path),
      command(command) {
        const deliver = (): void => send({ type: 'command', command });
        // A page may show its file picker only after a gesture. A menu click is one, but the page must be told so.
        contents.executeJavaScript('0', true).then(deliver, deliver);
      },
    });
  }

  let closing = false;
  window.on('close', async (event) => {
    event.preventDefault();
    if (closing) return;
    closing = true;
    if (await mayLeaveProject()) window.destroy();
    closing = false;
  });
  window.on('closed', attachment.detach);
  contents.on('render-process-gone', async (_, { reason }) => {
    if (reason === 'clean-exit') return;
    const detail = `The cause given is "${reason}". Your project is saved, and runs carry on.`;
    if (await confirm(window, 'The window has crashed.', detail, 'Reload')) contents.reload();
  });

  refreshMenu();
  window.loadURL(PAGE).catch((error: unknown) => {
    if (!window.isDestroyed()) dialog.showErrorBox('The workbench did not load', messageOf(error));
  });
  return { present, refreshMenu };
}
