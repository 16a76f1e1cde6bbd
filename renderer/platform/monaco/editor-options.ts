import type { editor } from 'monaco-editor/editor';
import { themeToken } from '../../ui/theme/tokens.ts';

/** For the editor and for comparisons. */
export const editorOptions = (): editor.IEditorOptions & editor.IGlobalEditorOptions => ({
  fontFamily: themeToken('font-code'),
  automaticLayout: true,
  fontSize: 13,
  lineHeight: 21,
  lineNumbersMinChars: 4,
  padding: { top: 10, bottom: 10 },
  minimap: { enabled: false },
  hideCursorInOverviewRuler: true,
  renderFinalNewline: 'on',
  scrollBeyondLastLine: false,
  scrollbar: { verticalScrollbarSize: 10, horizontalScrollbarSize: 10, useShadows: false },
  overviewRulerBorder: false,
  fixedOverflowWidgets: true,
  wordBasedSuggestions: 'off',
  acceptSuggestionOnEnter: 'smart',
  readOnlyMessage: { value: 'This file belongs to the framework.' },
});
