// `meniscus verify`: solves the benchmarks, and sets each result beside its references.
import { readdirSync, readFileSync } from 'node:fs';
import { parse, parseDocument } from 'yaml';
import * as z from 'zod';
import { CaseError, suggest } from '../../solver/case/diagnostics.ts';
import { loadCase } from '../../solver/case/load.ts';
import type { Happening } from '../../solver/sequence.ts';
import { drain } from '../../solver/studies/homotopy.ts';
import { runStudy } from '../../solver/studies/run.ts';
import { equipSolver } from '../host/jobs/machine.ts';
import { readBundledCase, resourcePath } from '../host/resources.ts';
import { count, EXIT, print, table } from './terminal.ts';

const settings = z.record(z.string(), z.coerce.string());

/** A value to be met, bounds to lie between, or a published value that is shown with the reason to doubt it. */
const reference = z.union([
  z.strictObject({ source: z.string(), value: z.number(), within: z.number(), note: z.string().optional() }),
  z.strictObject({ source: z.string(), between: z.tuple([z.number(), z.number()]), note: z.string().optional() }),
  z.strictObject({ source: z.string(), value: z.number(), doubt: z.string() }),
]);

const check = z.strictObject({
  case: z.string(),
  /** The case's first by default. */
  study: z.string().optional(),
  set: settings.default({}),
  refine: z.number().default(1),
  /** Changes to the case file, by dotted path. */
  with: z.record(z.string(), z.unknown()).default({}),
  /** The kind of happening that must end a study of many states, such as a fold. */
  ends: z.string().optional(),
  /** The name of an output, the study's own too, or a formula as an output would have it. */
  output: z.string(),
  label: z.string().optional(),
  /** Compares the difference from the run that has these settings as well. */
  minus: settings.optional(),
  references: z.array(reference),
});

type Check = z.infer<typeof check>;
type Reference = z.infer<typeof reference>;

export function readChecks(): Check[] {
  return readdirSync(resourcePath('references'))
    .sort()
    .flatMap((file) =>
      z.array(check).parse(parse(readFileSync(resourcePath('references', file), 'utf8'), { merge: true })),
    );
}

function verdictOn(value: number, against: Reference): 'holds' | 'misses' | 'doubted' {
  if ('doubt' in against) return 'doubted';
  const [low, high] =
    'between' in against ? against.between : [against.value - against.within, against.value + against.within];
  return value >= low && value <= high ? 'holds' : 'misses';
}

/** Solves each case once for each set of parameters, with the formulas of all its checks added as outputs. */
function solverFor(
  checks: Check[],
): (check: Check, set: Record<string, string>) => { value: number; failure?: string } {
  const runs = new Map<string, { outputs: Record<string, { value: number }>; failure?: string; last?: Happening }>();
  const keyOf = ({ case: name, study, refine, with: changes }: Check): string =>
    JSON.stringify([name, study, refine, changes]);
  // Outputs that a study makes are unknown to the case's formulas.
  const isName = (output: string): boolean => /^\w+$/.test(output);
  return (check, set) => {
    const { case: name, study, output, refine, with: changes, ends } = check;
    const alike = checks.filter((each) => keyOf(each) === keyOf(check) && !isName(each.output));
    const formulas = [...new Set(alike.map((each) => each.output))];
    const key = keyOf(check) + JSON.stringify(set);
    if (!runs.has(key)) {
      const document = parseDocument(readBundledCase(name));
      for (const [path, value] of Object.entries(changes)) document.setIn(path.split('.'), document.createNode(value));
      formulas.forEach((formula, k) => document.setIn(['outputs', `verified${k}`], formula));
      equipSolver();
      const { solution, failure } = drain(runStudy(loadCase(document.toString(), set), { study, refine }));
      const values = { ...solution?.provenance.values, ...solution?.outputs };
      const last = solution?.sequence?.steps.at(-1)?.happening;
      runs.set(key, { outputs: failure ? {} : values, failure: failure?.message, last });
    }
    const { outputs, failure, last } = runs.get(key)!;
    if (ends !== undefined && !failure && last?.kind !== ends)
      return { value: NaN, failure: `The study met no ${ends}. ${last?.about ?? ''}`.trimEnd() };
    return { value: outputs[isName(output) ? output : `verified${formulas.indexOf(output)}`]?.value ?? NaN, failure };
  };
}

const assignments = (set: Record<string, string>): string[] =>
  Object.entries(set).map(([name, value]) => `${name}=${value}`);

function describe(against: Reference, value: number): string[] {
  const verdict = { holds: 'ok', misses: 'MISS', doubted: 'doubt' }[verdictOn(value, against)];
  const wanted =
    'between' in against
      ? against.between.join(' to ')
      : `${against.value}${'within' in against ? ` ± ${against.within}` : ''}`;
  const remark = 'doubt' in against ? against.doubt : against.note;
  return [verdict, wanted, `${against.source}${remark ? `: ${remark}` : ''}`];
}

export async function verify({ names, json }: { names: string[]; json: boolean }): Promise<number> {
  const all = readChecks();
  const known = new Set(all.map((each) => each.case));
  const unknown = names.find((name) => !known.has(name));
  if (unknown)
    throw CaseError.of(`There are no references for "${unknown}".`, suggest(unknown, known, 'cases with references'));

  const solve = solverFor(all);
  const results = all
    .filter((each) => names.length === 0 || names.includes(each.case))
    .map((each) => {
      const { set, minus, references, refine } = each;
      const [own, other] = [solve(each, set), minus && solve(each, { ...set, ...minus })];
      const [value, failure] = [own.value - (other?.value ?? 0), own.failure ?? other?.failure];
      if (!json) {
        const run = [
          each.case,
          ...(each.study === undefined ? [] : [`--study ${each.study}`]),
          ...assignments(set),
          ...(refine === 1 ? [] : [`--refine ${refine}`]),
          ...(Object.keys(each.with).length > 0 ? ['(altered)'] : []),
        ].join(' ');
        const quantity = `${each.label ?? each.output}${minus ? `, less that at ${assignments(minus).join(' ')}` : ''}`;
        print(`${run}: ${quantity} = ${failure ?? Number(value.toPrecision(6))}`);
        print(
          `${table(
            references.map((against) => describe(against, value)),
            '  ',
          )}\n`,
        );
      }
      return {
        ...each,
        value,
        failure,
        references: references.map((against) => ({ ...against, verdict: verdictOn(value, against) })),
      };
    });
  const verdicts = results.flatMap(({ references }) => references.map(({ verdict }) => verdict));
  const [held, missed, doubted] = ['holds', 'misses', 'doubted'].map(
    (kind) => verdicts.filter((verdict) => verdict === kind).length,
  );
  if (json) print(JSON.stringify({ held, missed, doubted, results }));
  else print(`${held} of ${count(held + missed, 'reference')} hold. ${doubted} more are shown, but not to be trusted.`);
  return missed > 0 || results.some(({ failure }) => failure) ? EXIT.noSolution : EXIT.done;
}
