import type { ReactNode } from 'react';

interface SectionProps {
  title: string;
  /** Shown while there are no rows. */
  hint: string;
  action?: ReactNode;
  /** List items. */
  rows: ReactNode[];
}

export function NetworkSection({ title, hint, action, rows }: SectionProps): ReactNode {
  return (
    <section className="network-section" aria-label={title}>
      <header>
        <h3>{title}</h3>
        {action}
      </header>
      {rows.length > 0 ? <ul>{rows}</ul> : <p className="muted">{hint}</p>}
    </section>
  );
}
