// Whole runs of the command: where a cold one spends its time, its peak memory, and what a second thread gives.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import type { Profiler } from 'node:inspector';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readBundledCase } from '../../electron/host/resources.ts';
import { loadCase } from '../../solver/case/load.ts';
import { memoryNeeded } from '../../solver/studies/memory.ts';
import { COMMAND } from '../support/command.ts';
import { MILLION, USUAL } from './iteration.ts';
import { summarise, verdict } from './timing.ts';

interface Run {
  outputs: Record<string, number>;
  unknowns: number;
  seconds: { total: number };
  /** As seen from outside. */
  elapsed: number;
  peakBytes: number;
}

const REPORT_PEAK = 'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';

function run(args: string, nodeFlags: string[] = [], env: NodeJS.ProcessEnv = {}): Run {
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    [...nodeFlags, '--import', REPORT_PEAK, COMMAND, 'run', ...args.split(' '), '--json'],
    { encoding: 'utf8', env: { ...process.env, ...env }, maxBuffer: 2 ** 28 },
  );
  const elapsed = (performance.now() - start) / 1000;
  if (status !== 0) throw new Error(`meniscus run ${args} failed:\n${stderr}`);
  return { ...JSON.parse(stdout), elapsed, peakBytes: 1024 * Number(stderr.trim().split('\n').at(-1)) };
}

/** In milliseconds. */
export const timeColdRun = (name: string): number => 1000 * run(name).elapsed;

/** The functions under which each part of the start-up runs. The innermost counts. */
const PARTS = { kernelFor: 'kernels', SparseLu: 'analysis', meshDomain: 'meshing', runStudy: 'solving' } as const;
type Part = (typeof PARTS)[keyof typeof PARTS];

/** In milliseconds. The garbage collector's time goes to whatever it interrupted. */
function partsOf({ nodes, samples = [], timeDeltas = [] }: Profiler.Profile): Record<Part, number> {
  const byId = new Map(nodes.map((node) => [node.id, node]));
  const parts = new Map<number, Part | undefined>();
  const visit = (id: number, outer?: Part): void => {
    const { callFrame, children = [] } = byId.get(id)!;
    parts.set(id, Object.entries(PARTS).find(([name]) => name === callFrame.functionName)?.[1] ?? outer);
    for (const child of children) visit(child, parts.get(id));
  };
  visit(nodes[0].id);
  const times = { kernels: 0, analysis: 0, meshing: 0, solving: 0 };
  let part: Part | undefined;
  samples.forEach((id, k) => {
    if (byId.get(id)!.callFrame.functionName !== '(garbage collector)') part = parts.get(id);
    if (part) times[part] += (timeDeltas[k + 1] ?? 0) / 1000;
  });
  return times;
}

export function timeStartUp(): boolean {
  const folder = mkdtempSync(join(tmpdir(), 'meniscus-bench-'));
  const profiled = (name: string) => {
    const flags = ['--cpu-prof', `--cpu-prof-dir=${folder}`, '--cpu-prof-name=run'];
    const total = 1000 * run(name, flags).seconds.total;
    return { ...partsOf(JSON.parse(readFileSync(join(folder, 'run'), 'utf8'))), total, plain: run(name) };
  };
  try {
    return Object.keys(USUAL)
      .map((name) => {
        const rounds = Array.from({ length: 7 }, () => profiled(name));
        const [share] = summarise(`A cold run of ${name}`, rounds, [
          ['Start-up (%)', (r) => 100 * (1 - r.solving / r.total)],
          [
            '  Node, loading, reading the case (%)',
            (r) => 100 * (1 - (r.solving + r.kernels + r.meshing + r.analysis) / r.total),
          ],
          ['  compiling kernels (%)', (r) => (100 * r.kernels) / r.total],
          ['  making every mesh (%)', (r) => (100 * r.meshing) / r.total],
          ['  analysis (%)', (r) => (100 * r.analysis) / r.total],
          ['The process, not profiled (ms)', (r) => 1000 * r.plain.elapsed],
          ['The seconds that it reports / that', (r) => r.plain.seconds.total / r.plain.elapsed, 2],
        ]);
        return verdict('Start-up within 30 %', share <= 30);
      })
      .every(Boolean);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

export function measureMemory(): boolean {
  const runs: [name: string, refine: number, limit: number][] = [
    ...Object.entries(USUAL).map(([name, refine]): [string, number, number] => [name, refine, 450e6]),
    ['swell-planar', MILLION, 5e9],
  ];
  console.log(`\n${'Peak memory of a cold run'.padEnd(28)}unknowns      MB   estimate   seconds`);
  const met = runs.map(([name, refine, limit]) => {
    const { unknowns, peakBytes, elapsed } = run(`${name} --refine ${refine}`);
    const theCase = loadCase(readBundledCase(name));
    const estimate = memoryNeeded(theCase, theCase.studies.get('steady')!, refine);
    const cells = [unknowns, Math.round(peakBytes / 1e6), Math.round(estimate / 1e6), elapsed.toFixed(1)];
    console.log(name.padEnd(26) + cells.map((cell) => String(cell).padStart(10)).join(''));
    return peakBytes <= limit;
  });
  return verdict('450 MB at 100,000 unknowns, and 5 GB at a million', met.every(Boolean));
}

const PATHS = ['confined-cylinder --set Wi=0.5', 'slot-coater --study stability', 'jet-breakup --study transient'];

/** A viscoelastic flow, a search for modes, and a flow in time. */
export function timeThreads(): boolean {
  const same = PATHS.map((args) => {
    const rounds = Array.from({ length: 3 }, () =>
      ['1', '2'].map((count) => run(args, [], { MENISCUS_THREADS: count })),
    );
    console.log(`\n${args}`);
    summarise('Whole processes', rounds, [
      ['Two threads / one', ([one, two]) => two.elapsed / one.elapsed, 2],
      ['Two threads (s)', ([, two]) => two.elapsed, 1],
    ]);
    return new Set(rounds.flat().map(({ outputs }) => JSON.stringify(outputs))).size === 1;
  });
  return verdict('The same outputs to the last bit', same.every(Boolean));
}
