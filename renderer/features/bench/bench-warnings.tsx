import type { ReactNode } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { Notice } from '../../ui/index.ts';
import { useBoardView } from '../../workspace/run/run-store.ts';

/** What would hurt or puzzle on a real board, until the next run. */
export function BenchWarnings(): ReactNode {
  const messages = useBoardView(
    useShallow(({ view }) => view?.bench.warnings.map(({ message }) => message) ?? []),
  );
  if (messages.length === 0) return null;
  return (
    <section className="bench-warnings" aria-label="Warnings" tabIndex={0}>
      {messages.map((message) => (
        <Notice key={message} tone="warning">
          {message}
        </Notice>
      ))}
    </section>
  );
}
