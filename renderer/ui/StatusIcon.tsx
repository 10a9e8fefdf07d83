import { CircleCheck, CircleStop, CircleX, LoaderCircle, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import type { RunStatus } from '../../electron/host/api.ts';
import { STATUS_LABELS } from '../state/runs.ts';

const ICONS = {
  running: LoaderCircle,
  converged: CircleCheck,
  failed: CircleX,
  stopped: CircleStop,
  crashed: TriangleAlert,
};

export function StatusIcon({ status }: { status: RunStatus }): ReactNode {
  const Icon = ICONS[status];
  return <Icon className={`status-${status}`} role="img" aria-label={STATUS_LABELS[status]} />;
}
