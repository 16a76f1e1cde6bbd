import { Eraser, SquareTerminal } from 'lucide-react';
import type { ReactNode } from 'react';
import { PROGRAMMER_RX_PIN, PROGRAMMER_TX_PIN } from '../../shared/boards/pins.ts';
import type { Command } from '../commands/command.ts';
import { CommandButton } from '../commands/command-button.tsx';
import { Shortcut } from '../commands/keyboard.tsx';
import { api } from '../host/api.ts';
import { EmptyState } from '../kit/index.ts';
import { attempt } from '../messages/messages-store.ts';
import { runFirmwareCommand } from '../run/run-commands.ts';
import { isPowered, useRun } from '../run/run-store.ts';
import type { Feature } from '../shell/feature.ts';
import { showPanel } from '../shell/shell-store.ts';
import { token } from '../theme/theme-store.ts';
import { SerialTerminal } from './serial-terminal.ts';
import { TerminalView } from './terminal-view.tsx';

const PANEL = 'terminal';
const LINE = 'programmer';

const terminal = new SerialTerminal((bytes) => attempt(() => api.run.write({ line: LINE, bytes })));

const clearCommand: Command = {
  id: 'terminal.clear',
  title: 'Clear the terminal',
  menu: 'View',
  icon: Eraser,
  isEnabled: () => !terminal.useState.getState().isEmpty,
  run: () => api.run.clearOutput({ line: LINE }),
};

function Content(): ReactNode {
  const run = useRun();
  return (
    <TerminalView terminal={terminal}>
      <EmptyState icon={SquareTerminal} title="The board's serial output appears here">
        {run.status === 'stopped' && (
          <>
            Press <Shortcut of={runFirmwareCommand} /> to run the project on the emulator.
          </>
        )}
        {run.status === 'starting' && 'The project is being built…'}
        {isPowered(run) &&
          'The firmware has sent nothing yet. What you type here goes to its UART.'}
      </EmptyState>
    </TerminalView>
  );
}

function Actions(): ReactNode {
  return (
    <>
      <span className="terminal-wiring">
        RX p{PROGRAMMER_RX_PIN} · TX p{PROGRAMMER_TX_PIN}
      </span>
      <CommandButton command={clearCommand} />
    </>
  );
}

export const terminalsFeature: Feature = {
  commands: [clearCommand],
  panels: [
    {
      id: PANEL,
      title: 'Terminal',
      icon: SquareTerminal,
      shortcut: 'Mod+J',
      Content,
      Actions,
      focus: () => terminal.focus(),
    },
  ],
  start() {
    api.run.on('output', ({ line, bytes }) => line === LINE && terminal.write(bytes));
    api.run.on('outputCleared', ({ line }) => line === LINE && terminal.clear());
    useRun.subscribe(({ status }, before) => {
      if (status === 'starting' && before.status !== status) showPanel(PANEL);
    });
  },
  async restore() {
    // xterm measures its font once, when it is first shown.
    await document.fonts.load(`1em ${token('font-code')}`);
    const recent = await api.run.recentOutput({ line: LINE });
    terminal.clear();
    terminal.write(recent);
  },
};
