import { expect, test, vi } from 'vitest';
import { CHANNELS } from '../../electron/desktop/channels.ts';
import { isPrevented } from './electron.ts';
import { launch } from './launch.ts';

test('the page is isolated and sandboxed, and gets nothing but the connection', async () => {
  const { app, window, page, dialog } = await launch();
  expect(dialog.showErrorBox).not.toHaveBeenCalled();
  expect(app.enableSandbox).toHaveBeenCalled();
  expect(window.options.webPreferences).toEqual({
    preload: expect.stringMatching(/preload\.cjs$/),
    contextIsolation: true,
    sandbox: true,
    nodeIntegration: false,
    webviewTag: false,
    spellcheck: false,
  });
  expect(Object.keys(page)).toEqual(['meniscus']);
  expect(Object.keys(page.meniscus as object)).toEqual(['api', 'subscribe', 'dialogs']);
});

test("the page comes from the app's own scheme, under a strict policy, and no other file does", async () => {
  const { protocol, window } = await launch();
  expect(protocol.registerSchemesAsPrivileged).toHaveBeenCalledWith([
    { scheme: 'meniscus', privileges: { standard: true, secure: true, supportFetchAPI: true, codeCache: true } },
  ]);
  const [scheme, serve] = protocol.handle.mock.lastCall!;
  expect(scheme).toBe('meniscus');

  const response = await serve(new Request(window.webContents.mainFrame.url));
  const policy = response.headers.get('Content-Security-Policy')!.split('; ');
  expect(policy).toEqual(expect.arrayContaining(["default-src 'none'", "script-src 'self'", "connect-src 'self'"]));
  const [, script] = /<script[^>]* src="([^"]+)"/.exec(await response.text())!;
  const { headers } = await serve(new Request(new URL(script, 'meniscus://app/')));
  expect(headers.get('Content-Type')).toContain('text/javascript');

  for (const url of ['meniscus://app/..%2f..%2fpackage.json', 'meniscus://other/index.html']) {
    expect((await serve(new Request(url))).status).toBe(404);
  }
});

test('the page cannot navigate, open a window or gain a permission', async () => {
  const { window, session } = await launch();
  const contents = window.webContents;
  for (const url of ['https://other.invalid/', 'file:///case.html', 'meniscus://app/other.html']) {
    expect(isPrevented(contents, 'will-frame-navigate', { url, isMainFrame: true })).toBe(true);
  }
  expect(isPrevented(contents, 'will-frame-navigate', { url: 'meniscus://app/', isMainFrame: false })).toBe(true);
  expect(isPrevented(contents, 'will-redirect')).toBe(true);
  expect(isPrevented(contents, 'will-attach-webview')).toBe(true);
  expect(contents.setWindowOpenHandler.mock.lastCall![0]({} as never)).toEqual({ action: 'deny' });

  const { setPermissionRequestHandler, setPermissionCheckHandler } = session.defaultSession;
  const answer = vi.fn();
  setPermissionRequestHandler.mock.lastCall![0]!(contents as never, 'media', answer, {} as never);
  expect(answer).toHaveBeenCalledWith(false);
  expect(setPermissionCheckHandler.mock.lastCall![0]!(null, 'media', '', {} as never)).toBe(false);
});

test("only the window's own top frame, showing the workbench, is answered", async () => {
  const { handlers, window, api, dialog } = await launch();
  const [sender, senderFrame] = [window.webContents, window.webContents.mainFrame];
  expect([...handlers.keys()]).toEqual([CHANNELS.call, CHANNELS.dialog]);
  for (const event of [
    { sender: {}, senderFrame },
    { sender, senderFrame: { ...senderFrame } },
    { sender, senderFrame: null },
  ]) {
    const refusal = { error: 'Only the workbench may call the host.' };
    expect(await handlers.get(CHANNELS.call)!(event, 'getProject', [])).toEqual(refusal);
    expect(await handlers.get(CHANNELS.dialog)!(event, 'chooseProjectToOpen', [])).toEqual(refusal);
  }
  expect(dialog.showOpenDialog).not.toHaveBeenCalled();
  expect(await handlers.get(CHANNELS.dialog)!({ sender, senderFrame }, 'valueOf', [])).toHaveProperty('error');
  await window.loadURL('meniscus://app.other/');
  await expect(api.getProject()).rejects.toThrow('Only the workbench');
});
