import { EDIT_ACTIONS } from '../../shared/ipc/app.ts';
import { api } from '../host/api.ts';
import { useAppInfo } from '../host/app-info.ts';
import { isDialogOpen } from '../kit/dialog.tsx';
import { attempt } from '../messages/messages-store.ts';
import { registered } from '../shell/feature.ts';
import { subscribeToAllStores } from '../state/create-store.ts';
import { isEnabled, runCommand } from './command.ts';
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
