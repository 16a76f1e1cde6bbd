/** What a project's C says about its pages, read from the text alone so that it needs no build. */
import type { SourcePlace } from '../../shared/diagnostic.ts';
import type { SiteVariable } from '../../shared/web-pages.ts';
import { CALLBACK_PREFIX, parseEntry, placeFinder } from './variables.ts';

export interface CallbackDefinition {
  place: SourcePlace;
  parameterCount: number;
}

export interface WebCode {
  callbacks: Map<string, CallbackDefinition>;
  /** Names that are passed to HTTPIncFile. */
  includedFiles: Set<string>;
}

const COMMENT_OR_LITERAL = /\/\*[^]*?(?:\*\/|$)|\/\/.*|"(?:[^"\\\n]|\\.)*"?|'(?:[^'\\\n]|\\.)*'?/g;
const DEFINITION = new RegExp(`\\b(${CALLBACK_PREFIX}\\w+)\\s*\\(([^(){};]*)\\)\\s*\\{`, 'g');
const INCLUDE_CALL = /\bHTTPIncFile\s*\([^";]{0,40}"([^"\n]+)"/g;

export function readWebCode(sources: ReadonlyMap<string, Uint8Array>): WebCode {
  const code: WebCode = { callbacks: new Map(), includedFiles: new Set() };
  for (const [path, bytes] of sources) {
    const text = Buffer.from(bytes).toString();
    // HTTPPrint.h is the original's dispatcher, which ours replaces.
    if (!text.includes('HTTP') || /(^|\/)HTTPPrint\.h$/i.test(path)) continue;
    for (const [, name] of text.matchAll(INCLUDE_CALL)) code.includedFiles.add(name);
    const bare = text.replace(COMMENT_OR_LITERAL, (skipped) => skipped.replace(/./g, ' '));
    const placeOf = placeFinder(bare, path);
    for (const { 1: name, 2: list, index } of bare.matchAll(DEFINITION)) {
      const parameterCount = /^\s*(void)?\s*$/.test(list) ? 0 : list.split(',').length;
      code.callbacks.set(name, { place: placeOf(index), parameterCount });
    }
  }
  return code;
}

export function callbackSignature(entry: string): string {
  const variable = parseEntry(entry);
  if (variable?.kind !== 'callback') throw new Error(`~${entry}~ has no callback`);
  const parameters = variable.arguments.map((_, index) => `WORD arg${index + 1}`);
  return `void ${variable.callback}(${parameters.join(', ') || 'void'})`;
}

export const CALLBACKS_FILE_START =
  '/* What the web server calls while it serves the pages. */\n#include "TCPIP Stack/TCPIP.h"\n';

/** A callback that sends its variable's name, for the user to fill in. */
export function callbackSource({ entry }: SiteVariable): string {
  return [
    '',
    `/* Sends the text that replaces ~${entry}~. */`,
    callbackSignature(entry),
    '{',
    `    TCPPutString(sktHTTP, (BYTE *)"${entry.replace(/\(.*/, '')}");`,
    '}',
    '',
  ].join('\n');
}
