// The benchmark. docs/performance.md gives its method and its figures.
import { cpus } from 'node:os';
import { timeFigures } from './figures.ts';
import { FreeFemMissingError, timeColdSwell } from './freefem.ts';
import { timeAgainstMumps, timeGrowth, USUAL } from './iteration.ts';
import { timeLiveMesh } from './liveMesh.ts';
import { MumpsMissingError } from './mumps.ts';
import { timeSlider } from './slider.ts';
import { measureMemory, timeStartUp, timeThreads } from './processes.ts';

/** Each says whether its targets hold. */
const PARTS: Record<string, (refine?: number) => boolean | Promise<boolean>> = {
  cold: timeColdSwell,
  start: timeStartUp,
  memory: measureMemory,
  threads: timeThreads,
  slider: timeSlider,
  window: async () => (await import('./window.ts')).timeWindow(),
  mesh: () => timeLiveMesh().then(() => true),
  figures: (refine = USUAL['swell-planar']) => timeFigures(refine),
  // These come last, since they leave this process large.
  lu: timeAgainstMumps,
  growth: timeGrowth,
};

const args = process.argv.slice(2);
const refine = args.map(Number).find((factor) => factor > 0);
const named = args.filter((arg) => Number(arg) !== refine);
if (named.some((name) => !Object.hasOwn(PARTS, name))) {
  console.error(
    `Usage: npm run bench [-- PART... REFINE]. The parts are: ${Object.keys(PARTS).join(', ')}.\n` +
      'REFINE multiplies the element counts of "lu" and "figures".',
  );
  process.exit(2);
}

console.log(`Node ${process.version} on ${cpus().length} cores of ${cpus()[0].model}`);
let status = 0;
for (const name of named.length > 0 ? named : refine ? ['lu', 'mesh', 'figures'] : Object.keys(PARTS)) {
  try {
    if (!(await PARTS[name](refine))) status ||= 1;
  } catch (error) {
    if (!(error instanceof MumpsMissingError || error instanceof FreeFemMissingError)) throw error;
    console.error(error.message);
    status = 2;
  }
}
process.exitCode = status;
