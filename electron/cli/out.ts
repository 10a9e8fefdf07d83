// The folder that --out names.
import { mkdirSync, mkdtempSync, rmdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { writeSurfaceCsv } from '../../solver/formats/csv.ts';
import { writeVtu } from '../../solver/formats/vtu.ts';
import type { Solution } from '../../solver/solution.ts';
import { attempt } from '../host/errors.ts';
import { saveFile } from '../host/files.ts';
import { printError } from './terminal.ts';

const FILES = { 'solution.vtu': writeVtu, 'surface.csv': writeSurfaceCsv };

/** Finds out before a long solve, not after it, that the results could not be written. */
export function prepareFolder(folder: string): void {
  attempt(`write results to ${folder}`, () => {
    mkdirSync(folder, { recursive: true });
    // Permission bits do not tell of read-only disks or access lists, so really write something.
    rmdirSync(mkdtempSync(join(folder, '.meniscus-')));
    for (const name of Object.keys(FILES)) {
      if (statSync(join(folder, name), { throwIfNoEntry: false })?.isDirectory())
        throw new Error(`${name} is a folder`);
    }
  });
}

export function writeSolution(folder: string, solution: Solution | undefined): void {
  if (!solution) return printError(`There is no state to write, so ${folder} is as it was.`);
  for (const [name, write] of Object.entries(FILES)) {
    saveFile(join(folder, name), write(solution));
    printError(`Wrote ${join(folder, name)}${solution.converged ? '' : ' (not converged)'}`);
  }
}
