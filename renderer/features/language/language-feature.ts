import { ListTree, LocateFixed, WandSparkles } from 'lucide-react';
import type { Command } from '../../platform/commands/command.ts';
import { showPalette } from '../../platform/commands/palette.tsx';
import { registerFeature } from '../../platform/feature.ts';
import { loadMonaco } from '../../platform/monaco/load-monaco.ts';
import { useDocuments } from '../../workspace/documents/documents-store.ts';
import { onFilesChanged, onProjectSwitched } from '../../workspace/project/project-store.ts';
import { runEditorCommand } from '../../workspace/tabs/active-editor.ts';
import { revealPlace } from '../../workspace/tabs/open-file.ts';
import { activeTabId } from '../../workspace/tabs/tabs-store.ts';
import { forgetProjectSymbols, isCFile } from './analysis.ts';
import { checkAsTheUserTypes } from './background-checks.ts';
import { keepProblemsCurrent } from './live-problems.ts';
import { keepOutlineCurrent, refreshOutline, useOutline } from './outline-store.ts';
import { Outline } from './outline.tsx';
import { registerProviders } from './providers.ts';
import { LeftOutBanner, skippedCodeDecorator } from './unbuilt-code.tsx';

const showsC = (): boolean => isCFile(activeTabId());

function goToSymbol(): Promise<void> {
  refreshOutline();
  const file = activeTabId();
  return showPalette(
    'Search symbols',
    useOutline.getState().entries.map(({ name, icon, line, column }) => ({
      id: `${line}:${column}`,
      title: name,
      menu: 'View',
      icon,
      run: () => revealPlace({ file, line, column }),
    })),
  );
}

const commands: Command[] = [
  {
    id: 'language.definition',
    title: 'Go to definition',
    menu: 'View',
    shortcut: 'F12',
    icon: LocateFixed,
    isEnabled: showsC,
    run: () => runEditorCommand('editor.action.revealDefinition'),
  },
  {
    id: 'language.symbol',
    title: 'Go to symbol…',
    menu: 'View',
    shortcut: 'Mod+Shift+O',
    icon: ListTree,
    isEnabled: showsC,
    run: goToSymbol,
  },
  {
    id: 'language.format',
    title: 'Format document',
    menu: 'File',
    shortcut: 'Shift+Alt+F',
    icon: WandSparkles,
    isEnabled: () => showsC() && !useDocuments.getState().documents.get(activeTabId())?.isReadOnly,
    run: () => runEditorCommand('editor.action.formatDocument'),
  },
];

registerFeature({
  commands,
  banners: [LeftOutBanner],
  explorerSections: [Outline],
  editorDecorations: [skippedCodeDecorator],
  start() {
    void loadMonaco().then(registerProviders);
    onFilesChanged(forgetProjectSymbols);
    onProjectSwitched(forgetProjectSymbols);
    keepProblemsCurrent();
    checkAsTheUserTypes();
    keepOutlineCurrent();
  },
});
