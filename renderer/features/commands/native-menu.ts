import { EDIT_ACTIONS } from '../../../shared/ipc/app.ts';
import { isEnabled, runCommand } from '../../platform/commands/command.ts';
import { subscribeToAllStores } from '../../platform/create-store.ts';
import { registered } from '../../platform/feature.ts';
import { api } from '../../platform/host/api.ts';
import { useAppInfo } from '../../platform/host/app-info.ts';
import { attempt } from '../../platform/messages-store.ts';
import { isDialogOpen } from '../../ui/dialog.tsx';
import { performEditAction } from './edit-actions.ts';

/** Keeps the desktop's menu in step with the registry. */
export function feedNativeMenu(): void {
  let lastSent = '';

  subscribeToAllStores(() => {
    if (!useAppInfo.getState().isDesktop) return;
    const items = registered('commands').map((command) => {
      const { id, title, menu, shortcut } = command;
      return { id, title, menu, shortcut, isEnabled: isEnabled(command) };
    });
    const summary = items.map((item) => item.isEnabled).join();
    if (summary !== lastSent) attempt(() => api.app.setMenu(items));
    lastSent = summary;
  });

  api.app.on('command', (id) => {
    const action = EDIT_ACTIONS.find((candidate) => candidate === id);
    if (action) return attempt(() => performEditAction(action));
    const command = registered('commands').find((candidate) => candidate.id === id);
    if (command && !isDialogOpen()) runCommand(command);
  });
}
