import { History, X } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Command } from '../../platform/commands/command.ts';
import { createStore } from '../../platform/create-store.ts';
import type { Feature } from '../../platform/feature.ts';
import { api } from '../../platform/host/api.ts';
import { IconButton, Notice } from '../../ui/index.ts';
import { isProjectOpen } from '../../workspace/project/project-store.ts';
import { activeTabId } from '../../workspace/tabs/tabs-store.ts';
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
