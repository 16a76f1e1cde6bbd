import type { Severity } from '../../../shared/diagnostic.ts';
import type { Assembly, Directive } from './assembly.ts';
import { type Cursor, quote } from './cursor.ts';
import { putText } from './data-directives.ts';
import { splitLines } from './source-reader.ts';

export interface IncludedFile {
  /** As diagnostics should name it. */
  path: string;
  /** For `.incbin`, one character for each byte. */
  text: string;
}

/** Finds the file that `.include "name"` means in the file `from`. */
export type IncludeReader = (name: string, from: string) => IncludedFile | undefined;

const DEVICE_INCLUDE = 'p24FJ256GA106.inc';
/** C30's generic includes, which pick the device's file and say so in VALID_ID. */
const FAMILY_INCLUDE = /^(p24fxxxx|xc)\.inc$/i;

/** These shape a listing or describe symbols to a debugger, and put nothing in the program. */
const IGNORED = '.list .nolist .title .sbttl .eject .psize .ident .type .size .line .ln'.split(' ');

function fileDirectives(readInclude?: IncludeReader): Record<string, Directive> {
  const read = (assembly: Assembly, cursor: Cursor): IncludedFile => {
    const start = cursor.start();
    // A backslash here is a Windows path separator, not an escape.
    const quoted = cursor.match(/"[^"]*"/y) ?? cursor.failExpecting('a file name in quotes');
    const name = quoted.slice(1, -1).replace(/\\+/g, '/');
    const from = assembly.line.file;
    const file = readInclude?.(name, from);
    if (file) return file;
    if (!FAMILY_INCLUDE.test(name)) cursor.fail(`cannot find the file ${quote(name)}`, start);
    assembly.symbols.define('VALID_ID', 1, true);
    return readInclude?.(DEVICE_INCLUDE, from) ?? { path: name, text: '' };
  };
  /** "file" [, skip [, count]] */
  const includeBytes = (packed: boolean): Directive => {
    return (assembly, cursor) => {
      const { text } = read(assembly, cursor);
      const skip = cursor.accept(',') ? assembly.constant(cursor) : 0;
      const count = cursor.accept(',') ? assembly.constant(cursor) : text.length - skip;
      if (skip < 0 || count < 0 || skip + count > text.length) {
        cursor.fail(`the file has only ${text.length} bytes`, assembly.statementPosition);
      }
      putText(assembly, text.slice(skip, skip + count), packed);
    };
  };
  return {
    '.include': (assembly, cursor) => {
      const { path, text } = read(assembly, cursor);
      assembly.reader.push(splitLines(text, path));
    },
    '.incbin': includeBytes(false),
    '.pincbin': includeBytes(true),
  };
}

/** Compilers write a name that is not ASCII as escaped UTF-8 bytes. */
function decodeFileName(name: string): string {
  if (/[^\0-\xff]/.test(name)) return name;
  const decoded = new TextDecoder().decode(Uint8Array.from(name, (byte) => byte.charCodeAt(0)));
  return decoded.includes('\ufffd') ? name : decoded;
}

/** .file [number] "name" */
function file(assembly: Assembly, cursor: Cursor): void {
  const number = cursor.match(/\d+/y);
  const name = decodeFileName(cursor.string());
  if (number) assembly.sourceFiles.set(Number(number), name);
}

/** .loc file line [column] */
function location(assembly: Assembly, cursor: Cursor): void {
  const start = cursor.start();
  const number = (): number => Number(cursor.match(/\d+/y) ?? cursor.failExpecting('a number'));
  const file =
    assembly.sourceFiles.get(number()) ?? cursor.fail("no '.file' gave this number", start);
  const line = number() || undefined;
  const column = Number(cursor.match(/\d+/y)) || undefined;
  cursor.rest();
  assembly.locateAt({ file, line, column });
}

function message(severity: Severity, fallback: string): Directive {
  return (assembly, cursor) =>
    assembly.report(severity, cursor.atEnd() ? fallback : cursor.string());
}

export function sourceDirectives(readInclude?: IncludeReader): Record<string, Directive> {
  const ignore: Directive = (_, cursor) => void cursor.rest();
  return {
    ...Object.fromEntries(IGNORED.map((name) => [name, ignore])),
    ...fileDirectives(readInclude),
    '.file': file,
    '.loc': location,
    '.relax': (assembly) => void (assembly.isCompilerOutput = true),
    '.end': ({ reader }) => reader.end(),
    '.err': message('error', "'.err' was reached"),
    '.error': message('error', "'.error' was reached"),
    '.warning': message('warning', "'.warning' was reached"),
    '.print': message('note', "'.print' was reached"),
  };
}
