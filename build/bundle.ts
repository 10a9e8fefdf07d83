// Builds dist/. Each half is skipped while its sources are as they were at its last build.
import { createHash } from 'node:crypto';
import { existsSync, globSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { BuildOptions, Plugin } from 'esbuild';
import { copySupplies } from './supplies.ts';

export const root = join(import.meta.dirname, '..');
const dist = join(root, 'dist');
const SHARED_SOURCES = ['solver/**', 'build/**', 'package.json', 'package-lock.json', 'tsconfig.json'];

function fingerprint(patterns: string[]): string {
  const files = globSync([...SHARED_SOURCES, ...patterns], { cwd: root, withFileTypes: true })
    .filter((entry) => entry.isFile() && !entry.name.endsWith('.generated.ts'))
    .map((entry) => join(entry.parentPath, entry.name));
  const hash = createHash('sha256');
  for (const file of files.sort()) hash.update(file.slice(root.length)).update(readFileSync(file));
  return hash.digest('hex');
}

async function unlessFresh(part: string, sources: string[], force: boolean, make: () => Promise<void>): Promise<void> {
  const stamp = join(dist, `${part}.stamp`);
  const current = fingerprint(sources);
  if (!force && existsSync(join(dist, part)) && existsSync(stamp) && readFileSync(stamp, 'utf8') === current) return;
  console.error(`Building dist/${part}...`);
  rmSync(stamp, { force: true });
  await make();
  writeFileSync(stamp, current);
}

/** Leaves out the other commands, which the launcher never sends to this bundle. */
const onlyRun: Plugin = {
  name: 'only run',
  setup: (build) =>
    build.onResolve({ filter: /^\.\// }, ({ kind, importer, path }) =>
      kind === 'dynamic-import' && importer.endsWith('main.ts') && path !== './run.ts' ? { external: true } : undefined,
    ),
};

/** The command, the solver's child process, and the desktop's main and preload. */
export function buildNodeParts(force = false): Promise<void> {
  return unlessFresh('node', ['electron/**'], force, async () => {
    const { buildKernels } = await import('./kernels.ts');
    await buildKernels();

    const { build } = await import('esbuild');
    const outdir = join(dist, 'node');
    const common = {
      absWorkingDir: root,
      outdir,
      bundle: true,
      platform: 'node',
      target: 'node24',
      // All else is bundled, since loading a few files is much quicker than loading hundreds.
      external: ['electron', 'better-sqlite3', 'open', 'ws', 'fontkit', 'pdfkit'],
      logLevel: 'warning',
      write: false,
    } satisfies BuildOptions;
    // Bundled CommonJS packages still call require() for Node's own modules.
    const banner = {
      js: "import { createRequire as makeRequire } from 'node:module'; const require = makeRequire(import.meta.url);",
    };
    const results = await Promise.all([
      // `meniscus run` again, in one file: finding and linking the chunks takes a tenth of a short run.
      build({ ...common, entryPoints: { run: 'electron/cli/main.ts' }, format: 'esm', banner, plugins: [onlyRun] }),
      build({
        ...common,
        entryPoints: {
          cli: 'electron/cli/main.ts',
          job: 'electron/host/jobs/child.ts',
          worker: 'electron/host/jobs/worker.ts',
          helper: 'electron/host/jobs/helper.ts',
          desktop: 'electron/desktop/main.ts',
        },
        format: 'esm',
        splitting: true,
        banner,
      }),
      // A sandboxed preload cannot be an ES module.
      build({
        ...common,
        entryPoints: ['electron/desktop/preload.ts'],
        format: 'cjs',
        outExtension: { '.js': '.cjs' },
      }),
    ]);

    // Written only now, so that a failed build leaves the last good one whole.
    const files = new Map(results.flatMap(({ outputFiles }) => outputFiles).map((file) => [file.path, file.contents]));
    mkdirSync(outdir, { recursive: true });
    for (const [path, contents] of files) writeFileSync(path, contents);
    for (const name of readdirSync(outdir))
      if (!files.has(join(outdir, name))) rmSync(join(outdir, name), { recursive: true });
    copySupplies(root, join(outdir, 'supplies'));
  });
}

export function buildRenderer(force = false): Promise<void> {
  return unlessFresh('renderer', ['renderer/**', 'resources/**'], force, async () => {
    const { build } = await import('vite');
    // Vite sets NODE_ENV for the whole process, where it would leak into the tests that start afterwards.
    const { NODE_ENV } = process.env;
    await build({ configFile: join(root, 'build/vite.config.ts'), logLevel: 'warn' });
    if (NODE_ENV === undefined) delete process.env.NODE_ENV;
  });
}
