import { Unplug } from 'lucide-react';
import { useEffect, useSyncExternalStore, type ReactNode } from 'react';
import { subscribeToAllStores } from '../platform/create-store.ts';
import { registered, type StartScreen } from '../platform/feature.ts';
import { useConnection } from '../platform/host/api.ts';
import { showError } from '../platform/messages-store.ts';
import { OpenDialogs } from '../ui/dialog.tsx';
import { EmptyState, Notice } from '../ui/index.ts';
import { useProject } from '../workspace/project/project-store.ts';
import { Messages } from './messages.tsx';
import { useStartup } from './start.ts';
import { Workbench } from './workbench.tsx';
import './app.css';

function shownStartScreen(): StartScreen | undefined {
  const screens = registered('startScreens');
  return screens.find(({ isShown }) => isShown?.()) ?? screens.find(({ isShown }) => !isShown);
}

function Home(): ReactNode {
  const screen = useSyncExternalStore(subscribeToAllStores, shownStartScreen);
  return screen && <screen.Content />;
}

export function App(): ReactNode {
  const isLost = useConnection().status === 'lost';
  const { isRestored } = useStartup();
  const projectName = useProject(({ project }) => project?.name);

  useEffect(() => {
    document.title = projectName ? `${projectName} · Flyport IDE` : 'Flyport IDE';
  }, [projectName]);

  return (
    <div className="app">
      {isLost && !isRestored && (
        <EmptyState icon={Unplug} title="This page cannot reach Flyport IDE">
          Open the whole address that the flyport command printed, with its token.
        </EmptyState>
      )}
      {isLost && isRestored && (
        <Notice tone="warning">
          The connection to Flyport IDE is lost. This browser keeps what you type. If the flyport
          command has ended, start it again and open the address that it prints.
        </Notice>
      )}
      {isRestored && (projectName === undefined ? <Home /> : <Workbench />)}
      <Messages />
      <OpenDialogs onLateError={showError} />
    </div>
  );
}
