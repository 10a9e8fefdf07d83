#!/usr/bin/env node
import { existsSync } from 'node:fs';
import module from 'node:module';
import { fileURLToPath } from 'node:url';
import { findNode, followParent, handOver } from './handover.js';

const built = new URL(`../../dist/node/${process.argv[2] === 'run' ? 'run' : 'cli'}.js`, import.meta.url);
if (!existsSync(built)) {
  console.error('Meniscus is not built yet. Run "npm run build" in its folder.');
  process.exit(1);
}
if (findNode() !== process.execPath) {
  // The time that a run reports starts here, and not with the process that takes over.
  process.env.MENISCUS_LAUNCHED = String(performance.timeOrigin);
  await handOver(fileURLToPath(import.meta.url), process.argv.slice(2));
}

followParent();
module.enableCompileCache();
await import(built.href);
