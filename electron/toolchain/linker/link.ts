/** Joins object files into a flash image, laid out as a C30 build is. */
import type { MemoryOverflow } from '../../../shared/build.ts';
import { type Diagnostic, hasErrors, InputError } from '../../../shared/diagnostic.ts';
import type { DebugInfo } from '../../../shared/firmware/debug-info.ts';
import { FlashImage } from '../../../shared/firmware/flash-image.ts';
import { formsNamed } from '../../../shared/pic24/instructions.ts';
import {
  APPLICATION_JUMP,
  BYTES_PER_WORD,
  CONFIG_WORD_1,
  CONFIG_WORD_2,
  RAM_END,
} from '../../../shared/pic24/memory-map.ts';
import { ValueError } from '../assembler/expression.ts';
import { isInFlash, type ObjectFile } from '../assembler/object-file.ts';
import { encodeTemplate, templateWordCount } from './data-template.ts';
import { buildDebugInfo } from './debug-info-builder.ts';
import { Evaluator } from './evaluator.ts';
import { pinConfigurationWords, placeFixedPieces } from './fixed-sections.ts';
import { FlashPlanner } from './flash-layout.ts';
import { GlobalSymbols, pieceOf, placeOf } from './global-symbols.ts';
import { gotoWords } from './jumps.ts';
import { markLivePieces, mergeConstants } from './liveness.ts';
import { OverflowError } from './overflow.ts';
import { PsvWindow } from './psv-window.ts';
import { layOutRam, pullVariablesNear } from './ram-layout.ts';
import { relocate } from './relocation.ts';
import { type Piece, LinkUnit } from './units.ts';
import { checkHandlers, DEFAULT_HANDLER, ENTRY, VECTORS } from './vectors.ts';

export interface LinkInput {
  project: readonly ObjectFile[];
  framework: readonly ObjectFile[];
  /** Fixed sections must then lie in the bootloader's page, where otherwise they must not. */
  isBootloader?: boolean;
}

export interface LinkResult {
  /** Absent when there are errors, as is `debugInfo`. */
  image?: FlashImage;
  debugInfo?: DebugInfo;
  /** Three for each word below the bootloader. */
  flashBytes: number;
  /** Variables and the heap; the stack takes the rest. */
  ramBytes: number;
  overflow?: MemoryOverflow;
  diagnostics: Diagnostic[];
}

/** What every Flyport application is built with. */
const CONFIGURATION_WORDS = [
  [CONFIG_WORD_2, 0xfaee],
  [CONFIG_WORD_1, 0x3e7f],
];

/** As with C30, an interrupt that nothing handles resets the chip. */
const FALLBACK_HANDLER: ObjectFile = {
  path: '(linker)',
  sections: [
    {
      name: '.isr',
      kind: 'code',
      hasInstructions: true,
      size: 2,
      words: [formsNamed('reset')[0].opcode],
      fixups: [],
      lines: [],
    },
  ],
  symbols: [{ name: DEFAULT_HANDLER, binding: 'weak', value: { section: 0, offset: 0 } }],
  files: [],
  fields: [],
};

function putWords(image: FlashImage, address: number, words: number[]): void {
  words.forEach((word, index) => image.set(address + 2 * index, word));
}

function byteAt(words: number[], offset: number): number {
  return ((words[offset >> 1] ?? 0) >> (8 * (offset & 1))) & 0xff;
}

/** Constants may start or end in the middle of a word, which they then share. */
function putPiece(image: FlashImage, { address, size }: Piece, words: number[]): void {
  if ((address | size) % 2 === 0) return putWords(image, address, words);
  for (let offset = 0; offset < size; offset++) {
    const at = address + offset;
    const word = image.has(at) ? image.get(at) : 0;
    const upperByte = offset % 2 === 0 ? words[offset >> 1] & 0xff0000 : 0;
    image.set(at, word | upperByte | (byteAt(words, offset) << (8 * (at & 1))));
  }
}

function putVectors(image: FlashImage, symbols: GlobalSymbols, evaluator: Evaluator): void {
  const addressOf = (name: string): number | undefined => {
    const found = symbols.lookUp(name);
    if (typeof found !== 'object' || pieceOf(found)?.isLive === false) return undefined;
    try {
      if (pieceOf(found)?.section.kind === 'code' || !pieceOf(found)) {
        return evaluator.evaluate(found.unit, found.value);
      }
      throw new ValueError('it is not in a code section');
    } catch (error) {
      if (!(error instanceof ValueError)) throw error;
      throw new InputError(`'${name}' cannot be a vector: ${error.message}`, placeOf(found));
    }
  };
  putWords(image, 0, gotoWords(addressOf(ENTRY) ?? 0));
  const fallback = addressOf(DEFAULT_HANDLER) ?? 0;
  for (const { address, handlers } of VECTORS) {
    image.set(address, handlers.map(addressOf).find((found) => found !== undefined) ?? fallback);
  }
}

function countFlashBytes(image: FlashImage): number {
  let words = 0;
  for (let address = 0; address < APPLICATION_JUMP; address += 2)
    words += Number(image.has(address));
  return words * BYTES_PER_WORD;
}

function linkUnits(
  units: LinkUnit[],
  diagnostics: Diagnostic[],
  isBootloader: boolean,
): LinkResult | undefined {
  const allPieces = units.flatMap((unit) => unit.pieces);
  allPieces.forEach(pinConfigurationWords);
  const symbols = new GlobalSymbols(units, diagnostics);
  diagnostics.push(...markLivePieces(units, symbols));
  if (hasErrors(diagnostics)) return undefined;
  diagnostics.push(...checkHandlers(symbols));
  const livePieces = allPieces.filter((piece) => piece.isLive);
  mergeConstants(livePieces);
  const pieces = livePieces.filter((piece) => !piece.mergedInto);

  placeFixedPieces(pieces, diagnostics, isBootloader);
  pullVariablesNear(pieces, symbols);
  const ram = layOutRam(pieces);
  const evaluator = new Evaluator(symbols);
  const templateSize = 2 * templateWordCount(ram.template);
  const window = new PsvWindow(pieces, symbols);
  const flash = new FlashPlanner(
    pieces,
    symbols.pieceAt(ENTRY),
    window,
    templateSize,
    evaluator,
  ).layOut();
  symbols.setLayout({
    __SP_init: ram.stackStart,
    __SPLIM_init: ram.stackLimit,
    __heap: ram.heap.start,
    __eheap: ram.heap.end,
    __const_psvpage: flash.constantsPage,
    __dinit: flash.templateAddress,
  });

  const image = new FlashImage();
  const startValues = new Uint8Array(RAM_END);
  for (const [address, word] of CONFIGURATION_WORDS) image.set(address, word);
  for (const piece of pieces) {
    const { section, address, size } = piece;
    if (section.noload) continue;
    const words = relocate(piece, evaluator, diagnostics);
    if (isInFlash(section)) putPiece(image, piece, words);
    if (section.kind !== 'data') continue;
    for (let offset = 0; offset < size; offset++)
      startValues[address + offset] = byteAt(words, offset);
  }
  if (hasErrors(diagnostics)) return undefined;
  putWords(image, flash.templateAddress, encodeTemplate(ram.template, startValues));
  for (const [target, address] of evaluator.handles) putWords(image, address, gotoWords(target));
  putVectors(image, symbols, evaluator);
  const debugInfo = buildDebugInfo(pieces);
  return {
    image,
    debugInfo,
    flashBytes: countFlashBytes(image),
    ramBytes: ram.usedBytes,
    diagnostics,
  };
}

export function link({ project, framework, isBootloader = false }: LinkInput): LinkResult {
  const diagnostics: Diagnostic[] = [];
  const failure = { flashBytes: 0, ramBytes: 0, diagnostics };
  const units = [
    ...project.map((object) => new LinkUnit(object, 'project')),
    ...[...framework, FALLBACK_HANDLER].map((object) => new LinkUnit(object, 'framework')),
  ];
  try {
    return linkUnits(units, diagnostics, isBootloader) ?? failure;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    diagnostics.push(error.toDiagnostic());
    if (!(error instanceof OverflowError)) return failure;
    const kept = units
      .flatMap(({ pieces }) => pieces)
      .filter((one) => one.isLive && !one.mergedInto);
    const { memory, message } = error;
    return { ...failure, overflow: { memory, message, symbols: buildDebugInfo(kept).symbols } };
  }
}
