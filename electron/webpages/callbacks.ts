/** What a project's C says about its pages, read from the text alone so that it needs no build. */
import type { SourcePlace } from '../../shared/diagnostic.ts';
import { compiledParts } from '../../shared/language/conditions.ts';
import { tokenize } from '../../shared/language/tokens.ts';
import type { SiteVariable } from '../../shared/web-pages.ts';
import { bareCode } from '../project/c-source-text.ts';
import { placeFinder } from '../project/place-finder.ts';
import { CALLBACK_PREFIX, parseEntry } from './variables.ts';

export interface CallbackDefinition {
  place: SourcePlace;
  parameterCount: number;
}

export interface WebCode {
  callbacks: Map<string, CallbackDefinition>;
  /** Names that are passed to HTTPIncFile. */
  includedFiles: Set<string>;
  /** The callbacks that an old project's HTTPPrint.h calls, if it has one. */
  formerCallbacks?: Set<string>;
}

const DEFINITION = new RegExp(`\\b(${CALLBACK_PREFIX}\\w+)\\s*\\(([^(){};]*)\\)\\s*\\{`, 'g');
const CALLBACK_NAME = new RegExp(`\\b${CALLBACK_PREFIX}\\w+`, 'g');
const MACRO_NAME = /\b(?<=#[ \t]{0,20}define[ \t]{1,80})\w+/g;
const INCLUDE_CALL = /\bHTTPIncFile\s*\([^";]{0,40}"([^"\n]+)"/g;

/** `mayBePredefined` tells which macros may come from the framework or the settings. */
export function readWebCode(
  sources: ReadonlyMap<string, Uint8Array>,
  mayBePredefined: (name: string) => boolean = () => true,
): WebCode {
  const texts = [...sources].map(([path, bytes]) => [path, Buffer.from(bytes).toString()]);
  let macros: Set<string> | undefined;
  const isUndefined = (name: string): boolean => {
    if (mayBePredefined(name)) return false;
    macros ??= new Set(texts.flatMap(([, text]) => bareCode(text).match(MACRO_NAME) ?? []));
    return !macros.has(name);
  };
  const code: WebCode = { callbacks: new Map(), includedFiles: new Set() };
  for (const [path, text] of texts) {
    if (!text.includes('HTTP')) continue;
    const bare = bareCode(text);
    // HTTPPrint.h is the original's dispatcher, which ours replaces.
    if (/(^|\/)HTTPPrint\.h$/i.test(path)) {
      if (!path.includes('/')) code.formerCallbacks = new Set(bare.match(CALLBACK_NAME));
      continue;
    }
    for (const [, name] of text.matchAll(INCLUDE_CALL)) code.includedFiles.add(name);
    if (!bare.includes(CALLBACK_PREFIX)) continue;
    const isCompiled = compiledParts(tokenize(text), (name) =>
      isUndefined(name) ? false : undefined,
    );
    const placeOf = placeFinder(bare, path);
    for (const { 1: name, 2: list, index } of bare.matchAll(DEFINITION)) {
      if (isCompiled(index) === false) continue;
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
