import { ChevronRight, Folder } from 'lucide-react';
import { createContext, createElement, useContext, useState, type ReactNode } from 'react';
import * as Aria from 'react-aria-components';
import type { TreeEntry } from '../../../shared/ipc/files.ts';
import { CommandButton } from '../../platform/commands/command-button.tsx';
import { registered } from '../../platform/feature.ts';
import { Slot } from '../../platform/layout/slot.tsx';
import { attempt } from '../../platform/messages-store.ts';
import { fileIcon } from '../../ui/file-icon.ts';
import { Notice, Pane } from '../../ui/index.ts';
import { DirtyMark } from '../../workspace/documents/dirty-mark.tsx';
import { useProject } from '../../workspace/project/project-store.ts';
import { enterTool } from '../../workspace/tabs/enter-tool.ts';
import { revealPlace } from '../../workspace/tabs/open-file.ts';
import { toolTabId, useTabs } from '../../workspace/tabs/tabs-store.ts';
import { goToFileCommand, newFileCommand } from './explorer-commands.tsx';
import { treeEvents } from './tree-events.ts';
import { useTree } from './tree-store.ts';
import './explorer.css';

/** The folder that a dragged entry would land in. */
const DropFolder = createContext<string | undefined>(undefined);

function EntryLabel({ entry: { name, path, children } }: { entry: TreeEntry }): ReactNode {
  const isActive = useTabs(({ activeId }) => activeId === path);
  const isDropTarget = useContext(DropFolder) === `${path}/`;
  return (
    <div
      className="tree-row"
      aria-current={isActive}
      data-drop-target={isDropTarget}
      title={path}
      draggable
    >
      {children?.length ? (
        <Aria.Button slot="chevron" className="tree-chevron">
          <ChevronRight aria-hidden />
        </Aria.Button>
      ) : (
        createElement(children ? Folder : fileIcon(path), { 'aria-hidden': true })
      )}
      <span className="truncated spacer">{name}</span>
      <DirtyMark path={path} />
    </div>
  );
}

function renderEntry(entry: TreeEntry): ReactNode {
  const open = (): void => attempt(() => revealPlace({ file: entry.path }));
  return (
    <Aria.TreeItem
      id={entry.path}
      textValue={entry.name}
      onAction={entry.children ? undefined : open}
    >
      <Aria.TreeItemContent>
        <EntryLabel entry={entry} />
      </Aria.TreeItemContent>
      <Aria.Collection items={entry.children ?? []}>{renderEntry}</Aria.Collection>
    </Aria.TreeItem>
  );
}

function Tools(): ReactNode {
  const activeId = useTabs((tabs) => tabs.activeId);
  const tools = registered('tools');

  return (
    <nav className="explorer-tools" aria-label="Tools" data-area="tools">
      {tools.map((tool) => (
        <button
          key={tool.id}
          className="tree-row"
          aria-current={activeId === toolTabId(tool.id)}
          onClick={() => enterTool(tool)}
        >
          <tool.icon aria-hidden />
          {tool.title}
        </button>
      ))}
    </nav>
  );
}

export function Explorer(): ReactNode {
  const name = useProject(({ project }) => project?.name ?? '');
  const { entries, isComplete, expandedPaths } = useTree();
  const [dropFolder, setDropFolder] = useState<string>();
  return (
    <Pane
      title={name}
      actions={
        <>
          <CommandButton command={goToFileCommand} />
          <CommandButton command={newFileCommand} />
        </>
      }
    >
      <Tools />
      <div
        className="explorer-files"
        data-area="files"
        data-drop-target={dropFolder === ''}
        {...treeEvents(setDropFolder)}
      >
        <DropFolder value={dropFolder}>
          <Aria.Tree
            className="tree"
            aria-label="Project files"
            items={entries}
            expandedKeys={expandedPaths}
            onExpandedChange={(keys) => useTree.setState({ expandedPaths: [...keys].map(String) })}
          >
            {renderEntry}
          </Aria.Tree>
        </DropFolder>
      </div>
      {!isComplete && (
        <Notice tone="warning">This folder has too many files to list them all.</Notice>
      )}
      <Slot name="explorerSections" />
    </Pane>
  );
}
