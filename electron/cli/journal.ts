// What `meniscus run` keeps of a study of many states. In a folder it writes each as it comes, and can go on from there.
import { appendFileSync, existsSync, readdirSync, readFileSync, rmSync, statSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import * as z from 'zod';
import type { Case } from '../../solver/case/model.ts';
import { pack, unpack } from '../../solver/formats/pack.ts';
import { playedAt, stateFile, writeIndex } from '../../solver/formats/states.ts';
import { writeLegCsv } from '../../solver/formats/steps.ts';
import { writeVtu } from '../../solver/formats/vtu.ts';
import { legOf, resumable } from '../../solver/post/course.ts';
import type { Column, Happening } from '../../solver/sequence.ts';
import type { Solution } from '../../solver/solution.ts';
import type { StudyOptions, StudyResult } from '../../solver/studies/events.ts';
import { attempt, UserError } from '../host/errors.ts';
import { saveFile } from '../host/files.ts';
import { decodeSolution, SOLUTION_ENCODING } from '../host/store/encoding.ts';
import { printError } from './terminal.ts';

export interface Noted extends Happening {
  at: number[];
  state?: number;
  curve?: string;
}

const [STEM, STEPS, BOOKMARK] = ['solution', 'steps.csv', 'resume.cbor'];

/** Written last, and whole or not at all. So the other files hold at least what it says. */
const bookmark = z.object({
  study: z.string(),
  encoding: z.number(),
  last: z.instanceof(Uint8Array),
  times: z.array(z.number()),
  columns: z.array(z.custom<Column>()),
  happenings: z.array(z.custom<Noted>()),
  /** The length of the table of steps, in bytes. */
  written: z.int(),
  result: z.custom<StudyResult>().optional(),
});

/** Differs between two commands that do not ask for the same study. */
function fingerprint({ studies }: Case, { text, set = {}, options }: Asked): string {
  const { study = [...studies.keys()][0], refine = 1, vary = [] } = options;
  const parts = [text.replaceAll('\r\n', '\n'), Object.entries(set).sort(), study, refine, vary];
  // Loaded only here, since most runs have no use for it and it takes 10 ms.
  return process.getBuiltinModule('node:crypto').createHash('sha256').update(JSON.stringify(parts)).digest('hex');
}

interface Asked {
  text: string;
  set?: Record<string, string>;
  options: StudyOptions;
}

export class Journal {
  /** The state to go on from. */
  readonly last?: Solution;
  /** Of a study that had come to its end already. */
  readonly result?: StudyResult;
  readonly #folder?: string;
  #kept: z.infer<typeof bookmark>;

  constructor(theCase: Case, asked: Asked, folder?: string, resume = false) {
    const study = folder === undefined ? '' : fingerprint(theCase, asked);
    const nothing = { last: new Uint8Array(), times: [], columns: [], happenings: [], written: 0 };
    [this.#folder, this.#kept] = [folder, { study, encoding: SOLUTION_ENCODING, ...nothing }];
    if (!resume) return;
    if (!existsSync(this.#path(BOOKMARK))) {
      printError(`${folder} holds no state to go on from, so the study starts from its beginning.`);
      return;
    }
    this.last = attempt(`resume from ${this.#path(BOOKMARK)}`, () => this.#recall());
    this.result = this.#kept.result && { ...this.#kept.result, solution: this.last };
    printError(
      this.result ? 'The study has come to its end already.' : `Going on from state ${this.#kept.times.length - 1}.`,
    );
  }

  get happenings(): Noted[] {
    return this.#kept.happenings;
  }

  #path(name: string): string {
    return join(this.#folder!, name);
  }

  #recall(): Solution {
    const [bytes, { study }] = [readFileSync(this.#path(BOOKMARK)), this.#kept];
    try {
      this.#kept = bookmark.parse(unpack(bytes));
    } catch (cause) {
      throw new Error('the file is damaged', { cause });
    }
    if (this.#kept.study !== study)
      throw new UserError(
        `${this.#folder} holds another study. To resume it, give the same case text, --set, --study, --refine and --vary.`,
      );
    const last = decodeSolution(this.#kept.encoding, this.#kept.last);
    if ((statSync(this.#path(STEPS), { throwIfNoEntry: false })?.size ?? 0) < this.#kept.written)
      throw new Error(`${STEPS} has lost some of its rows`);
    truncateSync(this.#path(STEPS), this.#kept.written);
    return last;
  }

  /** An earlier study's states would pass for this one's. */
  #clear(): void {
    const earlier = existsSync(this.#path(BOOKMARK)) ? readdirSync(this.#folder!) : [];
    for (const name of [BOOKMARK, STEPS, ...earlier.filter((each) => /^solution-\d{4,}\.vtu$/.test(each))])
      rmSync(this.#path(name), { force: true });
  }

  add(solution: Solution): void {
    if (!solution.sequence) return;
    const [kept, leg] = [this.#kept, legOf(solution)];
    leg.steps.forEach(({ at, curve, happening }, k) => {
      if (happening)
        kept.happenings.push({ ...happening, at, curve, state: k === leg.steps.length - 1 ? leg.index : undefined });
    });
    if (this.#folder === undefined) return;
    if (leg.index === 0) kept.columns = leg.outputs;
    const rows = Buffer.from(writeLegCsv(leg, kept.columns));
    attempt(`write results to ${this.#folder}`, () => {
      if (leg.index === 0) this.#clear();
      appendFileSync(this.#path(STEPS), rows, { flush: true });
    });
    kept.times.push(playedAt(solution.sequence));
    saveFile(this.#path(stateFile(STEM, leg.index)), writeVtu(solution));
    saveFile(this.#path(`${STEM}.pvd`), writeIndex(STEM, kept.times));
    this.#save({ last: pack(solution), written: kept.written + rows.length });
  }

  end({ solution, ...result }: StudyResult): void {
    if (this.#folder === undefined || !solution?.sequence) return;
    if (!resumable({ ...result, sequence: solution.sequence })) this.#save({ result, last: pack(solution) });
    printError(`Wrote ${this.#path(`${STEM}.pvd`)}\nWrote ${this.#path(STEPS)}`);
  }

  #save(change: object): void {
    saveFile(this.#path(BOOKMARK), pack(Object.assign(this.#kept, change)));
  }
}
