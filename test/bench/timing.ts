export function milliseconds(action: () => unknown): number {
  const start = performance.now();
  action();
  return performance.now() - start;
}

export function median(samples: number[]): number {
  return samples.toSorted((a, b) => a - b)[samples.length >> 1];
}

export function report(label: string, samples: number[], digits: number): void {
  const [middle, least, most] = [median(samples), Math.min(...samples), Math.max(...samples)].map((value) =>
    value.toFixed(digits),
  );
  console.log(`${label.padEnd(40)}${middle.padStart(8)}   ${least} to ${most}`);
}

/** Prints the median and range of each measure over the rounds, and returns the medians. */
export function summarise<Round>(
  title: string,
  rounds: Round[],
  rows: [label: string, measure: (round: Round) => number, digits?: number][],
): number[] {
  console.log(`\n${title.padEnd(40)}${'median'.padStart(8)}   range of ${rounds.length} rounds`);
  return rows.map(([label, measure, digits = 0]) => {
    report(label, rounds.map(measure), digits);
    return median(rounds.map(measure));
  });
}

export function verdict(target: string, met: boolean): boolean {
  console.log(`${target}: ${met ? 'met' : 'NOT met'}`);
  return met;
}
