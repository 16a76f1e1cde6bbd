import {
  assemble,
  type AssembleOptions,
  type ObjectFile,
} from '../../electron/toolchain/assembler/assemble.ts';
import { link } from '../../electron/toolchain/linker/link.ts';
import { formatDiagnostic } from '../../shared/diagnostic.ts';
import { disassemble } from '../../shared/pic24/disassembler.ts';

/** Assembly sources by path. */
type Sources = Record<string, string>;

export function objectOf(source: string, path = 'test.s', options?: AssembleOptions): ObjectFile {
  const { object, diagnostics } = assemble(source, path, options);
  if (!object) throw new Error(diagnostics.map(formatDiagnostic).join('\n'));
  // Objects reach the linker through a cache on disk.
  return JSON.parse(JSON.stringify(object));
}

export function tryLink(project: Sources, framework: Sources = {}) {
  const objects = (sources: Sources) =>
    Object.entries(sources).map(([path, source]) => objectOf(source, path));
  const result = link({ project: objects(project), framework: objects(framework) });
  return { ...result, messages: result.diagnostics.map(formatDiagnostic) };
}

export function linkSources(project: Sources, framework: Sources = {}) {
  const { image, debugInfo, ...result } = tryLink(project, framework);
  if (!image || !debugInfo) throw new Error(result.messages.join('\n'));
  const symbol = (name: string) => debugInfo.symbols.find((other) => other.name === name);
  return {
    ...result,
    image,
    debugInfo,
    symbol,
    addressOf: (name: string) => symbol(name)!.address,
    /** The text of `count` instructions. */
    listing(address: number, count: number) {
      return Array.from({ length: count }, () => {
        const { text, words } = disassemble(address, image.get(address), image.get(address + 2));
        address += 2 * words;
        return text;
      });
    },
  };
}
