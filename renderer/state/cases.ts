// Adding, importing, renaming and deleting cases.
import { create } from 'zustand';
import type { CaseRecord } from '../../electron/host/api.ts';
import { LIMITS } from '../../solver/case/limits.ts';
import { EXTENSIONS, isCaseFile, stemOf } from '../../solver/formats/import/kind.ts';
import { WORKBOOKS } from '../../solver/formats/rheometer/sheets.ts';
import { count } from '../../solver/post/format.ts';
import { host } from '../host/connection.ts';
import { fileName, pickFile, saveFile } from '../host/files.ts';
import { takeAsLiquid } from '../materials/state.ts';
import { takeAsPoints } from '../plots/points.ts';
import { forgetEdits } from './autosave.ts';
import { forgetHistory } from './document.ts';
import { useLayout } from './layout.ts';
import { confirm, notify } from './messages.ts';
import { select } from './selection.ts';
import { useWorkbench } from './workbench.ts';

/** Drawings, meshes and profiles that the user has chosen or dropped. The dialog shows the first. */
export const useImports = create<{ waiting: File[] }>(() => ({ waiting: [] }));

function unusedName(name: string): string {
  const taken = new Set(useWorkbench.getState().cases.map((item) => item.name));
  let candidate = name;
  for (let copy = 2; taken.has(candidate); copy++) candidate = `${name} ${copy}`;
  return candidate;
}

function show(added: CaseRecord): void {
  useWorkbench.setState(({ cases }) => ({ cases: [...cases, added] }));
  useLayout.setState({ canvas: 'geometry', inspector: 'parameters', report: 'outputs' });
  select(added.id);
}

export async function addCase(name: string, text: string): Promise<void> {
  show(await host().api.addCase(unusedName(name), text));
}

/** A case file is added at once. Anything else waits for the import dialog. */
export async function importFile(file: File): Promise<void> {
  if ((await takeAsLiquid(file)) || takeAsPoints(file)) return;
  if (!isCaseFile(file.name)) return useImports.setState(({ waiting }) => ({ waiting: [...waiting, file] }));
  if (file.size > LIMITS.fileBytes)
    throw new Error(`${file.name} is larger than a case file's limit of ${LIMITS.fileBytes / 2 ** 20} MiB.`);
  show(await host().api.importCase(unusedName(stemOf(file.name)), new Uint8Array(await file.arrayBuffer())));
}

export async function importCase(): Promise<void> {
  const file = await pickFile(['.yaml', '.yml', ...EXTENSIONS, ...WORKBOOKS].join());
  if (file) await importFile(file);
}

export async function exportCase({ name, text }: CaseRecord): Promise<void> {
  const path = await saveFile({ name: fileName(name, 'yaml'), bytes: new TextEncoder().encode(text) });
  if (path) notify(`Exported ${path}`);
}

export async function renameCase(id: number, name: string): Promise<void> {
  await host().api.updateCase(id, { name });
  useWorkbench.setState(({ cases }) => ({ cases: cases.map((item) => (item.id === id ? { ...item, name } : item)) }));
}

export async function deleteCase({ id, name }: CaseRecord): Promise<void> {
  const { runs: all, partial } = useWorkbench.getState();
  const runs = all.filter((run) => run.caseId === id).length;
  const detail = `The case${runs > 0 ? ` and its ${partial ? 'runs' : count(runs, 'run')}` : ''} will be removed from the project. This cannot be undone.`;
  if (!(await confirm({ title: `Delete “${name}”?`, detail, action: 'Delete' }))) return;
  await host().api.deleteCase(id);
  forgetEdits(id);
  forgetHistory(id);
  useWorkbench.setState((state) => ({
    cases: state.cases.filter((item) => item.id !== id),
    runs: state.runs.filter((run) => run.caseId !== id),
  }));
  const { caseId, cases } = useWorkbench.getState();
  if (caseId === id) select(cases.at(-1)?.id);
}
