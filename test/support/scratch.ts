import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Vitest's global set-up: all that the tests write goes into one temporary folder, which is removed at the end. */
export function setup() {
  const scratch = mkdtempSync(join(tmpdir(), 'meniscus-'));
  process.env[process.platform === 'win32' ? 'TEMP' : 'TMPDIR'] = scratch;
  return () => rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
}
