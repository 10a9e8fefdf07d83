import { Plus, SlidersHorizontal } from 'lucide-react';
import type { ReactNode } from 'react';
import { create } from 'zustand';
import { LiveSwitch } from '../live/LiveSwitch.tsx';
import { useLayout } from '../state/layout.ts';
import { currentText, outlineOf, useWorkbench } from '../state/workbench.ts';
import { Empty } from '../ui/Empty.tsx';
import { namesAt, problemsAt } from './entries.ts';
import { addEntry } from './Entry.tsx';
import { ParameterField } from './ParameterField.tsx';

/** The parameter whose details show: by its place, which a new name leaves alone, in a list of this length. */
const useOpen = create<{ index?: number; length?: number }>(() => ({}));

useWorkbench.subscribe((now, before) => now.caseId !== before.caseId && useOpen.setState({ index: undefined }));

export function addParameter(text: string): void {
  const { length } = outlineOf(text).parameters;
  useLayout.setState({ inspector: 'parameters' });
  addEntry(text, 'parameter', 'parameter', 1, 'name');
  useOpen.setState({ index: length, length: length + 1 });
}

function toggle(name: string): void {
  const { parameters } = outlineOf(currentText(useWorkbench.getState()));
  const [index, { length }] = [parameters.findIndex((each) => each.name === name), parameters];
  useOpen.setState((open) => ({ index: open.index === index && open.length === length ? undefined : index, length }));
}

export function ParameterForm({ text }: { text: string }): ReactNode {
  const { parameters, typed, title, about } = outlineOf(text);
  const { length } = parameters;
  const open = useOpen((state) => (state.length === length ? state.index : undefined));
  const add = (
    <button className="button" onClick={() => addParameter(text)}>
      <Plus /> Add a parameter
    </button>
  );

  if (length === 0) {
    const unreadable = typed === undefined || namesAt(text, ['parameters']).length > 0;
    const edit = (
      <button className="button" onClick={() => useLayout.setState({ inspector: 'text' })}>
        Edit the text
      </button>
    );
    return (
      <Empty icon={SlidersHorizontal} title="No parameters" action={unreadable ? edit : add}>
        {unreadable
          ? 'They cannot be read while the case text has mistakes.'
          : 'A parameter is a named value that any field can use.'}
      </Empty>
    );
  }
  return (
    <>
      <LiveSwitch />
      {(title || about) && (
        <header className="inspector-section">
          <h2>{title}</h2>
          <p className="soft">{about}</p>
        </header>
      )}
      <ul aria-label="Parameters">
        {parameters.map((parameter, index) => (
          <ParameterField
            key={parameter.name}
            whole={index === open ? text : undefined}
            parameter={parameter}
            problems={problemsAt(text, ['parameters', parameter.name])}
            onToggle={toggle}
          />
        ))}
      </ul>
      <div className="parameter-add">{add}</div>
    </>
  );
}
