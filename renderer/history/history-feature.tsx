import { History, X } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Command } from '../commands/command.ts';
import { activeTabId } from '../editor/tabs-store.ts';
import { api } from '../host/api.ts';
import { IconButton, Notice } from '../kit/index.ts';
import { isProjectOpen } from '../project/project-store.ts';
import type { Feature } from '../shell/feature.ts';
import { createStore } from '../state/create-store.ts';
import { showHistory } from './history-dialog.tsx';

const useFailure = createStore<{ failure?: string; isDismissed?: boolean }>({});

export const historyCommand: Command = {
  id: 'history.show',
  title: 'Show the history…',
  menu: 'File',
  icon: History,
  isEnabled: isProjectOpen,
  run: () => showHistory(activeTabId()),
};

function FailureBanner(): ReactNode {
  const { failure, isDismissed } = useFailure();
  if (failure === undefined || isDismissed) return null;
  const dismiss = (): void => useFailure.setState({ isDismissed: true });
  return (
    <Notice tone="warning" actions={<IconButton label="Dismiss" icon={X} onPress={dismiss} />}>
      An earlier version could not be kept in the history. {failure}
    </Notice>
  );
}

export const historyFeature: Feature = {
  commands: [historyCommand],
  banners: [FailureBanner],
  start: () => api.history.on('failed', (failure) => useFailure.setState({ failure })),
};
