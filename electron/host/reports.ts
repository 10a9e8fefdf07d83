// The report of a stored run. What it needs is gathered from the project, and set in a process of its own.
import { CaseError } from '../../solver/case/diagnostics.ts';
import type { Figure, RunChoice } from '../../solver/figures/figure.ts';
import { readFigure } from '../../solver/figures/text.ts';
import { courseOf } from '../../solver/post/course.ts';
import { runName } from '../../solver/post/runName.ts';
import type { ReportOptions } from '../../solver/report/report.ts';
import type { ExportedFile, RunRecord } from './api.ts';
import { plainly, UserError } from './errors.ts';
import { stemOf, stemOfRun } from './exports.ts';
import { gather } from './figures/gather.ts';
import type { Gathered } from './figures/gather.ts';
import { findRun } from './figures/references.ts';
import type { JobEnd } from './jobs/messages.ts';
import { startJob } from './jobs/spare.ts';
import type { ProjectStore } from './store/store.ts';

export interface GatheredFigure {
  name: string;
  figure: Figure;
  gathered: Gathered;
}

/** Nothing, for a figure that is damaged or a run that is gone: neither has to do with this report. */
function unlessRefused<Thing>(find: () => Thing): Thing | undefined {
  try {
    return find();
  } catch (error) {
    if (error instanceof CaseError) return undefined;
    throw error;
  }
}

/** The saved figures that show a run. A panel that follows its case shows that run, though a later one exists. */
export function figuresShowing(
  store: ProjectStore,
  { id, caseId }: Pick<RunRecord, 'id' | 'caseId'>,
): GatheredFigure[] {
  return store.listDocuments().flatMap(({ kind, name, text }) => {
    const figure = kind === 'figure' ? unlessRefused(() => readFigure(text)) : undefined;
    const choices = (figure?.panels ?? []).flatMap((panel): RunChoice[] =>
      panel.kind === 'graph' ? panel.curves : panel.kind === 'surfaces' ? panel.runs : [panel],
    );
    const shown = choices.filter((choice) => {
      const found = unlessRefused(() => findRun(store, choice));
      return choice.run === undefined ? choice.case === undefined || found?.caseId === caseId : found?.id === id;
    });
    for (const choice of shown) choice.run = id;
    return figure && shown.length > 0 ? [{ name, figure, gathered: gather(store, figure) }] : [];
  });
}

export async function exportReport(store: ProjectStore, run: RunRecord, options: ReportOptions): Promise<ExportedFile> {
  if (!run.solution) throw new UserError(`${runName(run)} has no solution to report.`);
  const name = `${stemOf(store.getCase(run.caseId).name)}-${stemOfRun(run)}-report.${options.format}`;
  const course = courseOf(store.statesOf(run.id).legs());
  const request = { task: 'report', options, run, course, figures: figuresShowing(store, run) } as const;
  const end = await new Promise<JobEnd>((onEnd) => startJob(request, { onEnd }));
  if (end.type === 'written') return { name, bytes: end.bytes };
  return plainly(() => {
    throw end.type === 'refused'
      ? new CaseError(end.diagnostics)
      : new UserError(`The report could not be written. ${end.type === 'crashed' ? end.message : ''}`);
  });
}
