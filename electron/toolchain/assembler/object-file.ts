import type { Expression } from './expression.ts';
import type { FixupField } from './fields.ts';

/** What the assembler hands to the linker. It is plain JSON data, so it can be cached on disk. */
export interface ObjectFile {
  /** The source file, as diagnostics and debug information name it. */
  path: string;
  sections: ObjectSection[];
  symbols: ObjectSymbol[];
  /** The files that `Section.lines` points into. */
  files: string[];
  fields: FixupField[];
}

/** `code` and `psv` lie in flash; only `data` among the others has content. */
export type SectionKind = 'code' | 'psv' | 'data' | 'bss' | 'heap' | 'stack';

export interface SectionAttributes {
  kind: SectionKind;
  /** Within reach of file-register instructions. */
  near?: boolean;
  /** Takes room, but is neither programmed nor set at start-up (`persist` and `noload`). */
  noload?: boolean;
  /** Stays even when nothing refers to it. */
  keep?: boolean;
  /** A `psv` section that has to lie in the PSV window only if a plain pointer leads to it. */
  table?: boolean;
  address?: number;
  align?: number;
}

export interface ObjectSection extends SectionAttributes {
  name: string;
  /** In addresses: bytes in RAM and the PSV window, 2 per word in code. */
  size: number;
  /** One for every 2 addresses: 24 bits wide in flash, 16 in RAM. */
  words: number[];
  /** In rising order of offset. */
  fixups: Fixup[];
  /** In rising order of offset. */
  lines: SourceRow[];
  hasInstructions?: boolean;
  /** Compiler output on whose size and place nothing counts: it may be shortened or merged. */
  relax?: boolean;
}

/** Bits of the word at `offset` that are known only once everything has an address. */
export interface Fixup {
  offset: number;
  /** Index into `ObjectFile.fields`. */
  field: number;
  value: Expression;
}

export type SourceRow = [offset: number, fileIndex: number, line: number, column: number];

export interface ObjectSymbol {
  name: string;
  /** A `common` symbol has a section to itself, and merges with others of its name. */
  binding: 'local' | 'global' | 'weak' | 'common';
  /** A `SectionOffset` for a label. Absent for a weak reference. */
  value?: Expression;
}

/** The compiler puts each function with the `interrupt` attribute in `.isr.NAME`. */
export const HANDLER_SECTION = 'isr';

export function isInFlash({ kind }: SectionAttributes): boolean {
  return kind === 'code' || kind === 'psv';
}
