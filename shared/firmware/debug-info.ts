import type { SourcePlace } from '../diagnostic.ts';
import { BYTES_PER_WORD } from '../pic24/memory-map.ts';

export interface DebugSymbol {
  /** As C spells it, without the assembler's leading underscore. */
  name: string;
  /** Functions and `space(prog)` constants have program addresses; the rest have data addresses. */
  kind: 'function' | 'variable' | 'constant';
  address: number;
  flashBytes: number;
  ramBytes: number;
  /** The source file that defines it. */
  file: string;
  origin: 'project' | 'framework';
}

/** Code from `address` up to the next row comes from that line; line 0 means no known source. */
export type LineRow = [address: number, fileIndex: number, line: number, column: number];

/** What the linker knows about a firmware, stored as JSON beside its hex file. */
export interface DebugInfo {
  symbols: DebugSymbol[];
  files: string[];
  /** Sorted by address. */
  lines: LineRow[];
}

export function sourcePlaceAt(info: DebugInfo, address: number): SourcePlace | undefined {
  const row = info.lines.findLast(([start]) => start <= address);
  if (!row || row[2] === 0) return undefined;
  return { file: info.files[row[1]], line: row[2], column: row[3] || undefined };
}

export function functionAt(info: DebugInfo, address: number): DebugSymbol | undefined {
  return info.symbols.find(
    (symbol) =>
      symbol.kind === 'function' &&
      address >= symbol.address &&
      address < symbol.address + (symbol.flashBytes / BYTES_PER_WORD) * 2,
  );
}
