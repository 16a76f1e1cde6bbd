import { expect, it } from 'vitest';
import { FlashImage } from '../../../shared/firmware/flash-image.ts';
import { ProgramMemory } from '../cpu/program-memory.ts';
import { type Memories, restoreState, saveState } from './saved-state.ts';

function imageOf(words: Record<number, number>) {
  const image = new FlashImage();
  for (const [address, word] of Object.entries(words)) image.set(Number(address), word);
  return image;
}

const image = imageOf({ 0x200: 1, 0x2abfe: 0x3e7f });
const flash = new ProgramMemory();
flash.load(image);
flash.load(imageOf({ 0x202: 0x123456, 0x2a000: 3, 0x2a800: 4 }));
const state = saveState(image, flash.words);
const wordsOf = ({ flash: restored }: Memories) =>
  [0x200, 0x202, 0x2a000, 0x2a800].map((at) => restored.get(at));

it('gives the same firmware back all that it wrote', () => {
  expect(wordsOf(restoreState(image, state, 'a.state'))).toEqual([1, 0x123456, 3, 4]);
});

it('gives other firmware the pages that a download leaves alone', () => {
  const other = imageOf({ 0x200: 2, 0x2abfe: 0x3e7f });
  expect(wordsOf(restoreState(other, state, 'a.state'))).toEqual([2, 0xffffff, 3, 4]);
});

it('takes an empty file for a new board', () => {
  expect(restoreState(image, new Uint8Array(), 'a.state').flash).toBe(image);
});

const text = Buffer.from(state).toString();
it.each([
  ['my notes', /not a saved state/],
  ['null', /not a saved state/],
  [text.replace('"version": 1', '"version": 2'), /version 2/],
  [text.replace(/"flash": ".{8}/, '"flash": "'), /damaged/],
  [text.replace('"memories"', '"other"'), /damaged/],
])('refuses a bad file (%#)', (content, message) => {
  expect(() => restoreState(image, Buffer.from(content), 'a.state')).toThrow(
    expect.objectContaining({
      message: expect.stringMatching(message),
      place: { file: 'a.state' },
    }),
  );
});
