import { CircleX, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import type { RunRecord } from '../../electron/host/api.ts';
import type { Diagnostic } from '../../solver/case/diagnostics.ts';
import type { CaseOutline } from '../../solver/case/outline.ts';
import type { Remark } from '../../solver/solution.ts';
import { frame } from '../canvas/viewState.ts';
import { revealInText, useLayout } from '../state/layout.ts';
import { Empty } from '../ui/Empty.tsx';

export interface Problem extends Omit<Diagnostic, 'range'> {
  place: string;
  show(): void;
}

/** Mistakes in the text and remarks on the run, errors first. */
export function problemsOf({ diagnostics }: CaseOutline, run: RunRecord | undefined): Problem[] {
  const ofRun = (severity: Problem['severity'], remark: Remark): Problem => ({
    ...remark,
    severity,
    place: `Run ${run?.id}`,
    show() {
      useLayout.setState({ canvas: 'results' });
      if (remark.location) frame({ around: remark.location });
    },
  });
  const problems: Problem[] = [
    ...diagnostics.map(({ range, ...diagnostic }) => ({
      ...diagnostic,
      place: range ? `Line ${range.start.line}:${range.start.column}` : 'Case',
      show: (): void => revealInText(range?.start ?? { line: 1, column: 1 }),
    })),
    ...(run?.failure ? [ofRun('error', run.failure)] : []),
    ...(run?.solution?.warnings ?? []).map((warning) => ofRun('warning', warning)),
  ];
  return problems.sort((a, b) => a.severity.localeCompare(b.severity));
}

export function Problems({ problems }: { problems: Problem[] }): ReactNode {
  if (problems.length === 0) return <Empty>No problems.</Empty>;
  return (
    <ul className="problems" aria-label="Problems">
      {problems.map(({ severity, message, suggestion, place, show }, index) => {
        const Icon = severity === 'error' ? CircleX : TriangleAlert;
        return (
          <li key={index}>
            <button onClick={show}>
              <Icon className={`severity-${severity}`} role="img" aria-label={severity} />
              <span className="spacer">
                {message} <span className="soft">{suggestion}</span>
              </span>
              <span className="problem-place">{place}</span>
            </button>
          </li>
        );
      })}
    </ul>
  );
}
