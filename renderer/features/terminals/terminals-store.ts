import type { TerminalTarget, TerminalInfo } from '../../../shared/terminals/terminal.ts';
import { createStore } from '../../platform/create-store.ts';
import { api } from '../../platform/host/api.ts';
import { showPanel } from '../../platform/layout/panels-store.ts';
import { TerminalClient } from './terminal-client.ts';

export const TERMINAL_PANEL = 'terminal';
export const PROGRAMMER = 'programmer';

export interface OpenTerminal {
  info: TerminalInfo;
  client: TerminalClient;
}

interface TerminalsState {
  terminals: OpenTerminal[];
  selectedId: string;
  isSearching: boolean;
  wasJustCopied: boolean;
}

export const useTerminals = createStore<TerminalsState>({
  terminals: [],
  selectedId: PROGRAMMER,
  isSearching: false,
  wasJustCopied: false,
});

export function findTerminal(id: string): OpenTerminal | undefined {
  return useTerminals.getState().terminals.find(({ info }) => info.id === id);
}

export function selectedTerminal(state = useTerminals.getState()): OpenTerminal | undefined {
  return state.terminals.find(({ info }) => info.id === state.selectedId) ?? state.terminals[0];
}

export function updateTerminals(infos: TerminalInfo[]): void {
  const gone = useTerminals
    .getState()
    .terminals.filter(({ info }) => !infos.some(({ id }) => id === info.id));
  const terminals = infos.map((info) => {
    const client = findTerminal(info.id)?.client ?? new TerminalClient(info);
    client.update(info);
    return { info, client };
  });
  useTerminals.setState({ terminals });
  gone.forEach(({ client }) => client.dispose());
}

export function selectTerminal(selectedId: string): void {
  useTerminals.setState({ selectedId });
}

/** Opens a terminal, or finds the one that has the port or line, and shows it. */
export async function openTerminal(target: TerminalTarget): Promise<void> {
  selectTerminal(await api.terminals.open(target));
  showPanel(TERMINAL_PANEL);
}
