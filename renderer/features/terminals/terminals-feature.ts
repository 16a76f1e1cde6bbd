import { SquareTerminal } from 'lucide-react';
import { registered, registerFeature } from '../../platform/feature.ts';
import { api } from '../../platform/host/api.ts';
import { showPanel, usePanels } from '../../platform/layout/panels-store.ts';
import { themeToken } from '../../ui/theme/tokens.ts';
import { useRun } from '../../workspace/run/run-store.ts';
import {
  clearCommand,
  closeTerminalCommand,
  copyAllCommand,
  newTerminalCommand,
  searchCommand,
} from './terminal-commands.tsx';
import { TerminalActions, TerminalsPanel } from './terminals-panel.tsx';
import {
  findTerminal,
  selectedTerminal,
  updateTerminals,
  TERMINAL_PANEL,
  useTerminals,
} from './terminals-store.ts';

registerFeature({
  commands: [newTerminalCommand, searchCommand, copyAllCommand, clearCommand, closeTerminalCommand],
  panels: [
    {
      id: TERMINAL_PANEL,
      title: 'Terminal',
      icon: SquareTerminal,
      shortcut: 'Mod+J',
      Content: TerminalsPanel,
      Actions: TerminalActions,
      focus: () => selectedTerminal()?.client.screen.focus(),
    },
  ],
  start() {
    // Before `restore` the font may be missing, and that call fetches the list anyway.
    api.terminals.on('changed', (infos) => selectedTerminal() && updateTerminals(infos));
    api.terminals.on('grew', (id) => findTerminal(id)?.client.catchUp());
    api.terminals.on('cleared', (id) => findTerminal(id)?.client.reload());
    useRun.subscribe(({ status }, before) => {
      if (status !== 'starting' || before.status === status) return;
      const shown = registered('panels').find(({ id }) => id === usePanels.getState().panelId);
      if (!shown?.showsRun) showPanel(TERMINAL_PANEL);
    });
  },
  async restore() {
    // xterm measures its font once, when it is first shown.
    await document.fonts.load(`1em ${themeToken('font-code')}`);
    useTerminals.getState().terminals.forEach(({ client }) => client.reload());
    updateTerminals(await api.terminals.list());
  },
});
