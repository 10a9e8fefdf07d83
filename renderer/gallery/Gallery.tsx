import './gallery.css';
import { ArrowLeft, FileUp, FolderOpen, Waves } from 'lucide-react';
import { useEffect, useState } from 'react';
import type { ReactNode } from 'react';
import type { Template } from '../../electron/host/api.ts';
import { runCommand } from '../app/commands.ts';
import { addCase } from '../state/cases.ts';
import { useLayout } from '../state/layout.ts';
import { attempt } from '../state/messages.ts';
import { currentCase, useWorkbench } from '../state/workbench.ts';
import { BlankCase } from './BlankCase.tsx';
import { fetchTemplates } from './templates.ts';

const GROUPS: { group: Template['group']; title: string; about: string }[] = [
  { group: 'process', title: 'Processes', about: 'In real units, ready for your own dimensions and liquid' },
  { group: 'benchmark', title: 'Benchmarks', about: 'Dimensionless, with published values to compare with' },
];

export function Gallery(): ReactNode {
  const [query, setQuery] = useState('');
  const words = query.toLowerCase().split(/\s+/);
  const all = useWorkbench((state) => state.templates);
  useEffect(() => attempt(fetchTemplates), []);
  const templates = (all ?? []).filter(({ name, title, about }) =>
    words.every((word) => `${name} ${title} ${about}`.toLowerCase().includes(word)),
  );
  const behind = useWorkbench(currentCase);
  return (
    <section className="gallery" aria-label="Gallery">
      <div className="gallery-page">
        <header>
          <div className="spacer">
            <h2>Start from a case</h2>
            <p className="soft">Pick the flow nearest to yours. You get a copy, and can change all of it.</p>
          </div>
          <input
            className="input"
            type="search"
            aria-label="Find a case"
            placeholder="Find a case"
            value={query}
            onChange={(event) => setQuery(event.target.value)}
          />
          {behind ? (
            <button className="button" onClick={() => useLayout.setState({ gallery: false })}>
              <ArrowLeft /> Back to the case
            </button>
          ) : (
            <button className="button" onClick={() => runCommand('openProject')}>
              <FolderOpen /> Open a project
            </button>
          )}
          <button className="button" onClick={() => runCommand('importCase')}>
            <FileUp /> Import a file
          </button>
        </header>
        {words.every((word) => 'blank case new empty draw'.includes(word)) && <BlankCase />}
        {all && templates.length === 0 && <p className="soft">No case mentions “{query.trim()}”.</p>}
        {GROUPS.map(({ group, title, about }) => {
          const members = templates.filter((template) => template.group === group);
          return (
            members.length > 0 && (
              <section key={group} aria-label={title}>
                <h3>
                  {title} <span className="soft">{about}</span>
                </h3>
                <ul className="cards">
                  {members.map((template) => (
                    <Card key={template.name} template={template} />
                  ))}
                </ul>
              </section>
            )
          );
        })}
      </div>
    </section>
  );
}

function Card({ template: { name, title, about, text, picture } }: { template: Template }): ReactNode {
  return (
    <li>
      {/* The second click of a double click must not add a second copy. */}
      <button
        className="card"
        data-template={name}
        title={about}
        onClick={(event) => event.detail < 2 && attempt(() => addCase(title, text))}
      >
        <span className="card-picture">{picture ? <img src={picture} alt="" /> : <Waves />}</span>
        <span className="card-title">{title}</span>
        <span className="card-about">{about}</span>
      </button>
    </li>
  );
}
