import type { DebugSymbol } from '../../../shared/firmware/debug-info.ts';

export type Memory = 'flashBytes' | 'ramBytes';

export interface FileUse {
  file: string;
  origin: DebugSymbol['origin'];
  bytes: number;
  symbols: DebugSymbol[];
}

/** The files that take some of this memory, and their symbols, each with the largest first. */
export function memoryByFile(symbols: readonly DebugSymbol[], memory: Memory): FileUse[] {
  const files = new Map<string, FileUse>();
  for (const symbol of symbols.toSorted((a, b) => b[memory] - a[memory])) {
    if (symbol[memory] === 0) break;
    const { file, origin } = symbol;
    const use = files.get(file) ?? { file, origin, bytes: 0, symbols: [] };
    use.bytes += symbol[memory];
    use.symbols.push(symbol);
    files.set(file, use);
  }
  return [...files.values()].sort((a, b) => b.bytes - a.bytes);
}
