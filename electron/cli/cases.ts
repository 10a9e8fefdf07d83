// `meniscus cases` and `meniscus new`.
import { writeFileSync } from 'node:fs';
import { attempt } from '../host/errors.ts';
import { listTemplates, readBundledCase } from '../host/resources.ts';
import { print, table } from './terminal.ts';

export function listCases(): void {
  print(table(listTemplates().map(({ name, group, title }) => [name, group, title])));
}

export function copyCase(name: string, file: string): void {
  const text = readBundledCase(name);
  attempt(`create ${file}`, () => writeFileSync(file, text, { flag: 'wx' }));
  print(`Made ${file} from ${name}. Solve it with "meniscus run".`);
}
