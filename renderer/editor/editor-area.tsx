import { FileCode, Lock } from 'lucide-react';
import type { ReactNode } from 'react';
import { CommandButton } from '../commands/command-button.tsx';
import { historyCommand } from '../history/history-feature.tsx';
import {
  disassemblyCommand,
  hasMachineCode,
  useDisassembly,
} from '../inspect/disassembly-store.ts';
import { Disassembly } from '../inspect/disassembly.tsx';
import { EmptyState, Tabs, type TabItem } from '../kit/index.ts';
import { attempt } from '../messages/messages-store.ts';
import { enterTool } from '../shell/enter-view.ts';
import { FaultBoundary } from '../shell/fault-boundary.tsx';
import { registered, type View } from '../shell/feature.ts';
import { Slot } from '../shell/slot.tsx';
import { CodeEditor } from './code-editor.tsx';
import { useDocuments } from './documents.ts';
import { fileIcon } from './file-icon.ts';
import { closeTab } from './open-file.ts';
import { showTab, toolTabId, useTabs } from './tabs-store.ts';
import './editor.css';

const baseName = (path: string): string => path.slice(path.lastIndexOf('/') + 1);

export function DirtyMark({ path }: { path: string }): ReactNode {
  const isDirty = useDocuments(({ dirtyPaths }) => dirtyPaths.includes(path));
  return isDirty && <span className="dirty-mark" role="img" aria-label="unsaved" />;
}

export function EditorArea(): ReactNode {
  const { ids, activeId, isRestoring } = useTabs();
  const documents = useDocuments((state) => state.documents);
  const tools = new Map<string | undefined, View>(
    registered('tools').map((tool) => [toolTabId(tool.id), tool]),
  );
  const activeTool = tools.get(activeId);
  const showsDisassembly = useDisassembly(({ isShown }) => isShown) && hasMachineCode(activeId);

  function enter(id: string): void {
    const tool = tools.get(id);
    if (tool) enterTool(tool);
    else showTab(id, { file: id });
  }

  function describe(id: string): TabItem {
    const tool = tools.get(id);
    if (tool) return { ...tool, id, badge: tool.Badge && <tool.Badge /> };
    const hasNamesake = ids.some((other) => other !== id && baseName(other) === baseName(id));
    return {
      id,
      title: hasNamesake ? id : baseName(id),
      icon: documents.get(id)?.isReadOnly ? Lock : fileIcon(id),
      badge: <DirtyMark path={id} />,
    };
  }

  return (
    <section className="pane editor-area" aria-label="Editor">
      <div className="banners" data-area="banners">
        <Slot name="banners" />
      </div>
      <div className="editor-tabs" data-area="editor">
        {activeId === undefined ? (
          <div className="tab-panel" tabIndex={-1}>
            {!isRestoring && (
              <EmptyState icon={FileCode} title="No file is open">
                Choose one from the project at the left.
              </EmptyState>
            )}
          </div>
        ) : (
          <Tabs
            label="Open files"
            items={ids.map(describe)}
            selectedId={activeId}
            onSelect={(id) => showTab(id)}
            onEnter={enter}
            onClose={(id) => attempt(() => closeTab(id))}
            actions={
              activeTool?.Actions ? (
                <activeTool.Actions />
              ) : (
                <>
                  {documents.get(activeId)?.isReadOnly === false && (
                    <CommandButton command={historyCommand} />
                  )}
                  {hasMachineCode(activeId) && <CommandButton command={disassemblyCommand} />}
                </>
              )
            }
          >
            {activeTool ? (
              <FaultBoundary key={activeId}>
                <activeTool.Content />
              </FaultBoundary>
            ) : (
              <div className="source-view">
                <CodeEditor path={activeId} />
                {showsDisassembly && (
                  <FaultBoundary>
                    <Disassembly path={activeId} />
                  </FaultBoundary>
                )}
              </div>
            )}
          </Tabs>
        )}
      </div>
    </section>
  );
}
