import type { editor } from 'monaco-editor/editor';
import { useEffect, useRef, type ReactNode } from 'react';
import { editorOptions } from './editor-options.ts';
import { loadMonaco, type Monaco } from './load-monaco.ts';
import './comparison.css';

interface ComparisonProps {
  leftTitle: string;
  left: string;
  rightTitle: string;
  /** The model of an open file can be edited here, and can take lines from the left. */
  right: string | editor.ITextModel;
}

/** The diff editor clears the labels of its two sides whenever one of its options changes. */
function keepLabel(side: editor.ICodeEditor, ariaLabel: string): void {
  const setLabel = (): void => side.updateOptions({ ariaLabel });
  side.onDidChangeConfiguration(setLabel);
  setLabel();
}

function show(monaco: Monaco, element: HTMLElement, props: ComparisonProps): () => void {
  const { leftTitle, left, rightTitle, right } = props;
  const isEditable = typeof right !== 'string';
  const original = monaco.editor.createModel(left);
  const modified = isEditable ? right : monaco.editor.createModel(right);
  const view = monaco.editor.createDiffEditor(element, {
    ...editorOptions(),
    readOnly: !isEditable,
    readOnlyMessage: { value: 'This text cannot be edited here.' },
    tabFocusMode: true,
    contextmenu: false,
    ignoreTrimWhitespace: false,
    renderOverviewRuler: false,
    renderGutterMenu: false,
    enableSplitViewResizing: false,
    useInlineViewWhenSpaceIsLimited: false,
  });
  keepLabel(view.getOriginalEditor(), leftTitle);
  keepLabel(view.getModifiedEditor(), rightTitle);
  const viewModel = view.createViewModel({ original, modified });
  view.setModel(viewModel);
  view.revealFirstDiff();
  return () => {
    view.setModel(null);
    viewModel.dispose();
    view.dispose();
    original.dispose();
    if (!isEditable) modified.dispose();
  };
}

/** Two texts side by side, with their differences marked. */
export function Comparison(props: ComparisonProps): ReactNode {
  const { leftTitle, left, rightTitle, right } = props;
  const container = useRef<HTMLDivElement>(null);

  useEffect(() => {
    let element = container.current;
    let hide: (() => void) | undefined;
    void loadMonaco().then((monaco) => {
      if (element) hide = show(monaco, element, { leftTitle, left, rightTitle, right });
    });
    return () => {
      element = null;
      hide?.();
    };
  }, [leftTitle, left, rightTitle, right]);

  return (
    <div className="comparison">
      <div className="comparison-titles">
        <span className="truncated">{leftTitle}</span>
        <span className="truncated">{rightTitle}</span>
      </div>
      <div ref={container} className="comparison-texts" />
    </div>
  );
}
