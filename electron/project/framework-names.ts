/** The names that a user's C file gets from the framework, which a pin's label may not take. */
import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { BOARD_IDS } from '../../shared/boards/board-id.ts';
import { completeSettings } from '../../shared/settings/settings.ts';
import { FRAMEWORK_DIR } from '../installation.ts';
import { projectDefines } from './generated/defines.ts';
import { generateDeviceFiles } from './generated/device-files.ts';
import { PERIPHERAL_HEADERS } from './generated/peripheral-library/headers.ts';

const COMMENT_OR_TEXT = /\/\*[^]*?\*\/|\/\/.*|"(?:\\.|[^"\\\n])*"/g;
const DIRECTIVE = /^[ \t]*#(?:\\\r?\n|.)*/gm;

/** Macros and what is declared at file scope; not parameters, members or tags. */
function declaredNames(header: string): string[] {
  const text = header.replace(COMMENT_OR_TEXT, ' ');
  const code = text.replace(DIRECTIVE, '');
  const captured = (source: string, pattern: RegExp): string[] =>
    [...source.matchAll(pattern)].map((match) => match[1]);

  const names = [
    ...captured(text, /^[ \t]*#\s*define\s+(\w+)/gm),
    ...captured(code, /typedef[^;{(]*\(\s*\*?\s*(\w+)\s*\)\s*\(/g),
    ...captured(code, /\benum\b[^{;()]*\{([^}]*)/g).flatMap((body) =>
      captured(body, /(?:^|,)\s*(\w+)/g),
    ),
  ];
  let depth = 0;
  for (const [token] of code.matchAll(/(?:struct|union|enum)\s+\w+|\w+|[(){}]/g)) {
    if (token === '(' || token === '{') depth++;
    else if (token === ')' || token === '}') depth--;
    else if (depth === 0 && /^\w+$/.test(token)) names.push(token);
  }
  return names;
}

async function readNames(): Promise<Set<string>> {
  const folder = join(FRAMEWORK_DIR, 'include');
  const paths = (await readdir(folder, { recursive: true })).filter((path) => path.endsWith('.h'));
  const headers = await Promise.all(paths.map((path) => readFile(join(folder, path), 'latin1')));
  for (const [name, text] of generateDeviceFiles()) {
    if (name.endsWith('.h') && !PERIPHERAL_HEADERS.has(name)) headers.push(text);
  }

  const switches = Object.keys(completeSettings().services).map((name) => [name, true]);
  const defines = BOARD_IDS.flatMap((board) => {
    const settings = completeSettings({ board });
    const services = { ...settings.services, ...Object.fromEntries(switches) };
    return projectDefines({ ...settings, services }).map((define) => define.split('=')[0]);
  });
  return new Set([...headers.flatMap(declaredNames), ...defines]);
}

let names: Promise<Set<string>> | undefined;

export function frameworkNames(): Promise<ReadonlySet<string>> {
  return (names ??= readNames());
}
