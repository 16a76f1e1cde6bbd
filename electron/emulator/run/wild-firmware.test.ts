import fc from 'fast-check';
import { expect, it } from 'vitest';
import { FlashImage } from '../../../shared/firmware/flash-image.ts';
import { decodeInstruction } from '../../../shared/pic24/instructions.ts';
import { REGISTERS } from '../../../shared/pic24/registers.ts';
import { linkProgram } from '../../../tests/support/processor-rig.ts';
import { stateOf } from '../../../tests/support/processor-state.ts';
import { Board } from '../board/board.ts';
import { Translator } from '../cpu/translate/translator.ts';

const CYCLES = 20_000;
const MOV_LITERAL = 0x200000;
const MOV_TO_FILE = 0x880000;

const anyInstruction = fc
  .noBias(fc.nat(0xffffff))
  .filter((word) => decodeInstruction(word) !== undefined)
  .map((word) => [word]);
const registerWrite = fc
  .noBias(fc.tuple(fc.nat(0xffff), fc.nat(REGISTERS.length - 1)))
  .map(([value, index]) => [
    MOV_LITERAL | (value << 4),
    MOV_TO_FILE | ((REGISTERS[index].address >> 1) << 4),
  ]);

/** Interpreted and translated, in steps of different lengths. Gives the share that was translated. */
function runBothWays(image: FlashImage) {
  const [plain, fast] = [1000, 377].map((step, translates) => {
    const { processor } = new Board('wifi', image);
    processor.translator = translates ? new Translator(processor.core, 3) : undefined;
    for (let at = step; at < CYCLES; at += step) processor.runUntil(at);
    processor.runUntil(CYCLES);
    expect(processor.time.now - CYCLES).toBeLessThan(8);
    return processor;
  });
  expect(stateOf(fast)).toEqual(stateOf(plain));
  return fast.translator!.instructions / fast.instructions;
}

it.each([
  ['random instructions', anyInstruction],
  ['random writes to registers', registerWrite],
])('keeps time through %s, and gives the same run translated', (_, piece) => {
  const program = fc.array(piece, { minLength: 400, maxLength: 400 });
  for (const pieces of fc.sample(program, { seed: 24, numRuns: 8 })) {
    const image = new FlashImage();
    // Every vector leads back into the program, so a trap is not the end of it.
    for (let address = 4; address < 0x200; address += 2) image.set(address, 0x200 + address);
    pieces.flat().forEach((word, index) => image.set(0x200 + 2 * index, word));
    runBothWays(image);
  }
});

it('gives the same run translated when the buses are driven and polled at random', () => {
  // SPI1 as the radio's master at 2 cycles a bit, and the parallel port with 4 cycles to a byte.
  const setUp = `mov #0x800, w0 | mov w0, RPOR10 | mov #7, w0 | mov w0, RPOR13
    mov #19, w0 | mov w0, RPINR20 | bclr TRISG, #9 | mov #0x13b, w0 | mov w0, SPI1CON1
    bset SPI1STAT, #15 | mov #0x208, w0 | mov w0, PMMODE | mov #0x8b23, w0 | mov w0, PMCON`;
  const noted = (register: string) => `mov ${register}, w0 | rlnc w1, w1 | add w0, w1, w1`;
  const poll = (register: string) => Array(6).fill(noted(register)).join(' | ');
  const step = fc.constantFrom(
    ...[1, 2, 3].map(() => `mov SPI1BUF, w2 | mov w1, SPI1BUF | ${poll('SPI1STAT')}`),
    ...['mov w1, SPI1BUF', 'bclr IFS0, #10', 'bclr SPI1STAT, #6', 'btg SPI1CON2, #0'],
    ...['mov w1, PMDIN1', 'btg PMMODE, #3', 'btg PMMODE, #13', 'btg PMCON, #15', 'nop'],
    ...['SPI1STAT', 'SPI1BUF', 'PMMODE', 'PMDIN1', 'IFS0', 'IFS2'].map(noted),
    `mov.b WREG, PMDIN1 | nop | mov PMMODE, w3 | mov PMMODE, w4 | sub w3, w4, w3 | add w3, w1, w1`,
  );
  const program = fc.array(fc.noBias(step), { minLength: 12, maxLength: 12 });
  const shares = fc
    .sample(program, { seed: 7, numRuns: 16 })
    .map((steps) =>
      runBothWays(linkProgram(`${setUp} | again: ${steps.join(' | ')} | bra again`).image),
    );
  // The interpreter takes more where alarms keep the bursts short.
  expect(shares.filter((share) => share > 0.8).length).toBeGreaterThan(4);
});
