import { ArrowLeft, ArrowRight, Save, SaveAll, TextCursor, X } from 'lucide-react';
import type { Command } from '../../platform/commands/command.ts';
import { registerFeature } from '../../platform/feature.ts';
import { attempt } from '../../platform/messages-store.ts';
import { focusInside } from '../../ui/focus.ts';
import {
  saveDocument,
  saveDocuments,
  useDocuments,
} from '../../workspace/documents/documents-store.ts';
import { onProjectSwitched } from '../../workspace/project/project-store.ts';
import { useActiveEditor } from '../../workspace/tabs/active-editor.ts';
import { closeTab } from '../../workspace/tabs/open-file.ts';
import { activeTabId, showNeighbourTab, useTabs } from '../../workspace/tabs/tabs-store.ts';
import { startDecorating } from './decorations.ts';
import { startKeepingDrafts } from './drafts.ts';
import { EditorArea } from './editor-area.tsx';
import { DiskBanner, DraftsBanner } from './editor-banners.tsx';
import { rememberSession, switchSession } from './session.ts';

const CURSOR_REST_MS = 1000;

const hasEdits = (): boolean => useDocuments.getState().dirtyPaths.length > 0;
const hasSeveralTabs = (): boolean => useTabs.getState().ids.length > 1;

// A browser keeps Ctrl+W and Ctrl+Tab for itself, so the tabs' shortcuts avoid them.
const commands: Command[] = [
  {
    id: 'editor.save',
    title: 'Save',
    menu: 'File',
    shortcut: 'Mod+S',
    icon: Save,
    isEnabled: () => useDocuments.getState().dirtyPaths.includes(activeTabId()),
    run: () => saveDocument(activeTabId()),
  },
  {
    id: 'editor.saveAll',
    title: 'Save all',
    menu: 'File',
    shortcut: 'Mod+Shift+S',
    icon: SaveAll,
    isEnabled: hasEdits,
    run: () => saveDocuments(useDocuments.getState().dirtyPaths),
  },
  {
    id: 'editor.close',
    title: 'Close tab',
    menu: 'File',
    shortcut: 'Alt+W',
    icon: X,
    isEnabled: () => activeTabId() !== '',
    run: () => closeTab(activeTabId()),
  },
  {
    id: 'editor.focus',
    title: 'Go to the editor',
    menu: 'View',
    shortcut: 'Mod+E',
    icon: TextCursor,
    isEnabled: () => activeTabId() !== '',
    run: () => focusInside(document.querySelector('[data-area="editor"]')),
  },
  {
    id: 'editor.next',
    title: 'Next tab',
    menu: 'View',
    shortcut: 'Alt+PageDown',
    icon: ArrowRight,
    isEnabled: hasSeveralTabs,
    run: () => showNeighbourTab(1),
  },
  {
    id: 'editor.previous',
    title: 'Previous tab',
    menu: 'View',
    shortcut: 'Alt+PageUp',
    icon: ArrowLeft,
    isEnabled: hasSeveralTabs,
    run: () => showNeighbourTab(-1),
  },
];

registerFeature({
  commands,
  editorPane: [EditorArea],
  banners: [DraftsBanner, DiskBanner],
  start() {
    onProjectSwitched((project) => attempt(() => switchSession(project)));
    startKeepingDrafts();
    useTabs.subscribe(rememberSession);
    let timer: number | undefined;
    useActiveEditor.subscribe(() => {
      clearTimeout(timer);
      timer = window.setTimeout(rememberSession, CURSOR_REST_MS);
    });
    startDecorating();
    addEventListener('beforeunload', (event) => hasEdits() && event.preventDefault());
  },
});
