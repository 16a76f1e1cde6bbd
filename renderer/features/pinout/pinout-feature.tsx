import { CircuitBoard } from 'lucide-react';
import type { ReactNode } from 'react';
import { CommandButton } from '../../platform/commands/command-button.tsx';
import { registerFeature } from '../../platform/feature.ts';
import { api } from '../../platform/host/api.ts';
import { onProjectSwitched, onSettingsChanged } from '../../workspace/project/project-store.ts';
import { redoCommand, undoCommand } from './pinout-commands.ts';
import { usePinout } from './pinout-store.ts';
import { PinoutView } from './pinout-view.tsx';

function Actions(): ReactNode {
  return (
    <>
      <CommandButton command={undoCommand} />
      <CommandButton command={redoCommand} />
    </>
  );
}

registerFeature({
  commands: [undoCommand, redoCommand],
  tools: [
    {
      id: 'pinout',
      title: 'Pinout',
      icon: CircuitBoard,
      Content: PinoutView,
      Actions,
      focus: () => document.querySelector<HTMLElement>('.pinout [aria-current="true"]')?.focus(),
    },
  ],
  start() {
    api.pinout.on('historyChanged', (history) => usePinout.setState(history));
    onProjectSwitched(() =>
      usePinout.setState({ functionToPlace: undefined, editError: undefined }),
    );
    onSettingsChanged(() => usePinout.setState({ editError: undefined }));
  },
  restore: async () => usePinout.setState(await api.pinout.history()),
});
