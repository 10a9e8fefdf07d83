import { SlidersHorizontal } from 'lucide-react';
import { useMemo } from 'react';
import type { ReactNode } from 'react';
import type { Diagnostic } from '../../solver/case/diagnostics.ts';
import { locateAll } from '../../solver/case/edit.ts';
import type { CaseOutline } from '../../solver/case/outline.ts';
import { useLayout } from '../state/layout.ts';
import { hasErrors, outlineOf } from '../state/workbench.ts';
import { Empty } from '../ui/Empty.tsx';
import { ParameterField } from './ParameterField.tsx';

/** For each parameter, the diagnostics that start within its entry. */
function problemsByParameter(text: string, { parameters, diagnostics }: CaseOutline): Diagnostic[][] {
  if (diagnostics.length === 0) return parameters.map(() => []);
  const lineStarts = [0, ...Array.from(text.matchAll(/\n/g), (match) => match.index + 1)];
  const entries = locateAll(
    text,
    parameters.map(({ name }) => ['parameters', name]),
  );
  return entries.map((entry) =>
    diagnostics.filter(({ range }) => {
      const offset = range ? lineStarts[range.start.line - 1] + range.start.column - 1 : NaN;
      return entry && offset >= entry.start && offset <= entry.end;
    }),
  );
}

export function ParameterForm({ text }: { text: string }): ReactNode {
  const outline = outlineOf(text);
  const problems = useMemo(() => problemsByParameter(text, outline), [text, outline]);

  if (outline.parameters.length === 0) {
    const action = (
      <button className="button" onClick={() => useLayout.setState({ inspector: 'text' })}>
        Edit the text
      </button>
    );
    return (
      <Empty icon={SlidersHorizontal} title="No parameters" action={action}>
        {hasErrors(outline)
          ? 'They cannot be read while the case text has mistakes.'
          : 'Each name under “parameters” in the case text gets a field here.'}
      </Empty>
    );
  }
  return (
    <>
      {(outline.title || outline.about) && (
        <header className="inspector-section">
          <h2>{outline.title}</h2>
          <p className="soft">{outline.about}</p>
        </header>
      )}
      <ul aria-label="Parameters">
        {outline.parameters.map((parameter, index) => (
          <ParameterField key={parameter.name} parameter={parameter} problems={problems[index]} />
        ))}
      </ul>
    </>
  );
}
