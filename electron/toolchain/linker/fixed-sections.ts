/** Sections whose address the source chose. */
import { type Diagnostic, InputError } from '../../../shared/diagnostic.ts';
import { hex } from '../../../shared/pic24/disassembler.ts';
import {
  APPLICATION_JUMP,
  APPLICATION_START,
  BOOTLOADER_END,
  CONFIG_WORD_1,
  CONFIG_WORD_2,
  CONFIG_WORD_3,
  FLASH_END,
  RAM_END,
  RAM_START,
} from '../../../shared/pic24/memory-map.ts';
import { isInFlash } from '../assembler/object-file.ts';
import type { Piece } from './units.ts';

const BOOTLOADER_RANGE = `${hex(APPLICATION_JUMP)}-${hex(BOOTLOADER_END - 1)}`;

/** The sections that C30's `_CONFIG1()` and ASM30's `config` make. */
const CONFIG_SECTIONS = new Map([
  ['__CONFIG1.sec', CONFIG_WORD_1],
  ['__CONFIG2.sec', CONFIG_WORD_2],
  ['__CONFIG3.sec', CONFIG_WORD_3],
]);

export function pinConfigurationWords(piece: Piece): void {
  const address = CONFIG_SECTIONS.get(piece.section.name);
  if (address !== undefined) piece.section = { ...piece.section, address };
}

function describe({ title, address, size }: Piece): string {
  return `${title} at ${hex(address)}-${hex(address + Math.max(size, 1) - 1)}`;
}

function faultOf({ section, address, size }: Piece, isBootloader: boolean): string | undefined {
  const end = address + size;
  if (address % (section.align ?? 1) !== 0) return `must start at a multiple of ${section.align}`;
  if (!isInFlash(section)) {
    // A variable without a start value may be laid over the registers.
    const isOverRegisters = section.kind === 'bss' && end <= RAM_START;
    if (isOverRegisters || (address >= RAM_START && end <= RAM_END)) return undefined;
    return `is outside RAM (${hex(RAM_START)}-${hex(RAM_END - 1)})`;
  }
  if (address < APPLICATION_START) return 'overlaps the reset jump and the interrupt vectors';
  if (end > FLASH_END) return `is outside flash, which ends at ${hex(FLASH_END - 1)}`;
  if (isBootloader) {
    const fits = address >= APPLICATION_JUMP && end <= BOOTLOADER_END;
    return fits ? undefined : `does not fit in the bootloader (${BOOTLOADER_RANGE})`;
  }
  if (end <= APPLICATION_JUMP || address >= BOOTLOADER_END) return undefined;
  return `reaches into the bootloader (${BOOTLOADER_RANGE})`;
}

function checkOverlaps(pieces: Piece[]): void {
  const sorted = pieces.filter(({ size }) => size > 0).sort((a, b) => a.address - b.address);
  for (let index = 1; index < sorted.length; index++) {
    const [lower, upper] = [sorted[index - 1], sorted[index]];
    if (lower.address + lower.size <= upper.address) continue;
    const other = `${describe(lower)} (${lower.unit.object.path})`;
    throw new InputError(`${describe(upper)} overlaps ${other}`, upper.placeAt(0));
  }
}

/** Gives them their addresses, and throws an InputError for one that cannot be had. */
export function placeFixedPieces(
  pieces: Piece[],
  diagnostics: Diagnostic[],
  isBootloader: boolean,
): void {
  const fixed = pieces.filter(({ section }) => section.address !== undefined);
  for (const piece of fixed) {
    const { section } = piece;
    piece.address = section.address ?? 0;
    const fault = faultOf(piece, isBootloader);
    if (fault) throw new InputError(`${describe(piece)} ${fault}`, piece.placeAt(0));
    const isInSettingsPages = piece.address >= BOOTLOADER_END && piece.address < CONFIG_WORD_3;
    if (!isInSettingsPages && (isInFlash(section) || piece.address >= RAM_START)) continue;
    piece.section = { ...section, noload: true };
    if (isInSettingsPages && !section.noload) {
      const message = `${describe(piece)} lies above the bootloader, where a download cannot put anything: it starts erased`;
      diagnostics.push({ ...piece.placeAt(0), severity: 'warning', message });
    }
  }
  checkOverlaps(fixed.filter(({ section }) => isInFlash(section)));
  checkOverlaps(
    fixed.filter(({ section, address }) => !isInFlash(section) && address >= RAM_START),
  );
}
