// Monaco is large, so only `loadMonaco` imports this file, and it names just the parts we use.
import * as monaco from 'monaco-editor/editor';
import EditorWorker from 'monaco-editor/editor/editor.worker?worker';
import 'monaco-editor/editor/contrib/suggest/browser/suggestController';
import 'monaco-editor/features/bracketMatching/register';
import 'monaco-editor/features/clipboard/register';
import 'monaco-editor/features/codicon/register';
import 'monaco-editor/features/comment/register';
import 'monaco-editor/features/contextmenu/register';
import 'monaco-editor/features/cursorUndo/register';
import 'monaco-editor/features/diffEditor/register';
import 'monaco-editor/features/find/register';
import 'monaco-editor/features/folding/register';
import 'monaco-editor/features/format/register';
import 'monaco-editor/features/gotoError/register';
import 'monaco-editor/features/gotoLine/register';
import 'monaco-editor/features/gotoSymbol/register';
import 'monaco-editor/features/hover/register';
import 'monaco-editor/features/linesOperations/register';
import 'monaco-editor/features/multicursor/register';
import 'monaco-editor/features/parameterHints/register';
import 'monaco-editor/features/readOnlyMessage/register';
import 'monaco-editor/features/snippet/register';
import 'monaco-editor/features/toggleTabFocusMode/register';
import 'monaco-editor/features/wordHighlighter/register';
import 'monaco-editor/features/wordOperations/register';
import * as cpp from 'monaco-editor/languages/definitions/cpp/cpp';
import 'monaco-editor/languages/definitions/css/register';
import 'monaco-editor/languages/definitions/html/register';
import 'monaco-editor/languages/definitions/javascript/register';
import { colorToken } from '../../ui/theme/tokens.ts';
import { useTheme } from '../theme-store.ts';
import { type Language, LANGUAGES } from './languages.ts';

const TOKEN_COLORS = {
  '': 'text',
  delimiter: 'text-muted',
  comment: 'syntax-comment',
  keyword: 'syntax-keyword',
  'keyword.directive': 'syntax-directive',
  number: 'syntax-number',
  'number.hex': 'syntax-number',
  string: 'syntax-string',
  tag: 'syntax-keyword',
  type: 'syntax-directive',
  'attribute.name': 'syntax-directive',
  'attribute.value': 'syntax-string',
};

const EDITOR_COLORS = {
  focusBorder: 'accent',
  foreground: 'text',
  'editor.background': 'surface',

  'editor.foreground': 'text',
  'editor.lineHighlightBackground': 'sunken',

  'editor.selectionBackground': 'selection',
  'editorBracketHighlight.foreground1': 'text-muted',
  'editorBracketHighlight.foreground2': 'syntax-directive',
  'editorBracketHighlight.foreground3': 'accent',
  'editorCursor.foreground': 'accent',
  'editorError.foreground': 'error',
  'editorWarning.foreground': 'warning',
  'editorIndentGuide.background1': 'border',
  'editorIndentGuide.activeBackground1': 'border-strong',
  'editorLineNumber.foreground': 'syntax-comment',
  'editorLineNumber.activeForeground': 'text',
  'editorHoverWidget.highlightForeground': 'accent',
  'editorSuggestWidget.focusHighlightForeground': 'accent',
  'editorSuggestWidget.highlightForeground': 'accent',
  'editorSuggestWidget.selectedBackground': 'accent-soft',
  'editorSuggestWidget.selectedForeground': 'text',
  'editorSuggestWidget.selectedIconForeground': 'text',
  'editorWidget.background': 'raised',
  'editorWidget.border': 'border-strong',
  'input.background': 'surface',
  'input.border': 'border-strong',
  'input.placeholderForeground': 'text-muted',
  'menu.background': 'raised',
  'widget.border': 'border-strong',
};

/**
 * Monaco's own rules for C close a bracket in a comment or a string too. They also close quotes,
 * and then double the closing one of a string that ends in a backslash.
 */
const C: Language = {
  id: 'c',
  extensions: ['.c', '.h', '.cpp', '.hpp'],
  configuration: {
    ...cpp.conf,
    autoClosingPairs: ['{}', '()', '[]'].map(([open, close]) => ({
      open,
      close,
      notIn: ['string', 'comment'],
    })),
  },
  tokens: cpp.language,
};

function applyTheme(): void {
  monaco.editor.defineTheme('flyport', {
    base: useTheme.getState().theme === 'dark' ? 'vs-dark' : 'vs',
    inherit: true,
    rules: Object.entries(TOKEN_COLORS).map(([token, color]) => ({
      token,
      foreground: colorToken(color),
    })),
    colors: {
      ...Object.fromEntries(
        Object.entries(EDITOR_COLORS).map(([name, color]) => [name, colorToken(color)]),
      ),
      // These lie over the selection, which must show through.
      'editor.findMatchBackground': `${colorToken('warning')}55`,
      'editor.findMatchHighlightBackground': `${colorToken('warning')}28`,
      'diffEditor.insertedLineBackground': `${colorToken('success')}14`,
      'diffEditor.insertedTextBackground': `${colorToken('success')}20`,
      'diffEditor.removedLineBackground': `${colorToken('error')}14`,
      'diffEditor.removedTextBackground': `${colorToken('error')}20`,
      'editor.rangeHighlightBackground': `${colorToken('accent')}14`,
    },
  });
  monaco.editor.setTheme('flyport');
}

self.MonacoEnvironment = { getWorker: () => new EditorWorker() };
for (const { configuration, tokens, ...language } of [C, ...LANGUAGES]) {
  monaco.languages.register(language);
  monaco.languages.setLanguageConfiguration(language.id, configuration);
  monaco.languages.setMonarchTokensProvider(language.id, tokens);
}
applyTheme();
useTheme.subscribe(applyTheme);

export { monaco };
