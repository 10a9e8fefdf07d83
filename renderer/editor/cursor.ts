// Where in the document's structure a cursor stands, even in a text that is half typed.
import { isMap, isScalar, isSeq, parseDocument } from 'yaml';
import type { Path, Span } from '../../solver/case/edit.ts';

export interface Cursor {
  /** To the value that the cursor is in; or, on a key, to the map that holds it. */
  path: Path;
  onKey: boolean;
  /** The other keys of that map. */
  siblings: string[];
  /** The name that the cursor touches. It may be empty. */
  word: Span;
}

/** Stands in for the word at the cursor, so that the parser tells us where that is. */
const MARK = 'cursor_b7e1_mark';

export function cursorAt(text: string, offset: number): Cursor | undefined {
  const lineStart = offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1;
  const start = offset - /[\p{L}\p{N}_]*$/u.exec(text.slice(Math.max(lineStart, offset - 100), offset))![0].length;
  const end = offset + /^[\p{L}\p{N}_]*/u.exec(text.slice(offset, offset + 100))![0].length;
  const [before, after] = [text.slice(0, start), text.slice(end)];
  // A word alone on its line is a key whose colon is still to come.
  const alone = before.slice(lineStart).trim() === '' && /^[ \t]*(\r?\n|#|$)/.test(after);
  const found = search(parseDocument(`${before}${MARK}${alone ? ': ' : ''}${after}`).contents, []);
  return found && { ...found, word: { start, end } };
}

function search(node: unknown, path: Path): Omit<Cursor, 'word'> | undefined {
  const marked = (candidate: unknown): boolean => isScalar(candidate) && String(candidate.value).includes(MARK);
  if (marked(node)) return { path, onKey: false, siblings: [] };
  if (isSeq(node)) {
    for (const [index, item] of node.items.entries()) {
      const found = search(item, [...path, index]);
      if (found) return found;
    }
  }
  if (isMap(node)) {
    for (const { key, value } of node.items) {
      if (marked(key)) return { path, onKey: true, siblings: node.items.map((pair) => String(pair.key)) };
      const found = search(value, [...path, String(key)]);
      if (found) return found;
    }
  }
  return undefined;
}
