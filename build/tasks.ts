// What each npm script does, once build/setup.js has installed the dependencies.
import { join } from 'node:path';
import { endAs, followParent, runAttached } from '../electron/cli/handover.js';
import { buildNodeParts, buildRenderer, root } from './bundle.ts';

/** Runs a script on this Node, and ends the task if it fails. */
async function node(script: string, args: string[], cwd = root): Promise<void> {
  const ending = await runAttached(process.execPath, [join(root, script), ...args], { cwd });
  if (ending !== 0) endAs(ending);
}

async function build(args: string[] = []): Promise<void> {
  const force = args.includes('--force');
  await buildNodeParts(force);
  await buildRenderer(force);
}

const tasks: Record<string, (args: string[]) => Promise<void>> = {
  build,

  async start(args) {
    // A bare word is a command such as `run`, which needs no window. The renderer is most of the build's time.
    await (/^([a-z]+|--help|--version)$/.test(args[0] ?? '') ? buildNodeParts() : build());
    // npm moves to the project's root, but the user's paths start from where they typed the command.
    await node('electron/cli/meniscus.js', args, process.env.INIT_CWD ?? process.cwd());
  },

  async test(args) {
    await build();
    const { findChromium } = await import('./chromium.ts');
    if (!findChromium()) {
      console.error('No Chromium found. Installing one for Playwright...');
      await node('node_modules/playwright-core/cli.js', ['install', '--no-shell', 'chromium']);
    }
    await node('node_modules/vitest/vitest.mjs', ['run', '--config', 'build/vitest.config.ts', ...args]);
  },

  async lint() {
    // The solver imports its compiled kernels, so they must exist before types can be checked.
    await buildNodeParts();
    await node('node_modules/prettier/bin/prettier.cjs', ['--check', '.']);
    await node('node_modules/eslint/bin/eslint.js', ['--config', 'build/eslint.config.js', '--max-warnings=0', '.']);
    await node('node_modules/typescript/bin/tsc', []);
  },

  async format() {
    await node('node_modules/prettier/bin/prettier.cjs', ['--write', '--log-level=warn', '.']);
  },

  async bench(args) {
    await buildNodeParts();
    await node('test/bench/run.ts', args);
  },

  async robustness(args) {
    await buildNodeParts();
    await node('test/bench/robustness.ts', args);
  },

  async package(args) {
    await build();
    await node('node_modules/electron-builder/cli.js', ['--config', 'build/electron-builder.yml', ...args]);
  },
};

followParent();
const [task, ...args] = process.argv.slice(2);
await tasks[task](args);
