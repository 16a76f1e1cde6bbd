import type { Command } from '../platform/commands/command.ts';
import { createStore } from '../platform/create-store.ts';
import {
  type Lifecycle,
  registered,
  registeredFeatures,
  registerFeature,
  type TabbedView,
} from '../platform/feature.ts';
import { useConnection } from '../platform/host/api.ts';
import { loadAppInfo } from '../platform/host/app-info.ts';
import { enterPanel } from '../platform/layout/enter-view.ts';
import { restoreShownPanel } from '../platform/layout/panels-store.ts';
import { attempt, useMessages } from '../platform/messages-store.ts';
import { WORKSPACE_LIFECYCLES } from '../workspace/lifecycles.ts';
import { isProjectOpen, onProjectSwitched } from '../workspace/project/project-store.ts';
import { enterTool } from '../workspace/tabs/enter-tool.ts';

/** The window stays blank until the state has first been fetched from the host. */
export const useStartup = createStore({ isRestored: false });

function showCommand(view: TabbedView, enter: (view: TabbedView) => void): Command {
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

/** Every tool and panel gets the command `show.ID`, unless its feature has one of that id. */
function registerShowCommands(): void {
  const ownIds = registered('commands').map(({ id }) => id);
  registerFeature({
    commands: [
      ...registered('tools').map((tool) => showCommand(tool, enterTool)),
      ...registered('panels').map((panel) => showCommand(panel, enterPanel)),
    ].filter(({ id }) => !ownIds.includes(id)),
  });
}

async function restoreAll(lifecycles: Lifecycle[]): Promise<void> {
  try {
    await loadAppInfo();
    restoreShownPanel();
    await Promise.all(lifecycles.map((lifecycle) => lifecycle.restore?.()));
  } finally {
    useStartup.setState({ isRestored: true });
  }
}

export function startApp(): void {
  registerShowCommands();
  onProjectSwitched((_, previous) => previous && useMessages.setState({ messages: [] }));
  const lifecycles = [...WORKSPACE_LIFECYCLES, ...registeredFeatures()];
  lifecycles.forEach((lifecycle) => lifecycle.start?.());

  const restoreIfConnected = (): void => {
    if (useConnection.getState().status === 'connected') attempt(() => restoreAll(lifecycles));
  };
  useConnection.subscribe(restoreIfConnected);
  restoreIfConnected();
}
