import type { Diagnostic } from '../../../shared/diagnostic.ts';
import { VECTOR_NAMES } from '../../../shared/pic24/interrupts.ts';
import { ALTERNATE_VECTOR_TABLE, VECTOR_TABLE } from '../../../shared/pic24/memory-map.ts';
import { HANDLER_SECTION } from '../assembler/object-file.ts';
import { nearestSpelling } from '../assembler/spelling.ts';
import { type GlobalSymbols, pieceOf, placeOf } from './global-symbols.ts';
import { cName, type Piece } from './units.ts';

export const ENTRY = '__reset';
export const DEFAULT_HANDLER = '__DefaultInterrupt';

/** Each entry of both tables, with the handlers that it takes, best first. */
export const VECTORS = VECTOR_NAMES.flatMap((name, index) => [
  { address: VECTOR_TABLE + 2 * index, handlers: [`__${name}`] },
  { address: ALTERNATE_VECTOR_TABLE + 2 * index, handlers: [`__Alt${name}`, `__${name}`] },
]);

export const HANDLER_NAMES = VECTORS.map(({ handlers }) => handlers[0]);

function handlerFault(name: string, { section, isLive }: Piece): string | undefined {
  const hasAttribute = section.name.startsWith(`.${HANDLER_SECTION}.`);
  if (name === DEFAULT_HANDLER || HANDLER_NAMES.includes(name)) {
    // Assembly saves registers and returns as its author sees fit.
    if (hasAttribute || !section.relax) return undefined;
    return 'is an interrupt handler, but lacks __attribute__((interrupt, auto_psv)), so it spoils the code that it interrupts';
  }
  if (isLive || !(hasAttribute || /inter+upt$/i.test(name))) return undefined;
  const meant = nearestSpelling(name, HANDLER_NAMES);
  if (!meant && !hasAttribute) return undefined;
  const advice = meant
    ? `did you mean '${cName(meant)}'?`
    : 'name it after one, such as _T4Interrupt';
  return `is no interrupt vector of this chip, so it is never called; ${advice}`;
}

/** A slip in a handler's name or attribute is hard to find by running. */
export function checkHandlers(symbols: GlobalSymbols): Diagnostic[] {
  return [...symbols.definitions.project].flatMap(([name, definition]) => {
    const piece = pieceOf(definition);
    const fault = piece?.section.hasInstructions && handlerFault(name, piece);
    if (!fault) return [];
    return [{ ...placeOf(definition), severity: 'warning', message: `'${cName(name)}' ${fault}` }];
  });
}
