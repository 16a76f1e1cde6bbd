import { useEffect, useRef, type ReactNode } from 'react';
import type { SerialTerminal } from './serial-terminal.ts';
import './terminals.css';

interface TerminalViewProps {
  terminal: SerialTerminal;
  /** Shown over the terminal while it is empty. */
  children?: ReactNode;
}

export function TerminalView({ terminal, children }: TerminalViewProps): ReactNode {
  const container = useRef<HTMLDivElement>(null);
  const { isEmpty } = terminal.useState();
  useEffect(() => terminal.attach(container.current as HTMLElement), [terminal]);
  return (
    <>
      <div ref={container} className="terminal-view" />
      {isEmpty && <div className="terminal-hint">{children}</div>}
    </>
  );
}
