import { Copy, Eraser, Plus, Search, X } from 'lucide-react';
import type { TerminalOptions } from '../../../shared/terminals/terminal.ts';
import type { Command } from '../../platform/commands/command.ts';
import { api } from '../../platform/host/api.ts';
import { showPanel } from '../../platform/layout/panels-store.ts';
import { attempt } from '../../platform/messages-store.ts';
import { showDialog } from '../../ui/index.ts';
import { isProjectOpen } from '../../workspace/project/project-store.ts';
import { NewTerminalDialog } from './new-terminal-dialog.tsx';
import {
  type OpenTerminal,
  PROGRAMMER,
  selectedTerminal,
  TERMINAL_PANEL,
  useTerminals,
} from './terminals-store.ts';

const COPIED_SHOWN_MS = 1500;

export function configureTerminal(id: string, options: Partial<TerminalOptions>): void {
  attempt(() => api.terminals.configure({ id, ...options }));
}

const hasText = ({ client }: OpenTerminal): boolean => !client.screen.useState.getState().isEmpty;

/** A command on the terminal that is selected. */
function onSelected(
  command: Pick<Command, 'id' | 'title' | 'icon'>,
  applies: (terminal: OpenTerminal) => boolean,
  run: (terminal: OpenTerminal) => unknown,
): Command {
  return {
    ...command,
    menu: 'View',
    isEnabled() {
      const terminal = selectedTerminal();
      return isProjectOpen() && terminal !== undefined && applies(terminal);
    },
    run: () => run(selectedTerminal() as OpenTerminal),
  };
}

export const newTerminalCommand: Command = {
  id: 'terminal.new',
  title: 'New terminal…',
  menu: 'View',
  icon: Plus,
  isEnabled: isProjectOpen,
  run: () => showDialog((close) => <NewTerminalDialog close={close} />),
};

export const closeTerminalCommand = onSelected(
  { id: 'terminal.close', title: 'Close the terminal', icon: X },
  ({ info }) => info.id !== PROGRAMMER,
  ({ info }) => api.terminals.close({ id: info.id }),
);

export const clearCommand = onSelected(
  { id: 'terminal.clear', title: 'Clear the terminal', icon: Eraser },
  hasText,
  ({ info }) => api.terminals.clear({ id: info.id }),
);

export const copyAllCommand = onSelected(
  { id: 'terminal.copyAll', title: 'Copy all of the terminal', icon: Copy },
  hasText,
  async ({ client }) => {
    await navigator.clipboard.writeText(await client.allText());
    useTerminals.setState({ wasJustCopied: true });
    setTimeout(() => useTerminals.setState({ wasJustCopied: false }), COPIED_SHOWN_MS);
  },
);

export const searchCommand = onSelected(
  { id: 'terminal.search', title: 'Search the terminal', icon: Search },
  ({ info }) => info.view !== 'plot',
  () => {
    showPanel(TERMINAL_PANEL);
    useTerminals.setState({ isSearching: true });
    document.querySelector<HTMLInputElement>('.terminal-search input')?.select();
  },
);
