// `meniscus [PROJECT]`: the Electron window if it can be had, else the same workbench on loopback.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { UserError } from '../host/errors.ts';
import { Host } from '../host/host.ts';
import { builtPath, packageRoot } from '../host/resources.ts';
import { ProjectStore } from '../host/store/store.ts';
import { serve } from '../server/server.ts';
import { ENDING_SIGNALS, runAttached } from './handover.js';

export interface WorkbenchOptions {
  browser?: boolean;
  open: boolean;
}

/** A window that fails sooner than this never opened: a missing library, say, or no sandbox. */
const START_UP_MS = 10_000;

export async function openWorkbench(project: string | undefined, options: WorkbenchOptions): Promise<number> {
  if (!existsSync(builtPath('renderer', 'index.html'))) {
    throw new UserError(`The workbench is not built yet. Run "npm run build" in ${packageRoot}.`);
  }
  if (!options.browser && options.open) {
    // Found out here, a bad project is reported in the terminal and with the right exit status.
    if (project !== undefined) ProjectStore.open(resolve(project), true).close();
    const outcome = await openWindow(project);
    if (typeof outcome === 'number') return outcome;
    console.error(`${outcome} Serving the workbench to your browser instead.`);
  }
  return serveUntilStopped(project, options.open && hasDisplay());
}

function hasDisplay(): boolean {
  return ['darwin', 'win32'].includes(process.platform) || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
}

/** Resolves to the exit status once the window has closed, or to the reason why there can be no window. */
async function openWindow(project: string | undefined): Promise<number | string> {
  if (!hasDisplay()) return 'There is no display for the Electron window.';
  const binary = findElectron();
  if (!binary) return 'There is no Electron binary, and it could not be fetched.';
  // An editor's built-in terminal may have set this, and Electron would then act as plain Node.
  const { ELECTRON_RUN_AS_NODE: _, ...env } = process.env;
  const args = project === undefined ? [packageRoot] : [packageRoot, resolve(project)];
  const started = performance.now();
  const ending = await runAttached(binary, args, { env }).catch(() => 1);
  if (ending === 0 || ENDING_SIGNALS.some((signal) => signal === ending)) return 0;
  return performance.now() - started < START_UP_MS ? `Electron could not start (it ended with ${ending}).` : 1;
}

/** The path of Electron's binary, which its package fetches on first use. MENISCUS_ELECTRON names another. */
function findElectron(): string | undefined {
  const named = process.env.MENISCUS_ELECTRON;
  if (named) return existsSync(named) ? named : undefined;
  let folder: string;
  try {
    folder = dirname(createRequire(import.meta.url).resolve('electron/package.json'));
  } catch {
    return undefined;
  }
  const installed = (): string | undefined => {
    const record = join(folder, 'path.txt');
    const binary = existsSync(record) && join(folder, 'dist', readFileSync(record, 'utf8'));
    return binary && existsSync(binary) ? binary : undefined;
  };
  if (installed()) return installed();
  console.error('Fetching Electron. This happens once; --browser does without it.');
  spawnSync(process.execPath, [join(folder, 'install.js')], { stdio: 'ignore', timeout: 10 * 60_000 });
  return installed();
}

async function serveUntilStopped(project: string | undefined, openBrowser: boolean): Promise<number> {
  // The handlers stay: Ctrl+C arrives twice, from the terminal and from the launcher.
  const stopped = new Promise((resolve) => ENDING_SIGNALS.forEach((signal) => process.on(signal, resolve)));
  const host = new Host({ project });
  const server = await serve(host);
  console.error('Meniscus is at the address below. Keep it to yourself: it opens your files. Ctrl+C stops it.');
  console.log(server.url);
  if (openBrowser) {
    const { default: open } = await import('open');
    const app = process.env.BROWSER ? { name: process.env.BROWSER } : undefined;
    await open(server.url, { app }).catch(() =>
      console.error('No browser could be started. Open the address yourself.'),
    );
  }
  await stopped;
  host.close();
  await server.close();
  return 0;
}
