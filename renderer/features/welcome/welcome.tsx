import { Play } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { BOARD_IDS, BOARD_TITLES } from '../../../shared/boards/board-id.ts';
import type { Folder } from '../../../shared/ipc/folders.ts';
import { DEFAULT_EXAMPLE, type Example, EXAMPLE_AREAS } from '../../../shared/project.ts';
import { CommandButton } from '../../platform/commands/command-button.tsx';
import { commandById } from '../../platform/commands/command-by-id.ts';
import { runCommand } from '../../platform/commands/command.ts';
import { Shortcut } from '../../platform/commands/keyboard.tsx';
import { api } from '../../platform/host/api.ts';
import { attempt } from '../../platform/messages-store.ts';
import { BoardDrawing } from '../../ui/board-drawing/board-drawing.tsx';
import { Button } from '../../ui/index.ts';
import logo from '../../ui/theme/logo.svg';
import { useProject } from '../../workspace/project/project-store.ts';
import './welcome.css';

/** It shows the most of what the IDE does, so it is offered before the list. */
const FEATURED_EXAMPLE = 'web';

type RunExample = (name: string) => void;

function useRunExample(): RunExample {
  const [isOpening, setIsOpening] = useState(false);
  async function run(example: string): Promise<void> {
    // A double click must not make two copies.
    if (isOpening) return;
    setIsOpening(true);
    await api.project.openExample({ example }).finally(() => setIsOpening(false));
    runCommand(commandById('run.start'));
    if (useProject.getState().project?.settings?.services.http)
      runCommand(commandById('web.preview'));
  }
  return (example) => attempt(() => run(example));
}

function Hero({ run }: { run: RunExample }): ReactNode {
  return (
    <div className="hero">
      <h2>No board? No need to wait.</h2>
      <p>
        Your project builds to one ordinary hex file, and runs right here on an emulated module with
        live pins and a serial terminal.
      </p>
      <Button variant="primary" icon={Play} onPress={() => run(FEATURED_EXAMPLE)}>
        Switch an LED from a web page
      </Button>
      <div className="hero-boards" aria-hidden>
        <BoardDrawing board="wifi" />
        <BoardDrawing board="ethernet" />
      </div>
    </div>
  );
}

function RecentProjects({ folders }: { folders: Folder[] }): ReactNode {
  return (
    <section className="recent" aria-labelledby="recent-title">
      <h2 id="recent-title">Recent projects</h2>
      {folders.length === 0 && (
        <p className="muted">The projects that you open will be listed here.</p>
      )}
      <ul>
        {folders.map(({ name, path }) => (
          <li key={path}>
            <button
              title={path}
              onClick={() => attempt(() => api.project.open({ directory: path }))}
            >
              <strong className="truncated">{name}</strong>
              <span className="truncated muted">{path}</span>
            </button>
          </li>
        ))}
      </ul>
    </section>
  );
}

function ExampleCard({ example, onRun }: { example: Example; onRun(): void }): ReactNode {
  const { title, description, boards } = example;
  return (
    <button className="example" onClick={onRun}>
      <span className="example-header">
        <strong className="spacer">{title}</strong>
        <span className="example-run">
          <Play aria-hidden /> Run
        </span>
      </span>
      <span className="muted">{description}</span>
      {boards.length < BOARD_IDS.length && (
        <span className="example-boards">
          {boards.map((board) => BOARD_TITLES[board]).join(', ')}
        </span>
      )}
    </button>
  );
}

function Examples({ examples, run }: { examples: Example[]; run: RunExample }): ReactNode {
  const areas = Object.entries(EXAMPLE_AREAS)
    .map(([area, heading]) => ({ heading, members: examples.filter((one) => one.area === area) }))
    .filter(({ members }) => members.length > 0);

  return (
    <div className="examples">
      {areas.map(({ heading, members }) => (
        <section key={heading} aria-label={heading}>
          <h3>{heading}</h3>
          <ul>
            {members.map((example) => (
              <li key={example.name}>
                <ExampleCard example={example} onRun={() => run(example.name)} />
              </li>
            ))}
          </ul>
        </section>
      ))}
    </div>
  );
}

export function Welcome(): ReactNode {
  const run = useRunExample();
  const [lists, setLists] = useState<{ examples: Example[]; recent: Folder[] }>();

  useEffect(() => {
    attempt(async () => {
      const [examples, recent] = await Promise.all([api.project.examples(), api.project.recent()]);
      setLists({ examples: examples.filter(({ name }) => name !== DEFAULT_EXAMPLE), recent });
    });
  }, []);

  return (
    <main className="welcome">
      <div className="welcome-side" data-area="projects">
        <div className="brand">
          <img src={logo} alt="" />
          <h1>Flyport IDE</h1>
        </div>
        <p className="muted">
          The offline IDE for the openPicus Flyport Wi-Fi and Ethernet modules, with its own
          compiler and emulator.
        </p>
        <div className="welcome-actions">
          <CommandButton command={commandById('project.new')} variant="primary">
            New project
          </CommandButton>
          <CommandButton command={commandById('project.open')}>Open project</CommandButton>
        </div>
        {lists ? <RecentProjects folders={lists.recent} /> : <span className="spacer" />}
        <div className="welcome-footer muted">
          <Shortcut of={commandById('commands.palette')} />
          <span className="spacer">commands</span>
          <CommandButton command={commandById('show.help')} variant="quiet">
            Help
          </CommandButton>
          <CommandButton command={commandById('theme.toggle')} />
        </div>
      </div>
      <div className="pane welcome-main" data-area="examples">
        <Hero run={run} />
        <section className="welcome-examples" aria-labelledby="examples-title">
          <h2 id="examples-title">Start with an example</h2>
          <p className="muted">
            One click makes a copy that is yours to edit, builds it and runs it.
          </p>
          {lists && <Examples examples={lists.examples} run={run} />}
        </section>
      </div>
    </main>
  );
}
