import { formatDiagnostic, type Diagnostic } from '../../solver/case/diagnostics.ts';
import { formatInteger } from '../../solver/post/format.ts';

export const EXIT = { done: 0, noSolution: 1, badInput: 2 } as const;

/** A case from a stranger must not send escape sequences to the terminal. */
function harmless(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, '\uFFFD');
}

export function print(text: string): void {
  process.stdout.write(`${harmless(text)}\n`);
}

/** For progress and problems, so that standard output holds the result alone. */
export function printError(text: string): void {
  process.stderr.write(`${harmless(text)}\n`);
}

export function printDiagnostics(diagnostics: Diagnostic[], file?: string): void {
  for (const diagnostic of diagnostics) printError(formatDiagnostic(diagnostic, file));
}

/** Lines with the cells in columns. */
export function table(rows: string[][], indent = ''): string {
  const widths: number[] = [];
  for (const row of rows) row.forEach((cell, column) => (widths[column] = Math.max(widths[column] ?? 0, cell.length)));
  return rows
    .map(
      (row) =>
        indent +
        row
          .map((cell, column) => cell.padEnd(widths[column]))
          .join('  ')
          .trimEnd(),
    )
    .join('\n');
}

export function count(amount: number, noun: string): string {
  return `${formatInteger(amount)} ${noun}${amount === 1 ? '' : 's'}`;
}
