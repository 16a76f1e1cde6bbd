import fc from 'fast-check';
import { expect, it } from 'vitest';
import { FlashImage } from '../../../shared/firmware/flash-image.ts';
import { decodeInstruction } from '../../../shared/pic24/instructions.ts';
import { REGISTERS } from '../../../shared/pic24/registers.ts';
import { Board } from '../board/board.ts';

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

it.each([
  ['random instructions', anyInstruction],
  ['random writes to registers', registerWrite],
])('keeps time through %s, and gives the same run twice', (_, piece) => {
  const program = fc.array(piece, { minLength: 400, maxLength: 400 });
  for (const pieces of fc.sample(program, { seed: 24, numRuns: 12 })) {
    const image = new FlashImage();
    // Every vector leads back into the program, so a trap is not the end of it.
    for (let address = 4; address < 0x200; address += 2) image.set(address, 0x200 + address);
    pieces.flat().forEach((word, index) => image.set(0x200 + 2 * index, word));
    const [first, second] = [1000, 77].map((step) => {
      const { processor } = new Board('wifi', image);
      for (let at = step; at < CYCLES; at += step) processor.runUntil(at);
      processor.runUntil(CYCLES);
      expect(processor.time.now - CYCLES).toBeLessThan(8);
      return [processor.time.now, processor.instructions, processor.data.join()];
    });
    expect(second).toEqual(first);
  }
});
