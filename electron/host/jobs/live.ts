// One window's live flow. It is in no project until the user keeps it.
import { CaseError } from '../../../solver/case/diagnostics.ts';
import type { StudyOptions } from '../../../solver/studies/events.ts';
import type { Followed, Seed } from '../../../solver/studies/follow.ts';
import { plainly, UserError } from '../errors.ts';
import type { JobRequest } from './messages.ts';
import { Newest } from './newest.ts';

export class Live extends Newest {
  /** The last answer. A new process starts from it too. */
  last?: Followed & { text: string; options: StudyOptions };

  constructor() {
    super(30_000);
  }

  async follow(text: string, options: StudyOptions, stored?: Seed, leap = false): Promise<Followed | null> {
    // A process that gave the last answer has it still, unless it is asked to leap.
    const request = (warm: boolean): JobRequest => {
      const known = warm && !leap && this.last?.options.refine === options.refine;
      return {
        task: 'follow',
        text,
        options,
        seed: stored ?? (known || this.last?.failure ? undefined : this.last),
        leap,
      };
    };
    const end = await this.perform(request);
    if (end.type === 'crashed') throw new UserError(end.message);
    if (end.type === 'refused')
      plainly(() => {
        throw new CaseError(end.diagnostics);
      });
    if (end.type !== 'followed') return null;
    this.last = { ...end.followed, text, options };
    return end.followed;
  }

  override stop(): void {
    super.stop();
    this.last = undefined;
  }
}
