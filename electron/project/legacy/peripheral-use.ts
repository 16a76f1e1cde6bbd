/** How a project uses the peripheral library, read from its text. */
import { posix } from 'node:path';
import { PERIPHERAL_FOLDER } from '../../../shared/build.ts';
import type { Diagnostic, SourcePlace } from '../../../shared/diagnostic.ts';
import { readHeader } from '../../../shared/language/header-reader.ts';
import { bareCode } from '../c-source-text.ts';
import {
  PERIPHERAL_HEADERS,
  PERIPHERAL_NAMES,
  PERIPHERAL_OPTIONS,
  WHOLE_LIBRARY_PATH,
} from '../generated/peripheral-library/headers.ts';
import { placeFinder } from '../place-finder.ts';

export interface PeripheralUse {
  /** It uses a name of the library that it does not declare itself. */
  needsLibrary: boolean;
  /**
   * The options must have their form for `|`. Microchip's library needs USE_AND_OR for that, which
   * was often a compiler option and so is not in the sources.
   */
  joinsByOr: boolean;
  warnings: Diagnostic[];
}

const INCLUDE = /^[ \t]*#[ \t]*include[ \t]*["<]([^">\n]+)/gm;
const SWITCH_DEFINITION = /#\s*define\s+USE_AND_OR\b/;
/** `&`, `|`, `&=` or `|=`, then the names to its left and its right. */
const JOIN = /([&|]=?)(?![&|])(?<=(\w*)[\s)\\]*(?<![&|])[&|]=?)(?=[\s(\\]*(\w*))/g;
/** Alone, its form for `&` would set every bit, and the timer would wait for an outside clock. */
const LONE_TIMER_SWITCH = /\bOpenTimer\d+\s*\(\s*T\d+_ON\s*,/;

/** The entries of `PERIPHERAL_HEADERS` that the project includes. */
export function includedPeripheralHeaders(texts: ReadonlyMap<string, string>): [string, string][] {
  const ownNames = new Set([...texts.keys()].map((path) => posix.basename(path).toLowerCase()));
  const written = new Set(
    [...texts.values()]
      .flatMap((text) => [...text.matchAll(INCLUDE)])
      .map(([, path]) => path.replaceAll('\\', '/').toLowerCase())
      .filter((path) => !ownNames.has(path))
      .map((path) => (path.includes('/') ? path : `${PERIPHERAL_FOLDER.toLowerCase()}/${path}`)),
  );
  const isWritten = (path: string): boolean => written.has(path.toLowerCase());
  return [...PERIPHERAL_HEADERS].filter(
    ([path]) => isWritten(path) || isWritten(WHOLE_LIBRARY_PATH),
  );
}

/** Where a file first joins options in each way. */
function findJoins(
  code: string,
  file: string,
  isOption: (name: string) => boolean,
): { byAnd?: SourcePlace; byOr?: SourcePlace } {
  const joins = [...code.matchAll(JOIN)];
  // `x & OPTION` may as well test a bit, so it tells nothing.
  const byAnd = joins.find(
    ([, mark, left, right]) =>
      isOption(right) && (mark === '&=' || (mark === '&' && isOption(left))),
  );
  const byOr = joins.find(
    ([, mark, left, right]) => mark[0] === '|' && (isOption(left) || isOption(right)),
  );
  const placeOf = placeFinder(code, file);
  return { byAnd: byAnd && placeOf(byAnd.index), byOr: byOr && placeOf(byOr.index) };
}

/** `texts` are the C files and headers, by project-relative path. */
export function readPeripheralUse(texts: ReadonlyMap<string, string>): PeripheralUse {
  if (includedPeripheralHeaders(texts).length === 0) {
    return { needsLibrary: false, joinsByOr: false, warnings: [] };
  }

  const declared = new Set(
    [...texts.values()].flatMap((text) => readHeader(text).declarations.map(({ name }) => name)),
  );
  const isOption = (name: string): boolean => PERIPHERAL_OPTIONS.has(name) && !declared.has(name);
  const files = [...texts].map(([file, text]) => {
    const code = bareCode(text);
    return { code, ...findJoins(code, file, isOption) };
  });
  const needsLibrary = files.some(({ code }) =>
    code.match(/\w+/g)?.some((name) => PERIPHERAL_NAMES.has(name) && !declared.has(name)),
  );

  const firstAnd = files.find(({ byAnd }) => byAnd)?.byAnd;
  const definesSwitch = files.some(({ code }) => SWITCH_DEFINITION.test(code));
  const warnings = files.flatMap(({ code, byAnd, byOr }): Diagnostic[] => {
    if (byAnd && !byOr && SWITCH_DEFINITION.test(code)) {
      const message =
        'with USE_AND_OR, the options of the peripheral library are joined by |, not &';
      return [{ ...byAnd, severity: 'warning', message }];
    }
    if (!byOr || !firstAnd || definesSwitch) return [];
    const message =
      `options joined by | give a wrong value here, because ${firstAnd.file}:${firstAnd.line} joins ` +
      'them by &. Use one way throughout, or define USE_AND_OR at the top of each file that uses |';
    return [{ ...byOr, severity: 'warning', message }];
  });
  const joinsByOr =
    !firstAnd && files.some(({ code, byOr }) => byOr || LONE_TIMER_SWITCH.test(code));
  return { needsLibrary, joinsByOr, warnings };
}
