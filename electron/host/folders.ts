import { readdirSync, statSync, type Dirent } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import type { FolderListing } from './api.ts';
import { attempt } from './errors.ts';
import { hasProjectExtension } from './home.ts';

function isFolder(entry: Dirent): boolean {
  try {
    return entry.isSymbolicLink() ? statSync(join(entry.parentPath, entry.name)).isDirectory() : entry.isDirectory();
  } catch {
    // A link that leads nowhere.
    return false;
  }
}

/** The names of the folders and projects in a folder, without the hidden ones. */
export function listFolder(folder: string): FolderListing {
  const path = resolve(folder);
  const entries = attempt(`list ${path}`, () => readdirSync(path, { withFileTypes: true }))
    .filter(({ name }) => !name.startsWith('.'))
    .sort((a, b) => a.name.localeCompare(b.name, undefined, { numeric: true }));
  return {
    path,
    parent: dirname(path) === path ? undefined : dirname(path),
    folders: entries.filter(isFolder).map(({ name }) => name),
    projects: entries.filter((entry) => hasProjectExtension(entry.name) && !isFolder(entry)).map(({ name }) => name),
  };
}
