// The host: one open project and the windows that look at it. It knows nothing of how they are connected.
import type { HostEvent } from './api.ts';
import { Client } from './client.ts';
import { Home } from './home.ts';
import { callChecked } from './inputs.ts';
import { dismissSpare, readySpare } from './jobs/spare.ts';
import { Workspace } from './workspace.ts';

export interface HostOptions {
  /** The project to open. By default the last one, or a new one. */
  project?: string;
  /** The user's data folder. */
  home?: string;
  /** Called when another project has been opened, or this one saved under a new name. */
  onProjectChanged?(): void;
}

/** One window's line to the host. */
export interface Attachment {
  /** Calls a method of HostApi with arguments that nobody has checked yet. */
  call(method: unknown, args: unknown): Promise<unknown>;
  detach(): void;
}

/** In milliseconds. A window that is starting needs the cores more than a solver that nobody has asked for yet. */
const AFTER_LAUNCH = 2000;

export class Host {
  readonly workspace: Workspace;
  readonly #options: HostOptions;
  readonly #windows = new Map<Client, (event: HostEvent) => void>();
  /** Notices from before any window was listening. */
  readonly #unheard: HostEvent[] = [];

  constructor(options: HostOptions = {}) {
    this.#options = options;
    this.workspace = new Workspace(new Home(options.home), options.project, (event) => this.#broadcast(event));
  }

  attach(send: (event: HostEvent) => void): Attachment {
    const client: Client = new Client(this.workspace, { send, projectChanged: () => this.#projectChanged(client) });
    this.#windows.set(client, send);
    readySpare(AFTER_LAUNCH);
    return {
      call: async (method, args): Promise<unknown> => {
        const result = await callChecked(client, method, args);
        if (method === 'getProject') this.#unheard.splice(0).forEach((event) => send(event));
        return result;
      },
      detach: (): void => {
        this.#windows.delete(client);
        client.close();
      },
    };
  }

  /** Opens a project on behalf of the desktop, as from a menu or a file manager. */
  openProject(path: string): void {
    this.workspace.open(path, true);
    this.#projectChanged();
  }

  /** Stops every job and closes the file. */
  close(): void {
    for (const client of this.#windows.keys()) client.close();
    this.workspace.close();
    dismissSpare();
  }

  #broadcast(event: HostEvent): void {
    if (this.#windows.size === 0 && event.type === 'notice') this.#unheard.push(event);
    for (const send of this.#windows.values()) send(event);
  }

  #projectChanged(by?: Client): void {
    for (const client of this.#windows.keys()) if (client !== by) client.refresh();
    this.#options.onProjectChanged?.();
  }
}
