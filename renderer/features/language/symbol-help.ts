import type { editor, IMarkdownString, IPosition, languages } from 'monaco-editor/editor';
import { callAround, isInCommentOrText, ownersBefore } from '../../../shared/language/cursor.ts';
import type { Scope, SourceSymbol } from '../../../shared/language/symbol-index.ts';
import { parseDocument } from '../../workspace/documents/parse-document.ts';
import { scopeAt } from './analysis.ts';

const asCode = (text: string): IMarkdownString => ({ value: `\`\`\`c\n${text}\n\`\`\`` });

/** As Markdown. A macro without a comment of its own has that of its group, if there is one. */
export function helpText({ doc, kind, section, parameters = [], returns }: SourceSymbol): string {
  return [
    doc ?? (kind === 'macro' && section?.endsWith('.') ? section : undefined),
    parameters.flatMap((one) => (one.doc ? `- \`${one.name}\`: ${one.doc}` : [])).join('\n'),
    returns && `**Returns:** ${returns}`,
  ]
    .filter(Boolean)
    .join('\n\n');
}

/** The word at a position. If it names a member, `member` is that member, where it is known. */
export async function nameAt(
  model: editor.ITextModel,
  position: IPosition,
): Promise<{ name: string; scope: Scope; member?: SourceSymbol } | undefined> {
  const word = model.getWordAtPosition(position);
  if (!word) return undefined;
  const { source } = parseDocument(model);
  const start = model.getOffsetAt({ ...position, column: word.startColumn });
  if (isInCommentOrText(source, start + 1)) return undefined;
  const owners = ownersBefore(source, start);
  const scope = await scopeAt(model, start + 1);
  const member = owners && scope.members(owners).find(({ name }) => name === word.word);
  return owners && !member ? undefined : { name: word.word, scope, member };
}

export const hoverProvider: languages.HoverProvider = {
  async provideHover(model, position) {
    const found = await nameAt(model, position);
    const symbol = found && (found.member ?? found.scope.describe(found.name));
    if (!symbol) return undefined;
    const meaning = found.member ?? found.scope.meaning(found.name) ?? symbol;
    const code = [...new Set([symbol.signature, meaning.signature])].join('\n');
    const help = symbol.doc ? helpText(symbol) : helpText(meaning) || helpText(symbol);
    return { contents: [asCode(code), { value: help }] };
  },
};

export const signatureProvider: languages.SignatureHelpProvider = {
  signatureHelpTriggerCharacters: ['(', ','],

  async provideSignatureHelp(model, position) {
    const { source } = parseDocument(model);
    const offset = model.getOffsetAt(position);
    const call = callAround(source, offset);
    const symbol = call && (await scopeAt(model, offset)).meaning(call.name);
    if (!call || !symbol?.parameters) return undefined;

    const { signature, name, doc } = symbol;
    let end = signature.indexOf('(', signature.lastIndexOf(name, signature.indexOf('(')));
    const parameters = symbol.parameters.map(({ text, doc: meaning }) => {
      const start = signature.indexOf(text, end);
      end = start + text.length;
      return { label: [start, end] as [number, number], documentation: { value: meaning ?? '' } };
    });
    const isVariadic = symbol.parameters.at(-1)?.text === '...';
    return {
      value: {
        signatures: [{ label: signature, documentation: { value: doc ?? '' }, parameters }],
        activeSignature: 0,
        activeParameter: Math.min(call.argument, isVariadic ? parameters.length - 1 : Infinity),
      },
      dispose: () => undefined,
    };
  },
};
