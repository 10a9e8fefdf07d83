import type { ReactNode } from 'react';
import { useMessages } from '../state/messages.ts';
import { Empty } from '../ui/Empty.tsx';

export function Log(): ReactNode {
  const log = useMessages((state) => state.log);
  if (log.length === 0) return <Empty>Nothing has happened since the window opened.</Empty>;
  return (
    <div className="log" role="log" aria-label="Log" aria-live="off" tabIndex={0}>
      <ol>
        {log.map(({ id, time, tone, text }) => (
          <li key={id} className={tone === 'error' ? 'severity-error' : undefined}>
            <time className="soft">{time.toTimeString().slice(0, 8)}</time>
            {text}
          </li>
        ))}
      </ol>
    </div>
  );
}
