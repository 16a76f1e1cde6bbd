import type { Diagnostic } from '../../../shared/diagnostic.ts';
import { VECTOR_NAMES } from '../../../shared/pic24/interrupts.ts';
import { ALTERNATE_VECTOR_TABLE, VECTOR_TABLE } from '../../../shared/pic24/memory-map.ts';
import { nearestSpelling } from '../assembler/spelling.ts';
import { type GlobalSymbols, pieceOf, placeOf } from './global-symbols.ts';
import { cName } from './units.ts';

export const ENTRY = '__reset';
export const DEFAULT_HANDLER = '__DefaultInterrupt';

/** Each entry of both tables, with the handlers that it takes, best first. */
export const VECTORS = VECTOR_NAMES.flatMap((name, index) => [
  { address: VECTOR_TABLE + 2 * index, handlers: [`__${name}`] },
  { address: ALTERNATE_VECTOR_TABLE + 2 * index, handlers: [`__Alt${name}`, `__${name}`] },
]);

export const HANDLER_NAMES = VECTORS.map(({ handlers }) => handlers[0]);

/** A handler with a slip in its name is simply never called, which is hard to find by running. */
export function misnamedHandlers(symbols: GlobalSymbols): Diagnostic[] {
  return [...symbols.definitions.project].flatMap(([name, definition]) => {
    const piece = pieceOf(definition);
    if (!piece?.section.hasInstructions || piece.isLive || !/inter+upt$/i.test(name)) return [];
    const meant = nearestSpelling(name, HANDLER_NAMES);
    if (!meant) return [];
    const message = `'${cName(name)}' is no interrupt vector of this chip, so it is never called; did you mean '${cName(meant)}'?`;
    return [{ ...placeOf(definition), severity: 'warning', message }];
  });
}
