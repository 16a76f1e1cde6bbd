import type { editor, IPosition, languages } from 'monaco-editor/editor';
import { FRAMEWORK_PATH_PREFIX } from '../../../shared/build.ts';
import { KEYWORDS } from '../../../shared/c-keywords.ts';
import { isInCommentOrText, ownersBefore } from '../../../shared/language/cursor.ts';
import { isNameBeingDeclared } from '../../../shared/language/declaring.ts';
import type { Scope, SourceSymbol } from '../../../shared/language/symbol-index.ts';
import type { Monaco } from '../../platform/monaco/load-monaco.ts';
import { pathOfModel } from '../../workspace/documents/documents-store.ts';
import { parseDocument } from '../../workspace/documents/parse-document.ts';
import { headerPaths, scopeAt } from './analysis.ts';
import { helpText } from './symbol-help.ts';

type Item = languages.CompletionItem;

const KINDS = {
  function: 'Function',
  macro: 'Constant',
  variable: 'Variable',
  type: 'Class',
  tag: 'Struct',
  constant: 'EnumMember',
  member: 'Field',
} as const;
const OPEN_INCLUDE = /^\s*#\s*include\s*["<]([^">]*)$/;
const SHOW_SIGNATURE = { id: 'editor.action.triggerParameterHints', title: '' };

/** As an #include names it. */
function includeName(path: string): string {
  return path.replace(new RegExp(`^${FRAMEWORK_PATH_PREFIX}include/(c17/)?`), '');
}

/** Among equally good matches: this file, the project, the documented API, the rest. */
function rankOf({ file, hasDocComment }: SourceSymbol, ownFile: string): number {
  if (!file.startsWith(FRAMEWORK_PATH_PREFIX)) return file === ownFile ? 0 : 1;
  return hasDocComment ? 2 : 3;
}

/** The framework's inner names, and the spellings of its functions that old programs use. */
function isClutter({ file, name, value }: SourceSymbol, scope: Scope): boolean {
  if (!file.startsWith(FRAMEWORK_PATH_PREFIX)) return false;
  const isRespelling = value?.toLowerCase() === name.toLowerCase();
  return name.startsWith('__') || (isRespelling && scope.meaning(name)?.kind === 'function');
}

export function completionProvider(monaco: Monaco): languages.CompletionItemProvider {
  const { CompletionItemKind: Kind, CompletionItemInsertTextRule: Rule } = monaco.languages;

  async function complete(model: editor.ITextModel, position: IPosition): Promise<Item[]> {
    const { lineNumber, column } = position;
    const line = model.getLineContent(lineNumber);
    const plain = (label: string, kind: Item['kind'], from: number): Item => ({
      label,
      kind,
      insertText: label,
      range: new monaco.Range(lineNumber, from, lineNumber, column),
    });
    const before = line.slice(0, column - 1);
    const included = OPEN_INCLUDE.exec(before)?.[1];
    if (included !== undefined) {
      const paths = await headerPaths();
      const names = [...new Set(paths.map(includeName))];
      return names.map((name) => plain(name, Kind.File, column - included.length));
    }

    const { source } = parseDocument(model);
    const { word, startColumn } = model.getWordUntilPosition(position);
    const start = model.getOffsetAt({ lineNumber, column: startColumn });
    const isInert = isInCommentOrText(source, model.getOffsetAt(position));
    if (isInert || /^\d/.test(word) || /(#\s*\w*|[^-]>|["<])$/.test(before)) return [];
    const owners = ownersBefore(source, start);
    const scope = await scopeAt(model, start);
    if (!owners && isNameBeingDeclared(source, start, scope)) return [];
    const isCalledAlready = /^\w*\s*\(/.test(line.slice(column - 1));
    const ownFile = pathOfModel(model);

    function toItem(symbol: SourceSymbol): Item {
      const { name, kind, parameters, signature } = symbol;
      const list = parameters && `(${parameters.map((one) => one.name || one.text).join(', ')})`;
      return {
        ...plain(name, Kind[parameters ? 'Function' : KINDS[kind]], startColumn),
        label: { label: name, detail: list },
        detail: signature,
        documentation: { value: helpText(symbol) },
        sortText: `${rankOf(symbol, ownFile)}${name}`,
        ...(parameters &&
          !isCalledAlready && {
            insertText: parameters.length > 0 ? `${name}($0)` : `${name}()`,
            insertTextRules: Rule.InsertAsSnippet,
            command: parameters.length > 0 ? SHOW_SIGNATURE : undefined,
          }),
      };
    }

    if (owners) return scope.members(owners).map(toItem);
    const isBeingNamed = (one: SourceSymbol): boolean =>
      one.file === ownFile && one.line === lineNumber && one.column === startColumn;
    return [
      ...scope
        .all()
        .filter((symbol) => !isClutter(symbol, scope) && !isBeingNamed(symbol))
        .map((symbol) => toItem((symbol.body && scope.describe(symbol.name)) || symbol)),
      ...[...KEYWORDS].map((one) => ({ ...plain(one, Kind.Keyword, startColumn), sortText: '1' })),
    ];
  }

  return {
    triggerCharacters: ['.', '>', '"', '<'],
    provideCompletionItems: async (model, position) => ({
      suggestions: await complete(model, position),
    }),
  };
}
