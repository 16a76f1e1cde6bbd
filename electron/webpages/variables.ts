/** Finds `~name~`, `~name(1,2)~`, `~inc:path~` and `~~` in a page, by the original's rules. */
import type { Diagnostic, SourcePlace } from '../../shared/diagnostic.ts';
import { placeFinder } from '../project/place-finder.ts';

export interface Occurrence {
  /** Of the opening tilde, in bytes. */
  offset: number;
  /** The text between the tildes, as HTTPPrint.idx records it. */
  entry: string;
  place: SourcePlace;
}

export type Variable =
  | { kind: 'include'; path: string }
  | { kind: 'tilde' }
  | { kind: 'callback'; callback: string; arguments: string[] };

export const CALLBACK_PREFIX = 'HTTPPrint_';
export const SCANNED_KINDS = '.htm, .html, .cgi and .xml';

const MAX_NAME_LENGTH = 40;
const MAX_PATH_LENGTH = 60;
const ENTRY = `inc:([\\w ./]{1,${MAX_PATH_LENGTH}})|(\\w{0,${MAX_NAME_LENGTH}})(?:\\(([\\w, ]{0,200})\\))?`;
const WHOLE_ENTRY = new RegExp(`^(?:${ENTRY})$`);
const VARIABLE = new RegExp(`~(${ENTRY})~`, 'g');
/** Narrow enough to pass over prose, CSS selectors, scripts and URLs with tildes. */
const MALFORMED_VARIABLE =
  /~(inc:[^~\r\n<>]{0,200}| ?[\w\x80-\xff][\w\x80-\xff.-]{0,200} ?(?:\([^~()\r\n]{0,200}\)?)? ?)~/gi;
const MAX_MALFORMED_VARIABLES = 20;

export function isScanned(name: string): boolean {
  return /\.(html?|cgi|xml)$/.test(name);
}

/** Undefined for a line of HTTPPrint.idx that no page can hold; old templates have some. */
export function parseEntry(entry: string): Variable | undefined {
  const match = WHOLE_ENTRY.exec(entry);
  if (!match) return undefined;
  const [, path, name, list] = match;
  if (path !== undefined) return { kind: 'include', path };
  if (name === '') return { kind: 'tilde' };
  return {
    kind: 'callback',
    callback: CALLBACK_PREFIX + name,
    arguments: list ? list.split(',') : [],
  };
}

function textOf(bytes: Uint8Array): string {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1');
}

export function findVariables(bytes: Uint8Array, file: string): Occurrence[] {
  const text = textOf(bytes);
  const placeOf = placeFinder(text, file);
  return [...text.matchAll(VARIABLE)].map(({ 1: inner, 2: path, index: offset }) => ({
    offset,
    entry: path === undefined ? inner.replaceAll(' ', '') : inner,
    place: placeOf(offset),
  }));
}

function whyNotVariable(inner: string): string {
  if (/^inc:/i.test(inner)) {
    return `write inc: and a path of up to ${MAX_PATH_LENGTH} letters, digits, spaces, dots, / or _`;
  }
  return /^\w{1,40}\(/.test(inner)
    ? 'arguments stand in ( ) and may hold only letters, digits, _ and commas'
    : `a name has up to ${MAX_NAME_LENGTH} letters, digits or _`;
}

/** Warnings for what was probably meant as a variable, and will be sent as it stands. */
export function findMalformedVariables(bytes: Uint8Array, file: string): Diagnostic[] {
  const rest = textOf(bytes).replace(VARIABLE, (variable) => '\0'.repeat(variable.length));
  const placeOf = placeFinder(rest, file);
  return [...rest.matchAll(MALFORMED_VARIABLE)]
    .slice(0, MAX_MALFORMED_VARIABLES)
    .map(({ 1: inner, index }) => ({
      ...placeOf(index),
      severity: 'warning',
      message:
        `~${Buffer.from(inner, 'latin1').toString()}~ is not a variable and is sent as it stands: ` +
        whyNotVariable(inner),
    }));
}
