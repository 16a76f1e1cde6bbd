import { CircleQuestionMark, Braces, House } from 'lucide-react';
import { lazy, type ReactNode, Suspense } from 'react';
import type { Command } from '../../platform/commands/command.ts';
import { registerFeature } from '../../platform/feature.ts';
import { Button } from '../../ui/index.ts';
import { isProjectOpen, onProjectSwitched } from '../../workspace/project/project-store.ts';
import { openTool } from '../../workspace/tabs/tabs-store.ts';
import { openManualAt, useHelp } from './help-store.ts';

const HELP_TOOL = 'help';

/** The pages are read when they are first wanted, so they cost the start nothing. */
const HelpView = lazy(() => import('./help-view.tsx'));

function Help(): ReactNode {
  return (
    <Suspense>
      <HelpView />
    </Suspense>
  );
}

const leaveHelpScreen = (): void => useHelp.setState({ fillsWindow: false });

function HelpScreen(): ReactNode {
  return (
    <>
      <header className="toolbar" data-area="toolbar">
        <Button variant="quiet" icon={House} onPress={leaveHelpScreen}>
          Welcome screen
        </Button>
      </header>
      <main className="workbench help-screen">
        <div className="pane" data-area="editor">
          <Help />
        </div>
      </main>
    </>
  );
}

function showHelp(): void {
  useHelp.setState({ fillsWindow: !isProjectOpen(), wantsFocus: true });
  if (isProjectOpen()) openTool(HELP_TOOL);
}

const helpCommand: Command = {
  id: 'show.help',
  title: 'Help: read the manual',
  menu: 'Help',
  shortcut: 'F1',
  icon: CircleQuestionMark,
  run: showHelp,
};

const referenceCommand: Command = {
  id: 'help.reference',
  title: 'Help: API reference',
  menu: 'Help',
  icon: Braces,
  run() {
    openManualAt({ page: 'api-reference' });
    showHelp();
  },
};

registerFeature({
  commands: [helpCommand, referenceCommand],
  tools: [
    {
      id: HELP_TOOL,
      title: 'Help',
      icon: CircleQuestionMark,
      Content: Help,
      focus: () => useHelp.setState({ wantsFocus: true }),
    },
  ],
  startScreens: [{ Content: HelpScreen, isShown: () => useHelp.getState().fillsWindow }],
  start: () => onProjectSwitched(leaveHelpScreen),
});
