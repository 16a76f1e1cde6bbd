import { isUtf8 } from 'node:buffer';
import { InputError } from '../../shared/diagnostic.ts';
import type { UnencodableCharacter } from '../../shared/ipc/files.ts';

/** How a file stores its text, so that it can be saved as it was found. */
export interface TextForm {
  encoding: 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252';
  bom: boolean;
  lineEnd: '\n' | '\r\n' | '\r';
}

export interface DecodedText {
  /** Without a byte-order mark; lines end in `\n`. */
  text: string;
  form: TextForm;
}

export const PLAIN_TEXT: TextForm = { encoding: 'utf-8', bom: false, lineEnd: '\n' };

const UTF8_MARK = [0xef, 0xbb, 0xbf];
const MARKS: Record<TextForm['encoding'], number[]> = {
  'utf-8': UTF8_MARK,
  'utf-16le': [0xff, 0xfe],
  'utf-16be': [0xfe, 0xff],
  // A marked file that an old editor has since added its own bytes to.
  'windows-1252': UTF8_MARK,
};

/**
 * Bytes 0x80 to 0x9f of Windows-1252; all others are Latin-1. The five unassigned bytes stand for
 * themselves, so that a file in any other code page also survives a load and a save.
 */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

function startsWith(bytes: Uint8Array, prefix: number[]): boolean {
  return prefix.every((byte, index) => bytes[index] === byte);
}

/** UTF-16 without a mark shows as mostly zeros in every other byte. */
function mostlyZeroAt(bytes: Uint8Array, parity: number): boolean {
  const sample = bytes.subarray(0, 512);
  const zeros = [0, 0];
  sample.forEach((byte, index) => (zeros[index % 2] += byte === 0 ? 1 : 0));
  return bytes.length % 2 === 0 && zeros[parity] > sample.length / 4 && zeros[1 - parity] === 0;
}

function detectEncoding(bytes: Uint8Array, file?: string): TextForm['encoding'] {
  const refuse = (reason: string): never => {
    throw new InputError(reason, file === undefined ? undefined : { file });
  };
  if (startsWith(bytes, [0xff, 0xfe, 0, 0]) || startsWith(bytes, [0, 0, 0xfe, 0xff])) {
    refuse('the file is in UTF-32; save it as UTF-8');
  }
  for (const encoding of ['utf-16le', 'utf-16be'] as const) {
    const marked = startsWith(bytes, MARKS[encoding]);
    if (marked && bytes.length % 2 === 1) refuse('the file is in UTF-16 and is cut short');
    if (marked || mostlyZeroAt(bytes, encoding === 'utf-16le' ? 1 : 0)) return encoding;
  }
  return isUtf8(bytes) ? 'utf-8' : 'windows-1252';
}

function decodeBody(body: Buffer, encoding: TextForm['encoding']): string {
  switch (encoding) {
    case 'utf-8':
      return body.toString('utf8');
    case 'utf-16le':
      return body.toString('utf16le');
    case 'utf-16be':
      return Buffer.from(body).swap16().toString('utf16le');
    case 'windows-1252':
      return body
        .toString('latin1')
        .replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252[byte.charCodeAt(0) - 0x80]);
  }
}

const NOT_LATIN_1 = /[^\0-\x7f\xa0-\xff]/gu;

/** The first character that the form's encoding lacks. */
export function findUnencodable(
  text: string,
  { encoding }: Pick<TextForm, 'encoding'>,
): UnencodableCharacter | undefined {
  if (encoding !== 'windows-1252') return undefined;
  for (const { 0: character, index } of text.matchAll(NOT_LATIN_1)) {
    if (WINDOWS_1252.includes(character)) continue;
    return { character, line: text.slice(0, index).split(/\r\n?|\n/).length };
  }
  return undefined;
}

function encodeWindows1252(text: string, file?: string): Buffer {
  const unencodable = findUnencodable(text, { encoding: 'windows-1252' });
  if (unencodable) {
    throw new InputError(
      `"${unencodable.character}" cannot be saved in this file's encoding, Windows-1252`,
      file === undefined ? undefined : { file, line: unencodable.line },
    );
  }
  const toByte = (character: string): string =>
    String.fromCharCode(0x80 + WINDOWS_1252.indexOf(character));
  return Buffer.from(text.replace(NOT_LATIN_1, toByte), 'latin1');
}

function commonestLineEnd(text: string): TextForm['lineEnd'] {
  const counts = { '\n': 0, '\r\n': 0, '\r': 0 };
  for (const [end] of text.matchAll(/\r\n?|\n/g)) counts[end as TextForm['lineEnd']]++;
  return (['\n', '\r\n', '\r'] as const).reduce((best, end) =>
    counts[end] > counts[best] ? end : best,
  );
}

/** The one place where a user's bytes become text. `file` names the place in errors. */
export function decodeText(bytes: Uint8Array, file?: string): DecodedText {
  const encoding = detectEncoding(bytes, file);
  const bom = startsWith(bytes, MARKS[encoding]);
  const body = Buffer.from(bytes.subarray(bom ? MARKS[encoding].length : 0));
  const text = decodeBody(body, encoding);
  return {
    text: text.replace(/\r\n?/g, '\n'),
    form: { encoding, bom, lineEnd: commonestLineEnd(text) },
  };
}

/** Old sources have stray NUL bytes, but nothing like the share that images and objects have. */
const MAX_CONTROL_SHARE = 0.05;

/** Nothing if the bytes are not text. */
export function textIn(bytes: Uint8Array, file?: string): string | undefined {
  const { text } = decodeText(bytes, file);
  const controlCount = text.replace(/[\P{Cc}\s]+/gu, '').length;
  return controlCount > 1 + text.length * MAX_CONTROL_SHARE ? undefined : text;
}

export function encodeText(text: string, form: TextForm, file?: string): Uint8Array {
  const lines = text.replace(/\r\n?|\n/g, form.lineEnd);
  const body =
    form.encoding === 'windows-1252'
      ? encodeWindows1252(lines, file)
      : Buffer.from(lines, form.encoding === 'utf-8' ? 'utf8' : 'utf16le');
  if (form.encoding === 'utf-16be') body.swap16();
  return Buffer.concat([Buffer.from(form.bom ? MARKS[form.encoding] : []), body]);
}

/** A source as the compiler takes it. Only UTF-16 is recoded: string literals keep their bytes. */
export function toCompilerBytes(bytes: Uint8Array, file: string): Uint8Array {
  const { text, form } = decodeText(bytes, file);
  const encoding = form.encoding === 'windows-1252' ? form.encoding : 'utf-8';
  const dosEndMark = '\x1a';
  return encodeText(text.endsWith(dosEndMark) ? text.slice(0, -1) : text, {
    ...PLAIN_TEXT,
    encoding,
  });
}
