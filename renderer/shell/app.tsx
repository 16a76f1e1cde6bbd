import { Unplug } from 'lucide-react';
import { useEffect, type ReactNode } from 'react';
import { HelpScreen } from '../help/help-feature.tsx';
import { useHelp } from '../help/help-store.ts';
import { useConnection } from '../host/api.ts';
import { OpenDialogs } from '../kit/dialog.tsx';
import { EmptyState, Notice } from '../kit/index.ts';
import { Messages } from '../messages/messages.tsx';
import { useProject } from '../project/project-store.ts';
import { Welcome } from '../welcome/welcome.tsx';
import { useShell } from './shell-store.ts';
import { Workbench } from './workbench.tsx';
import './shell.css';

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
