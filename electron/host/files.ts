import { renameSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { attempt } from './errors.ts';

/** Makes a file beside `path` and then renames it, so that a failure half-way leaves what was there. */
export function replaceFile(path: string, make: (draft: string) => void): void {
  const draft = join(dirname(path), `.${basename(path).slice(0, 50)}.${crypto.randomUUID()}.tmp`);
  attempt(`write ${path}`, () => {
    try {
      make(draft);
      renameSync(draft, path);
    } finally {
      rmSync(draft, { force: true });
    }
  });
}

export function saveFile(path: string, contents: string | Uint8Array): void {
  replaceFile(path, (draft) => writeFileSync(draft, contents, { flush: true }));
}
