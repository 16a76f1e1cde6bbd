import { ArrowLeft, ArrowRight, Save, SaveAll, TextCursor, X } from 'lucide-react';
import type { Command } from '../commands/command.ts';
import { focusInside } from '../kit/focus.ts';
import { attempt } from '../messages/messages-store.ts';
import { onFilesChanged, onProjectSwitched } from '../project/project-store.ts';
import type { Feature } from '../shell/feature.ts';
import { useActiveEditor } from './active-editor.ts';
import { followDisk, saveDocument, saveDocuments, useDocuments } from './documents.ts';
import { startKeepingDrafts } from './drafts.ts';
import { DiskBanner, DraftsBanner } from './editor-banners.tsx';
import { markDocumentsAsTheyOpen } from './markers.ts';
import { closeTab } from './open-file.ts';
import { rememberSession, switchSession } from './session.ts';
import { activeTabId, showNeighbourTab, useTabs } from './tabs-store.ts';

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

export const editorFeature: Feature = {
  commands,
  banners: [DraftsBanner, DiskBanner],
  restore: () => void followDisk(),
  start() {
    onProjectSwitched((project) => attempt(() => switchSession(project)));
    onFilesChanged(followDisk);
    startKeepingDrafts();
    useTabs.subscribe(rememberSession);
    let timer: number | undefined;
    useActiveEditor.subscribe(() => {
      clearTimeout(timer);
      timer = window.setTimeout(rememberSession, CURSOR_REST_MS);
    });
    markDocumentsAsTheyOpen();
    addEventListener('beforeunload', (event) => hasEdits() && event.preventDefault());
  },
};
