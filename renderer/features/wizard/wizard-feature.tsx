import { WandSparkles } from 'lucide-react';
import type { ReactNode } from 'react';
import { CommandButton } from '../../platform/commands/command-button.tsx';
import { commandById } from '../../platform/commands/command-by-id.ts';
import type { Command } from '../../platform/commands/command.ts';
import { registerFeature, type TabbedView } from '../../platform/feature.ts';
import { isProjectOpen } from '../../workspace/project/project-store.ts';
import { openTool } from '../../workspace/tabs/tabs-store.ts';
import { WIZARD_PAGES } from './pages.ts';
import { focusPageList, keepWizardCurrent, showPage } from './wizard-store.ts';
import { UnappliedMark, WizardActions, WizardView } from './wizard-view.tsx';

const wizard: TabbedView = {
  id: 'wizard',
  title: 'Wizard',
  icon: WandSparkles,
  shortcut: 'F7',
  Content: WizardView,
  Badge: UnappliedMark,
  Actions: WizardActions,
  focus: focusPageList,
};

const pageCommands = WIZARD_PAGES.map(({ id, title, icon }): Command => ({
  id: `wizard.${id}`,
  title: `Settings: ${title}`,
  menu: 'Project',
  icon,
  isEnabled: isProjectOpen,
  run() {
    openTool(wizard.id);
    showPage(id, 'input:not([type="radio"]), input:checked');
  },
}));

function WizardButton(): ReactNode {
  return (
    <CommandButton command={commandById(`show.${wizard.id}`)}>
      Wizard
      <UnappliedMark />
    </CommandButton>
  );
}

registerFeature({
  commands: pageCommands,
  tools: [wizard],
  toolbarItems: [WizardButton],
  start: keepWizardCurrent,
});
