import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { APPLICATION_ID, MIGRATIONS } from './schema.ts';

/**
 * Throws unless the file's header is that of a project that this version knows. SQLite is not asked, since merely
 * opening another program's database can replay its journal into it.
 */
export function identify(path: string): void {
  const stats = statSync(path);
  if (!stats.isFile()) throw new Error(stats.isDirectory() ? 'it is a folder' : 'it is not an ordinary file');
  const header = Buffer.alloc(100);
  const file = openSync(path, 'r');
  try {
    readSync(file, header);
  } finally {
    closeSync(file);
  }
  if (header.toString('latin1', 0, 16) !== 'SQLite format 3\0' || header.readInt32BE(68) !== APPLICATION_ID) {
    throw new Error('it is not a Meniscus project');
  }
  refuseNewer(header.readUInt32BE(60));
}

export function refuseNewer(version: number): void {
  if (version <= MIGRATIONS.length) return;
  throw new Error(
    `it was saved by a newer version of Meniscus (file format ${version}; this version reads up to ${MIGRATIONS.length})`,
  );
}
