// Fits the names of a run's stages into the rows above the residual plot.

export interface StageSpan {
  stage: string;
  from: number;
  to: number;
}

export interface StageName {
  text: string;
  row: number;
  from: number;
  to: number;
}

/** Near enough for cutting a name to its room. */
const LETTER_WIDTH = 6;
const PADDING = 8;
const FEWEST_LETTERS = 8;

/** For each stage its name, if there is room. The longest stages choose first, since they are what took the time. */
export function nameStages(spans: StageSpan[], width: number): (StageName | undefined)[] {
  const names = spans.map((): StageName | undefined => undefined);
  const length = ({ from, to }: StageSpan): number => Math.round(to - from);
  for (const index of [...spans.keys()].sort((a, b) => length(spans[b]) - length(spans[a]))) {
    const { stage } = spans[index];
    const wanted = stage.length * LETTER_WIDTH + PADDING;
    // A last stage may be short, so its name can start before it does.
    const from =
      index > 0 && index === spans.length - 1
        ? Math.max(0, Math.min(spans[index].from, width - wanted))
        : spans[index].from;
    const rooms = [0, 1].map((row) => {
      const ahead = names.filter((name) => name?.row === row && name.to > from);
      return Math.min(wanted, width - from, ...ahead.map((name) => name!.from - from));
    });
    const row = rooms[1] > rooms[0] ? 1 : 0;
    const letters = Math.floor((rooms[row] - PADDING) / LETTER_WIDTH + 1e-9);
    if (letters < Math.min(stage.length, FEWEST_LETTERS)) continue;
    const text = letters < stage.length ? `${stage.slice(0, letters - 1).trim()}…` : stage;
    names[index] = { text, row, from, to: from + rooms[row] };
  }
  return names;
}
