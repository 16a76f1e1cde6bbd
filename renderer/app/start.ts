import type { Command } from '../platform/commands/command.ts';
import { features, registered, type Feature, type View } from '../platform/feature.ts';
import { useConnection } from '../platform/host/api.ts';
import { loadAppInfo } from '../platform/host/app-info.ts';
import { preferences } from '../platform/host/preferences.ts';
import { enterPanel, enterTool } from '../platform/layout/enter-view.ts';
import { PANEL_PREFERENCE, useShell } from '../platform/layout/panels-store.ts';
import { attempt, useMessages } from '../platform/messages-store.ts';
import { isProjectOpen, onProjectSwitched } from '../workspace/project/project-store.ts';

function showCommand(view: View, enter: (view: View) => void): Command {
  return {
    id: `show.${view.id}`,
    title: `Show ${view.title}`,
    menu: 'View',
    icon: view.icon,
    shortcut: view.shortcut,
    isEnabled: isProjectOpen,
    run: () => enter(view),
  };
}

async function restoreFeatures(): Promise<void> {
  try {
    await loadAppInfo();
    useShell.setState({ panelId: preferences.getItem(PANEL_PREFERENCE) ?? undefined });
    await Promise.all(features.map((feature) => feature.restore?.()));
  } finally {
    useShell.setState({ isRestored: true });
  }
}

export function startFeatures(list: Feature[]): void {
  features.push(...list);
  const hasOwnCommand = (id: string): boolean =>
    registered('commands').some((own) => own.id === id);
  features.push({
    commands: [
      ...registered('tools').map((tool) => showCommand(tool, enterTool)),
      ...registered('panels').map((panel) => showCommand(panel, enterPanel)),
    ].filter(({ id }) => !hasOwnCommand(id)),
  });
  onProjectSwitched((_, previous) => previous && useMessages.setState({ messages: [] }));
  features.forEach((feature) => feature.start?.());

  const restoreIfConnected = (): void => {
    if (useConnection.getState().status === 'connected') attempt(restoreFeatures);
  };
  useConnection.subscribe(restoreIfConnected);
  restoreIfConnected();
}
