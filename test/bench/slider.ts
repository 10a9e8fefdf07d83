// Times a slider's step in live mode without a window: from the host's call to the solution come back.
import { Live } from '../../electron/host/jobs/live.ts';
import { readBundledCase } from '../../electron/host/resources.ts';
import { setValue } from '../../solver/case/edit.ts';
import { median, summarise, verdict } from './timing.ts';

const TEXT = readBundledCase('slot-coater');
const SLIDERS = { webSpeed: [15, 'm/min'], vacuum: [500, 'Pa'], gapRatio: [2.5, ''] } as const;
/** In steps of 2 %, there and back. */
const STOPS = [1, 2, 3, 4, 5, 4, 3, 2, 1, 0];

export async function timeSlider(): Promise<boolean> {
  const rounds: { cold: number; step: number }[] = [];
  for (let round = 0; round < 5; round++) {
    const live = new Live();
    const time = async (text: string): Promise<number> => {
      const start = performance.now();
      const { failure } = (await live.follow(text, {}))!;
      if (failure) throw new Error(failure.message);
      return performance.now() - start;
    };
    const [cold, steps] = [await time(TEXT), [] as number[]];
    for (const [name, [value, unit]] of Object.entries(SLIDERS)) {
      for (const stop of STOPS)
        steps.push(await time(setValue(TEXT, ['parameters', name, 'value'], `${value * (1 + 0.02 * stop)} ${unit}`)));
    }
    live.stop();
    rounds.push({ cold, step: median(steps) });
  }
  const [ratio] = summarise('slot-coater, live, without a window', rounds, [
    ['A step of 2 % / the cold solve', (r) => r.step / r.cold, 3],
    ['A step of 2 % (ms)', (r) => r.step],
    ['The cold solve, in a new process (ms)', (r) => r.cold],
  ]);
  return verdict('A step within 0.1 × the cold solve', ratio <= 0.1);
}
