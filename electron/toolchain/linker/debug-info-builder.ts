import type { DebugInfo, DebugSymbol, LineRow } from '../../../shared/firmware/debug-info.ts';
import { indexIn } from '../assembler/assembly.ts';
import { ADDRESS_OPERATORS } from '../assembler/expression.ts';
import { isInFlash } from '../assembler/object-file.ts';
import { cName, flashBytesOf, type Piece } from './units.ts';

function kindOf({ section }: Piece): DebugSymbol['kind'] {
  if (section.hasInstructions) return 'function';
  return isInFlash(section) ? 'constant' : 'variable';
}

/** Each symbol runs up to the next. Labels inside hand-written routines are not symbols. */
function symbolsOf(piece: Piece): DebugSymbol[] {
  const { section, unit } = piece;
  const labels = piece.labels
    .filter(
      ([{ name, binding }]) => binding !== 'local' || name[0] === '_' || !section.hasInstructions,
    )
    .sort((a, b) => a[1] - b[1]);
  return labels.map(([{ name }, offset], index) => {
    const address = piece.addressAt(offset);
    const size = piece.addressAt(labels[index + 1]?.[1] ?? section.size) - address;
    const startValueBytes = section.kind === 'data' && !section.noload ? size : 0;
    return {
      name: cName(name),
      kind: kindOf(piece),
      address:
        section.kind === 'psv' && !section.table ? ADDRESS_OPERATORS.psvoffset(address) : address,
      flashBytes: isInFlash(section) ? flashBytesOf(size) : startValueBytes,
      ramBytes: isInFlash(section) ? 0 : size,
      file: unit.object.path,
      origin: unit.origin,
    };
  });
}

export function buildDebugInfo(pieces: Piece[]): DebugInfo {
  const fileIndexes = new Map<string, number>();
  const lines: LineRow[] = [];
  const add = (row: LineRow): void => {
    if (lines.at(-1)?.[0] === row[0]) lines.pop();
    lines.push(row);
  };
  const code = pieces.filter(({ section }) => section.hasInstructions);
  for (const piece of code.sort((a, b) => a.address - b.address)) {
    const { files } = piece.unit.object;
    for (const [offset, file, line, column] of piece.section.lines) {
      add([piece.addressAt(offset), indexIn(fileIndexes, files[file]), line, column]);
    }
    add([piece.address + piece.size, 0, 0, 0]);
  }
  return { symbols: pieces.flatMap(symbolsOf), files: [...fileIndexes.keys()], lines };
}
