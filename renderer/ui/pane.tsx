import type { ReactNode } from 'react';

interface PaneProps {
  title: string;
  actions?: ReactNode;
  children: ReactNode;
}

/** One titled area of the workbench. */
export function Pane({ title, actions, children }: PaneProps): ReactNode {
  return (
    <section className="pane" aria-label={title}>
      <div className="pane-header">
        <h2 className="truncated spacer">{title}</h2>
        {actions}
      </div>
      <div className="pane-body">{children}</div>
    </section>
  );
}
