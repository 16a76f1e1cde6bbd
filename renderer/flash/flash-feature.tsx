import { isUnderWay } from '../../shared/ipc/flash.ts';
import { CommandButton } from '../commands/command-button.tsx';
import { api } from '../host/api.ts';
import type { Feature } from '../shell/feature.ts';
import { flashCommand, runOnBoardCommand } from './flash-commands.ts';
import { showFlashDialog } from './flash-dialog.tsx';
import { useFlash } from './flash-store.ts';
import { usePorts } from './ports-store.ts';
import { TargetSelect } from './target-select.tsx';

export const targetFeature: Feature = {
  toolbarItems: [TargetSelect],
  start: () => api.ports.on('changed', (ports) => usePorts.setState({ ports })),
  restore: async () => usePorts.setState({ ports: await api.ports.list() }),
};

export const flashFeature: Feature = {
  commands: [flashCommand, runOnBoardCommand],
  toolbarItems: [() => <CommandButton command={flashCommand}>Flash</CommandButton>],
  start: () => api.flash.on('changed', (state) => useFlash.setState(state, true)),
  async restore() {
    useFlash.setState(await api.flash.state(), true);
    if (isUnderWay(useFlash.getState())) void showFlashDialog();
  },
};
