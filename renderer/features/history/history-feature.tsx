import { History, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { CommandButton } from '../../platform/commands/command-button.tsx';
import type { Command } from '../../platform/commands/command.ts';
import { createStore } from '../../platform/create-store.ts';
import { registerFeature } from '../../platform/feature.ts';
import { api } from '../../platform/host/api.ts';
import { IconButton, Notice } from '../../ui/index.ts';
import { useDocuments } from '../../workspace/documents/documents-store.ts';
import { isProjectOpen } from '../../workspace/project/project-store.ts';
import { activeTabId } from '../../workspace/tabs/tabs-store.ts';
import { showHistory } from './history-dialog.tsx';

const useFailure = createStore<{ failure?: string; isDismissed?: boolean }>({});

const historyCommand: Command = {
  id: 'history.show',
  title: 'Show the history…',
  menu: 'File',
  icon: History,
  isEnabled: isProjectOpen,
  run: () => showHistory(activeTabId()),
};

function HistoryButton({ path }: { path: string }): ReactNode {
  const isEditable = useDocuments(({ documents }) => documents.get(path)?.isReadOnly === false);
  return isEditable && <CommandButton command={historyCommand} />;
}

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

registerFeature({
  commands: [historyCommand],
  fileActions: [HistoryButton],
  fileMenuItems: [{ title: 'History…', icon: History, run: showHistory }],
  banners: [FailureBanner],
  start: () => api.history.on('failed', (failure) => useFailure.setState({ failure })),
});
