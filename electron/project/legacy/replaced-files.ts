/** Owners added their own code to the vendor's files, which are not built. This tells them. */
import { join } from 'node:path';
import type { Diagnostic } from '../../../shared/diagnostic.ts';
import { type Declaration, readHeader } from '../../../shared/language/header-reader.ts';
import { ENTRY_FILE, type Project } from '../../../shared/project.ts';
import { bareCode } from '../c-source-text.ts';
import { findPath, readTextFile } from '../files.ts';
import { VENDORED_LIBRARY_FOLDER, VENDORED_LIBRARY_SOURCES } from '../layout.ts';
import { placeFinder } from '../place-finder.ts';

const UNDEFINED_SYMBOL = /^undefined symbol '(\w+)'/;
/** The vendor's own requests to its network task. They could not work anywhere else either. */
const VENDOR_INTERNAL = /^(c(TCP|UDP|FTP|SMTP|WF|ARP|ETH)|x[A-Z])/;
const OWN_HANDLER = /^_(?!(ADC1|Default|INT[1-4]|RTCC|U[1-4]RX)Interrupt)\w+Interrupt$/;
const OWN_TASK = /\bxTaskCreate\s*\(\s*(?!FlyportTask\b|TCPIPTask\b)(\w+)/g;
const NOT_BUILT = 'our framework replaces that file, so it is not built';

interface ReplacedFile {
  file: string;
  text: string;
  definitions: Declaration[];
}

function isDefinition({ kind, body, storage }: Declaration): boolean {
  return !storage && (kind === 'variable' || (kind === 'function' && body !== undefined));
}

async function readReplacedFiles({ directory, old }: Project): Promise<ReplacedFile[]> {
  if (!old) return [];
  const paths = [
    ...old.vendored.filter((path) => /\.c$/i.test(path)),
    ...VENDORED_LIBRARY_SOURCES.map((name) => `${VENDORED_LIBRARY_FOLDER}/${name}.c`),
  ];
  const files: ReplacedFile[] = [];
  for (const path of paths) {
    const file = await findPath(directory, path);
    // A file that is not built may not fail the build either.
    const read = file && (await readTextFile(join(directory, file), file).catch(() => undefined));
    if (!read) continue;
    const definitions = readHeader(read.text).declarations.filter(isDefinition);
    files.push({ file, text: read.text, definitions });
  }
  return files;
}

function explain(diagnostic: Diagnostic, files: ReplacedFile[]): Diagnostic {
  const [start, name] = UNDEFINED_SYMBOL.exec(diagnostic.message) ?? [];
  if (!name || VENDOR_INTERNAL.test(name)) return diagnostic;
  for (const { file, definitions } of files) {
    const line = definitions.find((definition) => definition.name === name)?.line;
    if (!line) continue;
    const advice = `Move the definition to ${ENTRY_FILE}, or to a new C file beside it`;
    return {
      ...diagnostic,
      message: `${start}: ${file}:${line} defines it, but ${NOT_BUILT}. ${advice}`,
    };
  }
  return diagnostic;
}

/** Nothing calls a handler or a task, so no undefined symbol would tell of their loss. */
function lostCode(
  { file, text, definitions }: ReplacedFile,
  isMoved: (name: string) => boolean,
): Diagnostic[] {
  const placeOf = placeFinder(text, file);
  const handlers = definitions
    .filter(({ name }) => OWN_HANDLER.test(name) && !isMoved(name))
    .map(({ name, line, column }) => ({
      ...{ file, line, column },
      message: `${name} never runs, as this file is not built: move it to ${ENTRY_FILE}`,
    }));
  const tasks = [...bareCode(text).matchAll(OWN_TASK)]
    .filter(([, name]) => !isMoved(name))
    .map(({ 1: name, index }) => ({
      ...placeOf(index),
      message: `${name} is never started, as this file is not built: create the task at the top of FlyportTask`,
    }));
  return [...handlers, ...tasks].map((loss) => ({ ...loss, severity: 'warning' }));
}

/** A build's diagnostics, with what the replaced files have to do with them. */
export async function withReplacedFiles(
  project: Project,
  sources: ReadonlyMap<string, Uint8Array>,
  diagnostics: Diagnostic[],
): Promise<Diagnostic[]> {
  const files = await readReplacedFiles(project);
  const isMoved = (name: string): boolean => {
    const use = new RegExp(
      name.startsWith('_') ? `\\b${name}\\b` : `xTaskCreate\\s*\\(\\s*${name}\\b`,
    );
    return [...sources.values()].some((bytes) => use.test(bareCode(Buffer.from(bytes).toString())));
  };
  return [
    ...diagnostics.map((diagnostic) => explain(diagnostic, files)),
    ...files.flatMap((file) => lostCode(file, isMoved)),
  ];
}
