// Writes edited case texts to the project a moment after the last edit.
import { host } from '../host/connection.ts';
import { messageOf } from './messages.ts';
import { useWorkbench } from './workbench.ts';

const DELAY = 400;

/** A text stays here until the host has confirmed it, so a failed write is tried again. */
const unsaved = new Map<number, string>();
let timer: number | undefined;

export function saveSoon(caseId: number, text: string): void {
  unsaved.set(caseId, text);
  if (useWorkbench.getState().save.kind === 'saved') useWorkbench.setState({ save: { kind: 'saving' } });
  clearTimeout(timer);
  timer = window.setTimeout(saveQuietly, DELAY);
}

/** Sends every edit at once, which still works while the page is closing. Rejects if one was not stored. */
export async function saveNow(): Promise<void> {
  clearTimeout(timer);
  try {
    await Promise.all(
      [...unsaved].map(async ([caseId, text]) => {
        await host().api.updateCase(caseId, { text });
        if (unsaved.get(caseId) === text) unsaved.delete(caseId);
      }),
    );
  } catch (error) {
    useWorkbench.setState({ save: { kind: 'failed', message: messageOf(error) } });
    throw new Error(`Your edits are not saved. ${messageOf(error)}`, { cause: error });
  }
  useWorkbench.setState({ save: { kind: unsaved.size > 0 ? 'saving' : 'saved' } });
}

/** For callers that go on either way: the title bar shows a failure. */
export function saveQuietly(): void {
  saveNow().catch(() => undefined);
}

/** Drops the edits of one case, or of all. */
export function forgetEdits(caseId?: number): void {
  if (caseId === undefined) unsaved.clear();
  else unsaved.delete(caseId);
  if (unsaved.size === 0) useWorkbench.setState({ save: { kind: 'saved' } });
}

export function saveOnLeaving(): void {
  document.addEventListener('visibilitychange', saveQuietly);
  window.addEventListener('pagehide', saveQuietly);
  window.addEventListener('beforeunload', (event) => {
    // A browser asks before it drops edits that cannot be saved. Electron would refuse to close, in silence.
    if (useWorkbench.getState().save.kind === 'failed' && !host().dialogs) event.preventDefault();
    // A field commits its value when it loses the focus.
    (document.activeElement as HTMLElement | null)?.blur();
    saveQuietly();
  });
}
