// Changes one value of a case text and nothing else, so that comments, order and layout survive.
import { isAlias, isCollection, isMap, isNode, isScalar, isSeq, parseDocument } from 'yaml';
import type { Document, Node, Pair, YAMLMap } from 'yaml';

export type Path = readonly (string | number)[];

/** Offsets into a text; `end` is exclusive. */
export interface Span {
  start: number;
  end: number;
}

export interface TextEdit extends Span {
  text: string;
}

/** Where a path leads. `rest` holds the keys that are not in the text. */
interface Place {
  node: Node | null;
  pair?: Pair;
  inFlow: boolean;
  rest: Path;
}

/** Sets the value at `path`, adding any keys that are missing. Throws if the text is not YAML. */
export function setValue(text: string, path: Path, value: string): string {
  const document = parseDocument(text);
  if (document.errors.length > 0) throw new Error('The case text is not valid YAML. Correct it first.');
  return applyEdit(text, editAt(text, follow(document, path), value));
}

/** For each path, the stretch of text that holds its value. */
export function locateAll(text: string, paths: Path[]): (Span | undefined)[] {
  const document = parseDocument(text);
  return paths.map((path) => {
    const { node, rest } = follow(document, path);
    return node && rest.length === 0 ? spanOf(text, node) : undefined;
  });
}

export function applyEdit(text: string, edit: TextEdit): string {
  return text.slice(0, edit.start) + edit.text + text.slice(edit.end);
}

/** The one shortest replacement that turns `before` into `after`. */
export function difference(before: string, after: string): TextEdit {
  const most = Math.min(before.length, after.length);
  let start = 0;
  while (start < most && before[start] === after[start]) start++;
  let tail = 0;
  while (tail < most - start && before[before.length - 1 - tail] === after[after.length - 1 - tail]) tail++;
  // Never cut a surrogate pair in two.
  if (/[\ud800-\udbff]/.test(before[start - 1] ?? '')) start--;
  if (/[\udc00-\udfff]/.test(before[before.length - tail] ?? '')) tail--;
  return { start, end: before.length - tail, text: after.slice(start, after.length - tail) };
}

function follow(document: Document, path: Path): Place {
  let place: Place = { node: document.contents, inFlow: false, rest: path };
  while (place.rest.length > 0) {
    const [key, ...rest] = place.rest;
    const node = isAlias(place.node) ? (place.node.resolve(document) ?? null) : place.node;
    const inFlow = place.inFlow || (isCollection(node) && node.flow === true);
    const pair = isMap(node)
      ? node.items.find((item) => isScalar(item.key) && String(item.key.value) === String(key))
      : undefined;
    const child = isSeq(node) ? node.items[Number(key)] : pair?.value;
    if (!pair && !isNode(child)) return { ...place, node };
    place = { node: isNode(child) ? child : null, pair, inFlow, rest };
  }
  return place;
}

function editAt(text: string, { node, pair, inFlow, rest }: Place, value: string): TextEdit {
  if (rest.length > 0 && isMap(node)) return addEntry(text, node, rest, value);
  const span = node ? spanOf(text, node) : undefined;
  const empty = !span || span.start === span.end;
  if (rest.length > 0 && !empty) throw new Error(`The case text has no place for "${rest.join('.')}".`);
  const written = nested(rest, value, inFlow);

  if (!pair && !span)
    return { start: text.length, end: text.length, text: `${/[^\n]$/.test(text) ? '\n' : ''}${written}\n` };
  if (pair && (empty || (isSeq(node) && !node.flow))) {
    // A block sequence may stand at its key's own indentation, where a scalar may not.
    const keyEnd = spanOf(text, pair.key as Node).end;
    const end = empty ? keyEnd + (/^[ \t]*:/.exec(text.slice(keyEnd))?.[0].length ?? 0) : span.end;
    return { start: keyEnd, end, text: `: ${written}` };
  }
  return { ...span!, text: empty ? ` ${written} ` : written };
}

function addEntry(text: string, map: YAMLMap, [key, ...rest]: Path, value: string): TextEdit {
  const entry = `${scalar(String(key), true)}: ${nested(rest, value, map.flow === true)}`;
  const last = map.items.at(-1);
  if (!last) return { ...spanOf(text, map), text: `{ ${entry} }` };
  const lastEnd = spanOf(text, (last.value ?? last.key) as Node).end;
  if (map.flow) return { start: lastEnd, end: lastEnd, text: `, ${entry}` };

  const { start } = spanOf(text, map);
  const indent = ' '.repeat(start - (text.lastIndexOf('\n', start) + 1));
  const lineEnd = lastEnd + text.slice(lastEnd).search(/\r?\n|$/);
  return { start: lineEnd, end: lineEnd, text: `${text.includes('\r\n') ? '\r\n' : '\n'}${indent}${entry}` };
}

/** A block node's range runs on over its last line break, which is not its own to lose. */
function spanOf(text: string, node: Node): Span {
  const [start, end] = node.range!;
  return { start, end: start + text.slice(start, end).trimEnd().length };
}

function nested([key, ...rest]: Path, value: string, inFlow: boolean): string {
  return key === undefined ? scalar(value, inFlow) : `{ ${scalar(String(key), true)}: ${nested(rest, value, true)} }`;
}

/** Plain if the parser reads it back unchanged, else quoted. */
function scalar(value: string, inFlow: boolean): string {
  const probe = parseDocument(inFlow ? `{ key: ${value} }` : `key: ${value}`);
  const read: unknown = probe.errors.length === 0 ? probe.get('key', true) : undefined;
  const plain = isScalar(read) && read.type === 'PLAIN' && read.source === value;
  return plain && (typeof read.value === 'string' || typeof read.value === 'number') ? value : JSON.stringify(value);
}
