// A slider writes to one place of the text over and over, so only its first step needs to parse the case.
import { applyEdit, difference } from '../../solver/case/edit.ts';
import type { Path, Span } from '../../solver/case/edit.ts';
import { put } from './entries.ts';

/** A number and its unit, which YAML reads as it is written wherever it stands. */
const PLAIN = /^-?\d[\d.]*(e[-+]?\d+)?( [\p{L}°%][\p{L}\d°/^*-]*)*$/u;

/** What the last step made, and where its value stands if that is known. */
let last: { text: string; key: string; span?: Span } | undefined;

export const hasJustSlid = (text: string): boolean => last?.text === text;

/** The same as `put`. */
export function slide(text: string, path: Path, value: string): string {
  const key = JSON.stringify(path);
  const known = last?.text === text && last.key === key && PLAIN.test(value) ? last.span : undefined;
  const edited = known ? applyEdit(text, { ...known, text: value }) : put(text, path, value);
  if (edited === text) return text;
  const change = difference(text, edited);
  const start = known?.start ?? edited.lastIndexOf(value, change.start);
  const end = start + value.length;
  // Anything more that has changed, such as an alias written out, leaves the place in doubt.
  const found = PLAIN.test(value) && start >= 0 && end >= change.start + change.text.length;
  last = { text: edited, key, span: found ? { start, end } : undefined };
  return edited;
}
