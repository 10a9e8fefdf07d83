// How a run ended, in words. A limit of the process is a finding, where a numerical failure is not.
import type { RunSummary } from '../../electron/host/api.ts';

export type Verdict = RunSummary['status'] | 'physical' | 'numerical';
export type Ending = Pick<RunSummary, 'status' | 'failure'>;

export const VERDICT_LABELS: Record<Verdict, string> = {
  running: 'Running',
  converged: 'Converged',
  failed: 'Failed',
  physical: 'Physical limit',
  numerical: 'Numerical failure',
  stopped: 'Stopped',
  crashed: 'Crashed',
};

export function verdictOf({ status, failure }: Ending): Verdict {
  const cause = status === 'failed' && failure?.cause;
  // A project from a later version may name a cause that is unknown here.
  return cause === 'physical' || cause === 'numerical' ? cause : status;
}

export const verdictLabel = (run: Ending): string => VERDICT_LABELS[verdictOf(run)];
