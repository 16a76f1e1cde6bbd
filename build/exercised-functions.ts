/**
 * Every function of a public framework header must be run by firmware in some test. Test boards
 * note each function that they enter (tests/support/call-log.ts), and `npm test` then checks.
 */
import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { ROOT_DIR } from '../electron/installation.ts';
import { PERIPHERAL_HEADERS } from '../electron/project/generated/peripheral-library/headers.ts';
import { filesUnder } from './run-tool.ts';

export const CALL_LOG_DIR = join(ROOT_DIR, '.cache', 'called-functions');

const INTERNAL_FOLDER = 'flyport';
/** These are not the framework's: tests/libc and tests/compiler cover them on a bare processor. */
const C_HEADERS = `assert c30-dialect ctype errno inttypes libpic30 locale math setjmp signal stdio
  stdlib string strings time wchar fenv uchar wctype`.split(/\s+/);

export function declaredFunctions(header: string): string[] {
  let text = header
    .replace(/\/\*[^]*?\*\/|\/\/.*/g, '')
    .replace(/^[ \t]*#(.*\\\r?\n)*.*/gm, '')
    .replace(/__attribute__\s*\(\((?:[^()]|\([^()]*\))*\)\)/g, '');
  while (/\{[^{}]*\}/.test(text)) text = text.replace(/\{[^{}]*\}/g, ';');
  return text
    .split(';')
    .filter((statement) => !/\b(typedef|static)\b/.test(statement))
    .flatMap((statement) => /^[\w\s*]+[\s*](\w+)\s*\((?!\s*\*)/.exec(statement.trim())?.[1] ?? []);
}

/** By header. */
export function publicFunctions(): Map<string, string[]> {
  const headers = filesUnder([join('resources', 'framework', 'include')], /\.h$/).filter(
    (path) =>
      basename(dirname(path)) !== INTERNAL_FOLDER && !C_HEADERS.includes(basename(path, '.h')),
  );
  return new Map(
    headers.map((path) => [path, declaredFunctions(readFileSync(join(ROOT_DIR, path), 'utf8'))]),
  );
}

export function clearCallLog(): void {
  rmSync(CALL_LOG_DIR, { recursive: true, force: true });
}

export function readCallLog(): Set<string> {
  const logs = existsSync(CALL_LOG_DIR) ? readdirSync(CALL_LOG_DIR) : [];
  return new Set(logs.flatMap((log) => readFileSync(join(CALL_LOG_DIR, log), 'utf8').split('\n')));
}

export function unexercisedFunctions(called: Set<string>): string[] {
  const generated = [...PERIPHERAL_HEADERS].map(
    ([path, text]) => [path, declaredFunctions(text)] as const,
  );
  return [...publicFunctions(), ...generated].flatMap(([header, names]) =>
    names.filter((name) => !called.has(name)).map((name) => `${header}: ${name}`),
  );
}

export function checkExercisedFunctions(): boolean {
  const gaps = unexercisedFunctions(readCallLog());
  for (const gap of gaps) console.error(`${gap} is not called by the firmware of any test`);
  return gaps.length === 0;
}
