/** The wizard had no setting for the user task's stack: owners edited the call in Main.c. */
import { InputError } from '../../../shared/diagnostic.ts';
import { STACK_BYTES } from '../../../shared/settings/task.ts';
import { integerOf, UnreadableValue } from './c-values.ts';
import { HeaderMacros } from './header-macros.ts';
import type { WizardHeader } from './wizard-settings.ts';

/** In the order in which they are read. */
export const STACK_PATHS = ['Libs/FreeRTOS/include/FreeRTOSConfig.h', 'Main.c'];

const STOCK_MINIMAL_WORDS = 115;
const STOCK_WORDS = 4 * STOCK_MINIMAL_WORDS;
const CREATION = /\bxTaskCreate\s*\(\s*FlyportTask\s*,[^,;]*,([^,;]*),/;

function depthInWords(files: readonly WizardHeader[]): number {
  const macros = new HeaderMacros([]);
  macros.read(`#define configMINIMAL_STACK_SIZE ${STOCK_MINIMAL_WORDS}`, '');
  const code = files.flatMap(({ source, file }) => macros.read(source, file));
  const text = CREATION.exec(code.map((line) => line.text).join(' '))?.[1];
  return text === undefined ? STOCK_WORDS : integerOf(macros.expand({ text }));
}

/** Our default, and as much again as the owner added to the stock size. */
export function readStackBytes(files: readonly WizardHeader[]): number {
  try {
    const addedBytes = 2 * Math.max(depthInWords(files) - STOCK_WORDS, 0);
    return Math.min(STACK_BYTES.fallback + addedBytes, STACK_BYTES.max);
  } catch (error) {
    // These files are not built, so nothing in them may keep the project from opening.
    if (error instanceof InputError || error instanceof UnreadableValue)
      return STACK_BYTES.fallback;
    throw error;
  }
}
