import type { editor } from 'monaco-editor/editor';
import { useEffect, useRef, useState, type ReactNode } from 'react';
import { editorOptions } from '../../platform/monaco/editor-options.ts';
import { loadMonaco } from '../../platform/monaco/load-monaco.ts';
import { useDocuments } from '../../workspace/documents/documents-store.ts';
import { cursorPositions, useActiveEditor } from '../../workspace/tabs/active-editor.ts';
import { useTabs } from '../../workspace/tabs/tabs-store.ts';
import { indentWithoutDelay, typeOverClosingBrackets } from './brackets.ts';
import { adjustSuggestions } from './suggestions.ts';

const viewStates = new WeakMap<editor.ITextModel, editor.ICodeEditorViewState | null>();

/** One Monaco editor, which shows each file in turn. */
export function CodeEditor({ path }: { path: string }): ReactNode {
  const container = useRef<HTMLDivElement>(null);
  const [view, setView] = useState<editor.IStandaloneCodeEditor>();
  const open = useDocuments(({ documents }) => documents.get(path));
  const reveal = useTabs((tabs) => tabs.reveal);

  useEffect(() => {
    let created: editor.IStandaloneCodeEditor | undefined;
    let element = container.current;
    void loadMonaco().then((monaco) => {
      if (!element) return;
      created = monaco.editor.create(element, { ...editorOptions(), model: null });
      adjustSuggestions(created);
      typeOverClosingBrackets(created);
      indentWithoutDelay(created);
      setView(created);
      useActiveEditor.setState({ view: created });
    });
    return () => {
      element = null;
      useActiveEditor.setState({ view: undefined });
      created?.dispose();
    };
  }, []);

  useEffect(() => {
    if (!view || !open) return undefined;
    view.setModel(open.model);
    view.updateOptions({
      readOnly: open.isReadOnly,
      ariaLabel: `${path}. Control+M lets Tab leave the editor.`,
    });
    const viewState = viewStates.get(open.model);
    const [lineNumber, column] = cursorPositions.get(path) ?? [1, 1];
    if (viewState) view.restoreViewState(viewState);
    else {
      view.setPosition({ lineNumber, column });
      view.revealLineInCenterIfOutsideViewport(lineNumber);
    }
    const remember = (): void => {
      const position = view.getPosition();
      if (view.getModel() !== open.model || !position) return;
      viewStates.set(open.model, view.saveViewState());
      cursorPositions.set(path, [position.lineNumber, position.column]);
      if (useActiveEditor.getState().line !== position.lineNumber) {
        useActiveEditor.setState({ line: position.lineNumber });
      }
    };
    // Nothing has the keyboard yet, or just the frame around the editor.
    if (document.activeElement?.contains(view.getContainerDomNode())) view.focus();
    remember();
    const listeners = [view.onDidChangeCursorSelection(remember), view.onDidScrollChange(remember)];
    return () => listeners.forEach((listener) => listener.dispose());
  }, [view, open, path]);

  useEffect(() => {
    if (!view || reveal?.file !== path) return;
    if (reveal.line) {
      const position = { lineNumber: reveal.line, column: reveal.column ?? 1 };
      view.setPosition(position);
      view.revealPositionInCenterIfOutsideViewport(position);
    }
    view.focus();
    useTabs.setState({ reveal: undefined });
  }, [view, reveal, path]);

  return <div ref={container} className="code-editor" />;
}
