import { app, protocol, session } from 'electron';
import { readAsset, refusal } from '../host/assets.ts';

const SCHEME = 'meniscus';
export const PAGE = `${SCHEME}://app/`;

/** Must be called before the app is ready. */
export function confineContents(): void {
  app.enableSandbox();
  // A file: page has no origin, so its module workers would not load, and 'self' would mean the whole disk.
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true, codeCache: true } },
  ]);
  app.on('web-contents-created', (_, contents) => {
    contents.setWindowOpenHandler(() => ({ action: 'deny' }));
    contents.on('will-attach-webview', (event) => event.preventDefault());
    contents.on('will-redirect', (event) => event.preventDefault());
    contents.on('will-frame-navigate', (event) => {
      // The page may reload itself.
      if (!event.isMainFrame || event.url !== PAGE) event.preventDefault();
    });
  });
}

/** Must be called once the app is ready. */
export function servePage(): void {
  session.defaultSession.setPermissionRequestHandler((_contents, _permission, answer) => answer(false));
  session.defaultSession.setPermissionCheckHandler(() => false);
  protocol.handle(SCHEME, async ({ url }) => {
    const { body, ...init } = url.startsWith(PAGE)
      ? await readAsset(new URL(url).pathname)
      : refusal(404, 'Not found.');
    return new Response(body, init);
  });
}
