import type { ChildProcess } from 'node:child_process';
import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import type { HostApi, HostEvent, RunSummary } from '../../electron/host/api.ts';
import { Host, type HostOptions } from '../../electron/host/host.ts';
import { temporaryFolder } from './command.ts';

/** A mesh that solves in a moment, and one that leaves ample time to interrupt it. */
export const COARSE = { refine: 0.3 };
export const SLOW = { refine: 2 };

/** A value for NODE_OPTIONS with which the solver's thread first runs some code, to make it fail in a chosen way. */
export function solverThat(code: string): string {
  const script = join(temporaryFolder(), 'fault.cjs');
  writeFileSync(script, `if (!require('node:worker_threads').isMainThread) { ${code} }`);
  return `--require ${JSON.stringify(script)}`;
}

/** One more window on a host. */
export function attachWindow(host: Host) {
  const events: HostEvent[] = [];
  const { call } = host.attach((event) => events.push(event));
  const api = new Proxy({} as HostApi, {
    get:
      (_, method) =>
      (...args: unknown[]) =>
        call(method, args),
  });
  return { api, call, events };
}

/** A host in this process, with one window. It is closed when the test ends. */
export function openHost({ home = temporaryFolder(), project }: HostOptions = {}) {
  const host = new Host({ home, project });
  onTestFinished(() => host.close());
  return { host, home, ...attachWindow(host) };
}

export async function runEnd(events: HostEvent[], id: number): Promise<RunSummary> {
  const find = () =>
    events.flatMap((event) => (event.type === 'runEnded' && event.run.id === id ? [event.run] : []))[0];
  await expect.poll(find).toBeDefined();
  return find();
}

export async function firstProgress(events: HostEvent[], id: number): Promise<void> {
  await expect.poll(() => events.some((event) => event.type === 'progress' && event.runId === id)).toBe(true);
}

/** The child processes that start from now until the end of the test. */
export function watchChildren(): ChildProcess[] {
  const children: ChildProcess[] = [];
  const note = (message: unknown) => children.push((message as { process: ChildProcess }).process);
  subscribe('child_process', note);
  onTestFinished(() => void unsubscribe('child_process', note));
  return children;
}
