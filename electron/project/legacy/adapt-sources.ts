/**
 * Fits code written for the vendor's framework to ours, in memory. Lines keep their numbers, and no
 * file on disk changes.
 */
import { posix } from 'node:path';
import type { Settings } from '../../../shared/settings/settings.ts';
import { generatedFile } from '../generated/c-text.ts';
import { projectDefines } from '../generated/defines.ts';
import { JOINED_BY_OR } from '../generated/peripheral-library/headers.ts';
import { headerLines } from './header-lines.ts';
import { readPeripheralUse } from './peripheral-use.ts';
import { settingMacros } from './setting-macros.ts';
import { LACKING_SERVICES, SWITCH_MACROS } from './wizard-macros.ts';
import { HEADER_PATHS } from './wizard-settings.ts';

type Files = ReadonlyMap<string, Uint8Array>;

export interface AdaptedSources {
  files: Files;
  generated: Map<string, string>;
  /** As `NAME=VALUE`. */
  defines: string[];
}

const WHOLE_FRAMEWORK = 'flyport-framework.h';
const SETTINGS_HEADERS = [HEADER_PATHS.stack, HEADER_PATHS.wifi];
const INCLUDE = /^([ \t]*#[ \t]*(?:include|import)[ \t]*)["<]([^">\n]+)[">]/gm;
/** Each of the vendor's headers brought the whole stack, and the settings with it. */
const BRINGS_EVERYTHING = /(^|\/)((hw|net|wf|tcp|udp|arp|smtp|ftp)lib\.h|tcpip stack\/\w+\.h)$/i;
const VENDORED_FOLDER = /^.*\b(flyport libs|freertos)\/include\//i;
const NETWORK_TASK_HEADER = /^tasktcpip\.h$/i;
/** Ported code includes these for the registers alone, and may have its own use for their names. */
const PERIPHERAL_HEADER = /^(adc|i2c|incap|outcompare|ports|pps|pwrmgnt|spi|timer|uart|wdt)\.h$/i;
const LACKING_PERIPHERAL_HEADER = /^(crc|pmp)\.h$/i;
/** The name that `_dbgwrite` had in some releases of 2.4. */
const OLD_SPELLINGS = ['#define StackDebug _dbgwrite'];
/** The framework numbers these in its own way. */
const FRAMEWORK_MACRO = /^(TCP_PURPOSE_\w+|HTTP_MIN_CALLBACK_FREE|MPFS_\w+|MAX_MPFS_HANDLES)$/;

const asText = (bytes: Uint8Array): string => Buffer.from(bytes).toString('latin1');

function redirectIncludes(
  source: string,
  ownNames: ReadonlySet<string>,
  needsLibrary: boolean,
): string {
  return source.replace(INCLUDE, (line, directive: string, written: string) => {
    const path = written.replace(/\\+/g, '/');
    const isOwn = !/tcpip stack/i.test(path) && ownNames.has(posix.basename(path).toLowerCase());
    if (isOwn) return line;
    if (LACKING_PERIPHERAL_HEADER.test(path) || (PERIPHERAL_HEADER.test(path) && !needsLibrary)) {
      return `${directive}"Compiler.h"`;
    }
    if (BRINGS_EVERYTHING.test(path) || NETWORK_TASK_HEADER.test(path)) {
      return `${directive}"${WHOLE_FRAMEWORK}"`;
    }
    return VENDORED_FOLDER.test(path) ? `${directive}"${path.replace(VENDORED_FOLDER, '')}"` : line;
  });
}

/** What else the user has put in a settings header stays. */
function withoutMacros(
  source: string,
  file: string,
  isFromSettings: (name: string) => boolean,
): string {
  const lines = source.split('\n');
  const statements = headerLines(source, file);
  const kept: string[] = Array(lines.length).fill('');
  for (const { text, place } of statements) {
    const name = /^#\s*define\s+(\w+)/.exec(text)?.[1];
    if (!name || !isFromSettings(name)) kept[place.line - 1] = ' '.repeat(place.column - 1) + text;
  }
  return kept.join('\n');
}

export function adaptSources(sources: Files, settings: Settings): AdaptedSources {
  const paths = [...sources.keys()];
  const ownNames = new Set(paths.map((path) => posix.basename(path).toLowerCase()));
  const settingsHeaders = paths.filter((path) =>
    SETTINGS_HEADERS.some((name) => name.toLowerCase() === path.toLowerCase()),
  );
  const macros = settingMacros(settings);
  const fromSettings = new Set([
    ...macros.keys(),
    ...projectDefines(settings).map((define) => define.split('=')[0]),
    ...Object.values(SWITCH_MACROS),
    ...Object.keys(LACKING_SERVICES),
  ]);
  const isFromSettings = (name: string): boolean =>
    fromSettings.has(name) || FRAMEWORK_MACRO.test(name);

  const originals = new Map(
    [...sources]
      .filter(([path]) => /\.[ch]$/i.test(path))
      .map(([path, bytes]) => [path, asText(bytes)]),
  );
  const { needsLibrary, joinsByOr } = readPeripheralUse(originals);
  const files = new Map(sources);
  const texts: string[] = [];
  for (const [path, original] of originals) {
    let text = original;
    if (settingsHeaders.includes(path)) text = withoutMacros(text, path, isFromSettings);
    else if (settingsHeaders.length > 0 || /^(libs\/|taskflyport\.h$)/i.test(path)) {
      text = redirectIncludes(text, ownNames, needsLibrary);
    }
    files.set(path, Buffer.from(text, 'latin1'));
    texts.push(text);
  }

  const isMentioned = (name: string): boolean => texts.some((text) => text.includes(name));
  const includes = ['TCPIP Stack/TCPIP.h', 'TCPIP Stack/SPIFlash.h', ...settingsHeaders].map(
    (name) => `#include "${name}"`,
  );
  const header = generatedFile("What each of the vendor's headers brought with it.", [
    ['#pragma once', ...includes, ...OLD_SPELLINGS].join('\n'),
  ]);
  return {
    files,
    generated: new Map(isMentioned(WHOLE_FRAMEWORK) ? [[WHOLE_FRAMEWORK, header]] : []),
    defines: [
      // Only those in use, so that a change of address recompiles nothing else.
      ...[...macros].filter(([name]) => isMentioned(name)).map((macro) => macro.join('=')),
      ...(joinsByOr ? [`${JOINED_BY_OR}=`] : []),
    ],
  };
}
