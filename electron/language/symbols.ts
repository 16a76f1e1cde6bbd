import { join } from 'node:path';
import { FRAMEWORK_PATH_PREFIX } from '../../shared/build.ts';
import { InputError } from '../../shared/diagnostic.ts';
import { type Declaration, readHeader } from '../../shared/language/header-reader.ts';
import type { DeclarationsByFile } from '../../shared/language/symbol-index.ts';
import { describeAssignment, plannedPins } from '../../shared/pinout/plan.ts';
import { type Settings, SETTINGS_FILE } from '../../shared/settings/settings.ts';
import { cTexts } from '../builder/project-mistakes.ts';
import { readFrameworkSources } from '../builder/toolchain.ts';
import { readTextFile } from '../project/files.ts';
import { projectDefines } from '../project/generated/defines.ts';
import { PERIPHERAL_HEADERS } from '../project/generated/peripheral-library/headers.ts';
import { includedPeripheralHeaders } from '../project/legacy/peripheral-use.ts';
import { openProject } from '../project/project.ts';
import { readSources } from '../project/read-sources.ts';

const INCLUDE_FOLDER = `${FRAMEWORK_PATH_PREFIX}include/`;
/** The headers in flyport/ are the framework's own, but for the macros of the device header. */
const PRIVATE_HEADER = /\/flyport\/(?!device-macros)/;
/** Its macros would hide the help of math.h's functions. */
const GENERIC_MATH_HEADER = `${INCLUDE_FOLDER}c17/tgmath.h`;

export function frameworkSymbols(): DeclarationsByFile {
  const headers = [...cTexts(readFrameworkSources().files)].filter(
    ([path]) =>
      path.startsWith(INCLUDE_FOLDER) && !PRIVATE_HEADER.test(path) && path !== GENERIC_MATH_HEADER,
  );
  // The peripheral library has thousands of names, which come only to a project that includes it.
  const isOnRequest = (path: string): boolean =>
    PERIPHERAL_HEADERS.has(path.slice(INCLUDE_FOLDER.length));
  return Object.fromEntries(
    headers.map(([path, text]) => [path, isOnRequest(path) ? [] : readHeader(text).declarations]),
  );
}

/** Pin labels and the macros that follow from the settings, which no source declares. */
function settingsSymbols(settings: Settings, settingsText: string): Declaration[] {
  const lines = settingsText.split('\n');
  const labels = plannedPins(settings.board, settings.pins).flatMap(({ pin, label }) => {
    if (!label) return [];
    const index = Math.max(
      lines.findIndex((line) => line.includes(`"${pin.name}"`)),
      0,
    );
    const doc = `The label of ${pin.name} in the pinout: ${describeAssignment(settings.pins[pin.name])}.`;
    return { name: label, signature: `${label} = ${pin.name}`, doc, line: index + 1 };
  });
  const macros = projectDefines(settings).map((define) => ({
    name: define.split('=')[0],
    signature: `#define ${define.replace('=', ' ')}`,
    doc: "From the project's settings.",
    line: 1,
  }));
  return [...labels, ...macros].map((symbol) => ({ ...symbol, kind: 'constant', column: 1 }));
}

/** Reads again only the files that have changed. */
export class ProjectSymbols {
  private byText = new Map<string, Declaration[]>();

  async read(directory: string): Promise<DeclarationsByFile> {
    const before = this.byText;
    const symbols: DeclarationsByFile = {};
    this.byText = new Map();
    try {
      const texts = cTexts(await readSources(directory));
      for (const [path, text] of includedPeripheralHeaders(texts))
        texts.set(INCLUDE_FOLDER + path, text);
      for (const [path, text] of texts) {
        symbols[path] = before.get(text) ?? readHeader(text).declarations;
        this.byText.set(text, symbols[path]);
      }
      const { settings } = await openProject(directory);
      const stored = await readTextFile(join(directory, SETTINGS_FILE)).catch(() => undefined);
      symbols[SETTINGS_FILE] = settingsSymbols(settings, stored?.text ?? '');
    } catch (error) {
      // The project and its build report these. The editor makes do with what could be read.
      if (!(error instanceof InputError)) throw error;
    }
    return symbols;
  }
}
