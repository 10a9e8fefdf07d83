import { CircleCheck, CircleStop, CircleX, LoaderCircle, OctagonMinus, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { VERDICT_LABELS, verdictOf } from '../state/verdict.ts';
import type { Ending } from '../state/verdict.ts';

const ICONS = {
  running: LoaderCircle,
  converged: CircleCheck,
  failed: CircleX,
  physical: OctagonMinus,
  numerical: CircleX,
  stopped: CircleStop,
  crashed: TriangleAlert,
};

export function StatusIcon({ run }: { run: Ending }): ReactNode {
  const verdict = verdictOf(run);
  const Icon = ICONS[verdict];
  return <Icon className={`status-${verdict}`} role="img" aria-label={VERDICT_LABELS[verdict]} />;
}
