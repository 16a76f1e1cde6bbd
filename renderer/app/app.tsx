import { Unplug } from 'lucide-react';
import { useEffect, type ReactNode } from 'react';
import { HelpScreen } from '../features/help/help-feature.tsx';
import { useHelp } from '../features/help/help-store.ts';
import { Welcome } from '../features/welcome/welcome.tsx';
import { useConnection } from '../platform/host/api.ts';
import { useShell } from '../platform/layout/panels-store.ts';
import { OpenDialogs } from '../ui/dialog.tsx';
import { EmptyState, Notice } from '../ui/index.ts';
import { useProject } from '../workspace/project/project-store.ts';
import { Messages } from './messages.tsx';
import { Workbench } from './workbench.tsx';
import './app.css';

function Home(): ReactNode {
  return useHelp((help) => help.fillsWindow) ? <HelpScreen /> : <Welcome />;
}

export function App(): ReactNode {
  const isLost = useConnection().status === 'lost';
  const isRestored = useShell((shell) => shell.isRestored);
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
      <OpenDialogs />
    </div>
  );
}
