import type { Diagnostic, SourcePlace } from '../../../shared/diagnostic.ts';
import { type Expression, forEachReference } from '../assembler/expression.ts';
import { nearestSpelling } from '../assembler/spelling.ts';
import { type Definition, type GlobalSymbols, pieceOf } from './global-symbols.ts';
import { cName, type Piece, type LinkUnit } from './units.ts';
import { DEFAULT_HANDLER, ENTRY, HANDLER_NAMES } from './vectors.ts';

const MAX_UNDEFINED_REPORTS = 50;

function isRoot({ section, unit }: Piece): boolean {
  if (section.keep || section.kind === 'heap' || section.kind === 'stack') return true;
  return section.address !== undefined && unit.origin === 'project';
}

function undefinedMessage(name: string, symbols: GlobalSymbols): string {
  const message = `undefined symbol '${cName(name)}'`;
  if (symbols.lookUp(`_${name}`) !== undefined) {
    return `${message}; in assembly, a C name has a leading underscore: '_${name}'`;
  }
  const isFromC = name.startsWith('_');
  if (isFromC && symbols.lookUp(cName(name)) !== undefined) {
    return `${message}; for C to see it, assembly must name it '${name}'`;
  }
  const candidates = symbols.names().filter((other) => other.startsWith('_') === isFromC);
  const meant = nearestSpelling(cName(name), candidates.map(cName));
  return meant ? `${message}; did you mean '${meant}'?` : message;
}

/** Marks what the program can reach, and reports the undefined symbols that those parts use. */
export function markLivePieces(units: LinkUnit[], symbols: GlobalSymbols): Diagnostic[] {
  const diagnostics: Diagnostic[] = [];
  const reported = new Set<string>();
  const equates = new Set<Definition>();
  const liveUnits = new Set<LinkUnit>();
  const queue: Piece[] = [];

  const mark = (piece: Piece): void => {
    if (piece.isLive) return;
    piece.isLive = true;
    liveUnits.add(piece.unit);
    queue.push(piece);
  };
  const reportUndefined = (name: string, place: SourcePlace): void => {
    const key = `${name} ${place.file}`;
    if (reported.has(key) || reported.size >= MAX_UNDEFINED_REPORTS) return;
    reported.add(key);
    diagnostics.push({ ...place, severity: 'error', message: undefinedMessage(name, symbols) });
  };
  const markDefinition = (definition: Definition | number | undefined): void => {
    if (typeof definition !== 'object') return;
    const piece = pieceOf(definition);
    if (piece) mark(piece);
    else equates.add(definition);
  };
  const follow = (unit: LinkUnit, value: Expression, place: () => SourcePlace): void =>
    forEachReference(value, (reference) => {
      if (typeof reference !== 'string') return mark(unit.pieces[reference.section]);
      const definition = symbols.lookUp(reference, unit);
      if (definition === undefined) reportUndefined(reference, place());
      markDefinition(definition);
    });

  if (symbols.lookUp(ENTRY) === undefined) {
    return [{ severity: 'error', message: `the program has no start-up code ('${ENTRY}')` }];
  }
  markDefinition(symbols.lookUp(ENTRY));
  markDefinition(symbols.lookUp(DEFAULT_HANDLER));
  for (const unit of units) unit.pieces.filter(isRoot).forEach(mark);
  const handlers = HANDLER_NAMES.map((name) => symbols.lookUp(name)).filter(
    (handler) => typeof handler === 'object',
  );

  let knownEquates = 0;
  do {
    for (let piece = queue.pop(); piece; piece = queue.pop()) {
      const user = piece;
      for (const { value, offset } of user.section.fixups) {
        follow(user.unit, value, () => user.placeAt(offset));
      }
    }
    // A driver's handler comes with the driver, and does not pull the driver in.
    for (const handler of handlers) {
      if (handler.unit.origin === 'project' || liveUnits.has(handler.unit)) markDefinition(handler);
    }
    for (const { unit, value } of [...equates].slice(knownEquates)) {
      knownEquates++;
      follow(unit, value, () => ({ file: unit.object.path }));
    }
  } while (queue.length > 0 || knownEquates < equates.size);
  return diagnostics;
}

/** Lets one copy stand for identical nameless constants, such as string literals. */
export function mergeConstants(pieces: Piece[]): void {
  const byContent = new Map<string, Piece>();
  for (const piece of pieces) {
    const { kind, relax, address, fixups, size, align, words } = piece.section;
    if (kind !== 'psv' || !relax || address !== undefined || fixups.length > 0) continue;
    // C gives every named object an address of its own.
    if (piece.labels.length > 0) continue;
    const content = `${size} ${align} ${words.join()}`;
    piece.mergedInto = byContent.get(content);
    if (!piece.mergedInto) byContent.set(content, piece);
  }
}
