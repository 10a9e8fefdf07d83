// Times the planar swell from a cold start, as whole processes: the command line against FreeFEM on swell.edp.
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { milliseconds, summarise, verdict } from './timing.ts';

/** From an independent, refined Q2/Q1 calculation. Georgiou and Boudouvis (1999) give 1.1863. */
const REFERENCE = 1.18667;
/** Four digits. */
const ACCURACY = 5e-4;
const ROUNDS = 7;
const RATIO_TARGET = 0.2;

const CLI = fileURLToPath(new URL('../../electron/cli/meniscus.js', import.meta.url));
const SCRIPT = fileURLToPath(new URL('swell.edp', import.meta.url));

export class FreeFemMissingError extends Error {}

interface Answer {
  outputs: { swell: number };
  unknowns: number;
}

interface Program {
  name: string;
  /** What the numbers of the ladder are. */
  setting: string;
  /** From coarse to fine. */
  ladder: number[];
  solve(setting: number): Answer;
}

function answerOf(command: string, args: string[], env: NodeJS.ProcessEnv = process.env): Answer {
  const { status, stdout, stderr, error } = spawnSync(command, args, { env, encoding: 'utf8' });
  if (error) throw error;
  // FreeFEM writes its errors to standard output.
  if (status !== 0) throw new Error(`${command} ${args.join(' ')} failed:\n${stdout}${stderr}`);
  return JSON.parse(stdout);
}

const MENISCUS: Program = {
  name: 'Meniscus',
  setting: 'refine',
  ladder: [0.25, 0.35, 0.5, 0.7, 1, 1.4],
  solve: (refine: number): Answer =>
    answerOf(process.execPath, [CLI, 'run', 'swell-planar', '--refine', String(refine), '--json']),
};

const FREEFEM: Program = {
  name: 'FreeFEM',
  setting: 'rings',
  ladder: [4, 5, 6, 7, 8, 10, 12, 16, 20, 24],
  solve(rings: number): Answer {
    // Malloc keeps its memory from one iteration to the next.
    const env: NodeJS.ProcessEnv = {
      ...process.env,
      MALLOC_TRIM_THRESHOLD_: String(2 ** 30),
      MALLOC_MMAP_THRESHOLD_: String(2 ** 25),
    };
    try {
      return answerOf('FreeFem++-nw', ['-v', '0', SCRIPT, String(rings), String(ACCURACY)], env);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'ENOENT') throw error;
      throw new FreeFemMissingError(
        'FreeFem++-nw was not found.\nOn Debian or Ubuntu: apt-get install freefem++ libfreefem++',
        { cause: error },
      );
    }
  },
};

/** The coarsest setting from which all finer ones are accurate too, so that no lucky coarse mesh counts. */
function coarsestAccurate({ name, setting, ladder, solve }: Program): number {
  console.log(`${`${name}, ${setting}`.padEnd(20)}${'unknowns'.padStart(8)}${'swell'.padStart(11)}     error`);
  let coarsest: number | undefined;
  for (const rung of ladder) {
    const { outputs, unknowns } = solve(rung);
    const error = outputs.swell - REFERENCE;
    coarsest = Math.abs(error) <= ACCURACY ? (coarsest ?? rung) : undefined;
    console.log(
      `  ${String(rung).padEnd(18)}${String(unknowns).padStart(8)}${outputs.swell.toFixed(6).padStart(11)}` +
        error.toExponential(1).padStart(10),
    );
  }
  if (coarsest === undefined) throw new Error(`${name} is not within ${ACCURACY} of ${REFERENCE} on its finest mesh.`);
  return coarsest;
}

/** True if Meniscus has four digits of the swell in at most a fifth of FreeFEM's time. */
export function timeColdSwell(): boolean {
  console.log(`\nCold swell-planar to within ${ACCURACY} of ${REFERENCE}, whole processes`);
  const rings = coarsestAccurate(FREEFEM);
  const refine = coarsestAccurate(MENISCUS);

  const rounds: Record<'matched' | 'peer' | 'byDefault' | 'bare', number>[] = [];
  for (let round = 0; round < ROUNDS; round++) {
    rounds.push({
      matched: milliseconds(() => MENISCUS.solve(refine)),
      peer: milliseconds(() => FREEFEM.solve(rings)),
      byDefault: milliseconds(() => MENISCUS.solve(1)),
      bare: milliseconds(() => spawnSync(process.execPath, ['--eval', '0'])),
    });
  }

  const [ratio] = summarise('Whole processes', rounds, [
    ['Meniscus / FreeFEM', (r) => r.matched / r.peer, 2],
    ['Meniscus, default mesh / FreeFEM', (r) => r.byDefault / r.peer, 2],
    ['Node with nothing to do / FreeFEM', (r) => r.bare / r.peer, 2],
    [`Meniscus, refine ${refine} (ms)`, (r) => r.matched],
    ['Meniscus, default mesh (ms)', (r) => r.byDefault],
    [`FreeFEM, ${rings} rings (ms)`, (r) => r.peer],
  ]);
  return verdict(`Cold swell to four digits within ${RATIO_TARGET} × FreeFEM`, ratio <= RATIO_TARGET);
}
