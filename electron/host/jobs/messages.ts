import type { Diagnostic } from '../../../solver/case/diagnostics.ts';
import type { Course } from '../../../solver/post/course.ts';
import type { ReportOptions } from '../../../solver/report/report.ts';
import type { Solution } from '../../../solver/solution.ts';
import type { StudyEvent, StudyOptions, StudyResult } from '../../../solver/studies/events.ts';
import type { Followed, Seed } from '../../../solver/studies/follow.ts';
import type { LiveOptions } from '../../../solver/studies/live.ts';
import type { FigurePreview, MeshPreview, RunRecord } from '../api.ts';
import type { FigureJob } from '../figures/job.ts';
import type { GatheredFigure } from '../reports.ts';

export type JobRequest =
  | { task: 'solve'; text: string; options: StudyOptions; resumed?: Solution }
  | { task: 'follow'; text: string; options: StudyOptions; seed?: Seed; leap: boolean }
  | { task: 'mesh'; text: string; options: LiveOptions }
  | { task: 'report'; options: ReportOptions; run: RunRecord; course?: Course; figures: GatheredFigure[] }
  | ({ task: 'figure' } & FigureJob);

/** How a job ends. There is exactly one, and nothing of that job follows it. */
export type JobEnd =
  | { type: 'solved'; result: StudyResult }
  | { type: 'followed'; followed: Followed }
  | { type: 'meshed'; preview: MeshPreview }
  | { type: 'written'; bytes: Uint8Array }
  | { type: 'drawn'; preview: FigurePreview }
  | { type: 'refused'; diagnostics: Diagnostic[] }
  | { type: 'crashed'; message: string }
  | { type: 'stopped' };

/** `bytes` is the memory that the process holds. */
export type JobMessage = { event: StudyEvent } | { end: JobEnd; bytes?: number };
