import type { Diagnostic } from '../../../solver/case/diagnostics.ts';
import type { StudyEvent, StudyOptions, StudyResult } from '../../../solver/studies/events.ts';
import type { MeshPreview } from '../api.ts';

export interface JobRequest {
  task: 'solve' | 'mesh';
  text: string;
  options: StudyOptions;
}

/** How a job ends. There is exactly one, and nothing follows it. */
export type JobEnd =
  | { type: 'solved'; result: StudyResult }
  | { type: 'meshed'; preview: MeshPreview }
  | { type: 'refused'; diagnostics: Diagnostic[] }
  | { type: 'crashed'; message: string }
  | { type: 'stopped' };

export type JobMessage = { event: StudyEvent } | { end: JobEnd };
