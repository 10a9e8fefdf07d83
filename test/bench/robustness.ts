// Starts each process template cold, at seeded random parameters from its declared ranges.
// Usage: node test/bench/robustness.ts [--draws 40] [--from 0] [--seed 1] [TEMPLATE...]
import { parseArgs } from 'node:util';
import { listTemplates } from '../../electron/host/resources.ts';
import { CaseError } from '../../solver/case/diagnostics.ts';
import { loadCase, outlineCase } from '../../solver/case/load.ts';
import { drain } from '../../solver/studies/homotopy.ts';
import { runStudy } from '../../solver/studies/run.ts';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    draws: { type: 'string', default: '40' },
    from: { type: 'string', default: '0' },
    seed: { type: 'string', default: '1' },
  },
});

/** A number from 0 to 1 that depends on its key alone, so that a draw keeps its values when a parameter is added. */
function uniform(key) {
  let hash = 0x811c9dc5;
  for (const letter of `${key}/${key}`) hash = Math.imul(hash ^ letter.charCodeAt(0), 0x01000193);
  hash = Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d);
  return ((hash ^ (hash >>> 12)) >>> 0) / 2 ** 32;
}

/** Each parameter on its own: evenly in the logarithm if its range is wider than fourfold, else evenly. */
function draw(text, key) {
  const ranged = outlineCase(text).parameters.filter(({ range, derived }) => range && !derived);
  return Object.fromEntries(
    ranged.map(({ name, unit, range: { low, high } }) => {
      const share = uniform(`${values.seed}:${key}:${name}`);
      const value = low > 0 && high > 4 * low ? low * (high / low) ** share : low + share * (high - low);
      return [name, `${Number((value / unit.size).toPrecision(3))}${unit.name.replaceAll(' ', '·')}`];
    }),
  );
}

function attempt(text, settings) {
  try {
    const { failure } = drain(runStudy(loadCase(text, settings)));
    return { outcome: failure ? failure.cause : 'converged', message: failure?.message };
  } catch (error) {
    if (error instanceof CaseError) return { outcome: 'refused', message: error.message };
    throw error;
  }
}

const templates = listTemplates().filter(({ name, group }) =>
  positionals.length > 0 ? positionals.includes(name) : group === 'process',
);
const summary = {};
for (const { name, text } of templates) {
  const tally = { converged: 0, physical: 0, numerical: 0, refused: 0 };
  const seconds = [];
  for (let k = Number(values.from); k < Number(values.from) + Number(values.draws); k++) {
    const [settings, start] = [draw(text, `${name}:${k}`), performance.now()];
    const { outcome, message } = attempt(text, settings);
    tally[outcome]++;
    seconds.push((performance.now() - start) / 1000);
    const assignments = Object.entries(settings).map((pair) => pair.join('='));
    console.error(
      `${name} ${k}: ${outcome} in ${seconds.at(-1).toFixed(1)} s${message ? `\n  ${assignments.join(' ')}\n  ${message}` : ''}`,
    );
  }
  seconds.sort((a, b) => a - b);
  summary[name] = {
    ...tally,
    'median s': Number(seconds[seconds.length >> 1].toFixed(1)),
    'longest s': Number(seconds.at(-1).toFixed(1)),
  };
}
const total = (outcome) => Object.values(summary).reduce((sum, row) => sum + row[outcome], 0);
console.table(summary);
console.log(
  `In all: ${['converged', 'physical', 'numerical', 'refused'].map((outcome) => `${total(outcome)} ${outcome}`).join(', ')}`,
);
const short = Object.entries(summary).filter(
  ([, { converged, physical }]) => converged < 0.6 * values.draws || converged + physical < 0.95 * values.draws,
);
if (short.length > 0)
  console.log(
    `Below 60 % converged, or 95 % converged or at a physical limit: ${short.map(([name]) => name).join(', ')}`,
  );
process.exitCode = short.length > 0 ? 1 : 0;
