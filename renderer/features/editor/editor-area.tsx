import { FileCode, Lock } from 'lucide-react';
import type { ReactNode } from 'react';
import { registered, type TabbedView } from '../../platform/feature.ts';
import { FileSlot, Slot } from '../../platform/layout/slot.tsx';
import { attempt } from '../../platform/messages-store.ts';
import { ErrorBoundary } from '../../ui/error-boundary.tsx';
import { fileIcon } from '../../ui/file-icon.ts';
import { EmptyState, Tabs, type TabItem } from '../../ui/index.ts';
import { DirtyMark } from '../../workspace/documents/dirty-mark.tsx';
import { useDocuments } from '../../workspace/documents/documents-store.ts';
import { enterTool } from '../../workspace/tabs/enter-tool.ts';
import { closeTab } from '../../workspace/tabs/open-file.ts';
import { showTab, toolTabId, useTabs } from '../../workspace/tabs/tabs-store.ts';
import { CodeEditor } from './code-editor.tsx';
import './editor.css';

const baseName = (path: string): string => path.slice(path.lastIndexOf('/') + 1);

export function EditorArea(): ReactNode {
  const { ids, activeId, isRestoring } = useTabs();
  const documents = useDocuments((state) => state.documents);
  const tools = new Map<string | undefined, TabbedView>(
    registered('tools').map((tool) => [toolTabId(tool.id), tool]),
  );
  const activeTool = tools.get(activeId);

  function enter(id: string): void {
    const tool = tools.get(id);
    if (tool) enterTool(tool);
    else showTab(id, { file: id });
  }

  function describe(id: string): TabItem {
    const tool = tools.get(id);
    if (tool) return { ...tool, id, badge: tool.Badge && <tool.Badge /> };
    const isNameShared = ids.some((other) => other !== id && baseName(other) === baseName(id));
    return {
      id,
      title: isNameShared ? id : baseName(id),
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
                <FileSlot name="fileActions" path={activeId} />
              )
            }
          >
            {activeTool ? (
              <ErrorBoundary key={activeId}>
                <activeTool.Content />
              </ErrorBoundary>
            ) : (
              <div className="source-view">
                <CodeEditor path={activeId} />
                <FileSlot name="fileSideViews" path={activeId} />
              </div>
            )}
          </Tabs>
        )}
      </div>
    </section>
  );
}
