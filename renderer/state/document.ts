// The selected case's text. Every panel edits it through here, so there is one undo history.
import { saveSoon } from './autosave.ts';
import { History } from './history.ts';
import { currentCase, useWorkbench } from './workbench.ts';

const histories = new Map<number, History>();

export function historyOf(caseId: number): History {
  if (!histories.has(caseId)) histories.set(caseId, new History());
  return histories.get(caseId)!;
}

/** Drops the history of one case, or of all. */
export function forgetHistory(caseId?: number): void {
  if (caseId === undefined) histories.clear();
  else histories.delete(caseId);
}

/** Edits in quick succession from the same `source`, such as one slider, are undone together. */
export function editText(change: (text: string) => string, source?: string): void {
  replaceText((before, history) => {
    const after = change(before);
    if (after !== before) history.record(before, source, performance.now());
    return after;
  });
}

export function undo(): void {
  replaceText((text, history) => history.undo(text));
}

export function redo(): void {
  replaceText((text, history) => history.redo(text));
}

function replaceText(next: (text: string, history: History) => string | undefined): void {
  const edited = currentCase(useWorkbench.getState());
  if (!edited) return;
  const text = next(edited.text, historyOf(edited.id));
  if (text === undefined || text === edited.text) return;
  useWorkbench.setState(({ cases }) => ({ cases: cases.map((item) => (item === edited ? { ...item, text } : item)) }));
  saveSoon(edited.id, text);
}
