import { SquareTerminal } from 'lucide-react';
import { useEffect, useRef, type ReactNode } from 'react';
import { type TerminalInfo, terminalTitle } from '../../../shared/terminals/terminal.ts';
import { commandById } from '../../platform/commands/command-by-id.ts';
import { Shortcut } from '../../platform/commands/keyboard.tsx';
import { EmptyState, Notice } from '../../ui/index.ts';
import { usePorts } from '../../workspace/ports/ports-store.ts';
import { isPowered, useRun } from '../../workspace/run/run-store.ts';
import { PlotView } from './plot-view.tsx';
import { SearchBar } from './search-bar.tsx';
import { SendBar } from './send-bar.tsx';
import { type OpenTerminal, PROGRAMMER, useTerminals } from './terminals-store.ts';

function Hint({ info: { id, target } }: { info: TerminalInfo }): ReactNode {
  const run = useRun();
  const isTargetAPort = usePorts((ports) => ports.target !== undefined);
  const source =
    id === PROGRAMMER ? "The board's serial output" : `What ${terminalTitle(target)} sends`;
  return (
    <div className="terminal-hint">
      <EmptyState icon={SquareTerminal} title={`${source} appears here`}>
        {target.kind === 'emulator' && (
          <>
            {run.status === 'stopped' &&
              isTargetAPort &&
              "This terminal is the emulator's. For the board on a port, open a new terminal."}
            {run.status === 'stopped' && !isTargetAPort && (
              <>
                Press <Shortcut of={commandById('run.onTarget')} /> to run the project on the
                emulator.
              </>
            )}
            {run.status === 'starting' && 'The project is being built…'}
            {isPowered(run) &&
              'The firmware has sent nothing yet. What you type here goes to its UART.'}
          </>
        )}
      </EmptyState>
    </div>
  );
}

function ScreenView({ info, client: { screen } }: OpenTerminal): ReactNode {
  const container = useRef<HTMLDivElement>(null);
  const isEmpty = screen.useState((state) => state.isEmpty);
  const isSearching = useTerminals((state) => state.isSearching);
  useEffect(() => screen.attach(container.current as HTMLElement), [screen]);
  return (
    <>
      <div ref={container} className="terminal-view" />
      {isEmpty && <Hint info={info} />}
      {isSearching && <SearchBar screen={screen} />}
    </>
  );
}

export function TerminalView({ info, client }: OpenTerminal): ReactNode {
  return (
    <>
      {info.reason && info.target.kind !== 'emulator' && (
        <Notice tone={['lent', 'waiting'].includes(info.status) ? 'note' : 'warning'}>
          {info.reason}
        </Notice>
      )}
      <div className="terminal-area">
        {info.view === 'plot' ? (
          <PlotView client={client} />
        ) : (
          <ScreenView info={info} client={client} />
        )}
      </div>
      <SendBar info={info} client={client} />
    </>
  );
}
