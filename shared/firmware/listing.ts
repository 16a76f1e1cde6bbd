import { disassemble } from '../pic24/disassembler.ts';
import { BYTES_PER_WORD, RAM_START } from '../pic24/memory-map.ts';
import { REGISTERS } from '../pic24/registers.ts';
import type { DebugInfo } from './debug-info.ts';
import type { FlashImage } from './flash-image.ts';

export interface ListedInstruction {
  address: number;
  text: string;
  /** The function, variable or register that an address in it stands for. */
  target?: string;
  /** In the function's own file. */
  line?: number;
}

export interface ListedFunction {
  name: string;
  flashBytes: number;
  instructions: ListedInstruction[];
}

const JUMP = /^(r?call|goto|bra)\b/;
/** One without `#` before it. */
const ADDRESS = /[ ,](0x[\da-f]+)/;

/** The machine code of the functions that `file` defines, in the order of the source. */
export function listFunctions(image: FlashImage, info: DebugInfo, file: string): ListedFunction[] {
  const functions = info.symbols.filter(({ kind }) => kind === 'function');
  const functionNames = new Map(functions.map(({ address, name }) => [address, name]));
  const fileIndex = info.files.indexOf(file);
  const rows = new Map(info.lines.map((row) => [row[0], row]));

  function targetOf(text: string): string | undefined {
    const address = Number(ADDRESS.exec(text)?.[1]);
    if (JUMP.test(text)) return functionNames.get(address);
    if (address < RAM_START) {
      return REGISTERS.find((register) => register.address === (address & ~1))?.name;
    }
    return info.symbols.find(
      (one) => one.address <= address && address < one.address + one.ramBytes,
    )?.name;
  }

  const firstLine = ({ instructions }: ListedFunction): number =>
    instructions.find(({ line }) => line)?.line ?? 0;
  return functions
    .filter((symbol) => symbol.file === file)
    .map(({ name, address: start, flashBytes }) => {
      const instructions: ListedInstruction[] = [];
      let line: number | undefined;
      for (let address = start; address < start + (flashBytes / BYTES_PER_WORD) * 2;) {
        const [, rowFile, rowLine] = rows.get(address) ?? [];
        // Code that was inlined from a header stays with the line that called for it.
        if (rowFile === fileIndex && rowLine) line = rowLine;
        const { text, words } = disassemble(address, image.get(address), image.get(address + 2));
        instructions.push({ address, text, target: targetOf(text), line });
        address += words * 2;
      }
      return { name, flashBytes, instructions };
    })
    .sort((a, b) => firstLine(a) - firstLine(b));
}
