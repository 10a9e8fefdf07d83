// Times the sparse LU and a whole Newton iteration: against MUMPS at 100,000 unknowns, and from there to a million.
import { hire } from '../../electron/host/jobs/machine.ts';
import { readBundledCase } from '../../electron/host/resources.ts';
import { loadCase } from '../../solver/case/load.ts';
import { PIVOT_THRESHOLD, SparseLu } from '../../solver/linalg/lu.ts';
import type { Job, Station } from '../../solver/linalg/station.ts';
import { Team } from '../../solver/linalg/team.ts';
import { machine } from '../../solver/machine.ts';
import { linearise } from '../../solver/studies/linearise.ts';
import { Mumps, type MumpsReport } from './mumps.ts';
import { milliseconds, summarise, verdict } from './timing.ts';

/** The refinements that give about 100,000 unknowns, and the swell's for a million. */
export const USUAL = { 'swell-planar': 3.5, 'slot-coater': 3.2 };
export const MILLION = 11;
const ROUNDS = 11;

/** Two threads, or for a while one, on the same systems. */
class Pair extends Team {
  private solo?: Team;

  override run(station: Station, job: Job): void {
    if (this.solo) this.solo.run(station, job);
    else super.run(station, job);
  }

  alone(work: () => unknown): number {
    this.solo = new Team();
    const time = milliseconds(work);
    this.solo = undefined;
    return time;
  }
}

let pair: Pair | undefined;

function linearised(name: string, refine: number) {
  machine.team = pair ??= new Pair(2, hire).gather(true);
  return linearise(loadCase(readBundledCase(name)), { refine });
}

function describe({ flops, factorEntries, delayedPivots }: Omit<MumpsReport, 'status' | 'seconds'>): string {
  return `${(flops / 1e9).toFixed(2)} Gflop, ${(factorEntries / 1e6).toFixed(1)} million entries, ${delayedPivots} delayed pivots`;
}

async function compare(mumps: Mumps, name: string, refine: number): Promise<boolean> {
  const { matrix, columnScale, assemble, iterate, single } = linearised(name, refine);
  const lu = new SparseLu(matrix);
  lu.factor(columnScale);
  lu.solve(lu.rowScale.map((scale, i) => Math.sin(i) / scale));
  mumps.load(matrix, lu.rowScale, columnScale);
  const ordering = await mumps.tune(PIVOT_THRESHOLD);
  console.log(`\n${name}, ${matrix.size} unknowns`);
  console.log(`Meniscus: ${describe(lu.statistics)}; backward error ${lu.statistics.backwardError.toExponential(0)}`);
  console.log(`MUMPS, ${ordering} ordering: ${describe(await mumps.factor())}`);

  const rounds: Record<'assembly' | 'factor' | 'shared' | 'iteration' | 'peer', number>[] = [];
  for (let round = 0; round < ROUNDS; round++) {
    rounds.push({
      assembly: pair!.alone(assemble),
      factor: pair!.alone(() => lu.factor(columnScale)),
      shared: milliseconds(() => lu.factor(columnScale)),
      iteration: milliseconds(iterate),
      peer: 1000 * (await mumps.factor()).seconds,
    });
  }
  console.log(`Newton's factors are in ${single() ? 'single' : 'double'} precision. The others are in double.`);
  const [factor, iteration, assembly] = summarise(name, rounds, [
    ['LU on one thread / MUMPS', (r) => r.factor / r.peer, 2],
    ['Newton iteration on two / MUMPS', (r) => r.iteration / r.peer, 2],
    ['Assembly / LU, on one thread', (r) => r.assembly / r.factor, 2],
    ['LU on two threads / on one', (r) => r.shared / r.factor, 2],
    ['Assembly on one thread (ms)', (r) => r.assembly],
    ['LU on one thread (ms)', (r) => r.factor],
    ['Newton iteration on two (ms)', (r) => r.iteration],
    ['MUMPS (ms)', (r) => r.peer],
  ]);
  return [
    verdict('LU within 1.0 × MUMPS', factor <= 1),
    verdict('A Newton iteration within 0.5 × MUMPS', iteration <= 0.5),
    verdict('Assembly within 0.5 × LU', assembly <= 0.5),
  ].every(Boolean);
}

/** `refine` replaces the usual refinements. */
export async function timeAgainstMumps(refine?: number): Promise<boolean> {
  const met: boolean[] = [];
  for (const [name, usual] of Object.entries(USUAL)) {
    const mumps = new Mumps();
    try {
      met.push(await compare(mumps, name, refine ?? usual));
    } finally {
      mumps.close();
    }
  }
  return met.every(Boolean);
}

export function timeGrowth(): boolean {
  const [small, large] = [USUAL['swell-planar'], MILLION].map((refine) => linearised('swell-planar', refine));
  const rounds = Array.from({ length: 5 }, () => ({
    small: (milliseconds(small.iterate) + milliseconds(small.iterate) + milliseconds(small.iterate)) / 3,
    large: milliseconds(large.iterate),
  }));
  const [ratio] = summarise('A Newton iteration of swell-planar', rounds, [
    ['The larger / the smaller', (r) => r.large / r.small, 1],
    [`${small.matrix.size} unknowns (ms)`, (r) => r.small],
    [`${large.matrix.size} unknowns (ms)`, (r) => r.large],
  ]);
  return verdict('Ten times the unknowns within 25 × the time', ratio <= 25);
}
