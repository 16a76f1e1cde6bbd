import { expect, test } from 'vitest';
import { MAX_WAITING_BYTES, OutputQueue } from './output-queue.ts';

function slowTerminal() {
  const drawn = [];
  const pending = [];
  const queue = new OutputQueue((data, onDrawn) => {
    drawn.push(typeof data === 'string' ? data.trim() : data[0]);
    pending.push(onDrawn);
  });
  const catchUp = () => {
    while (pending.length > 0) pending.shift()();
  };
  return { queue, drawn, catchUp };
}

test('waits for the terminal and keeps the order', () => {
  const { queue, drawn, catchUp } = slowTerminal();
  for (const byte of [1, 2, 3]) queue.push(Uint8Array.of(byte));
  expect(drawn).toEqual([1]);
  catchUp();
  queue.push(Uint8Array.of(4));
  expect(drawn).toEqual([1, 2, 3, 4]);
});

test('a flood loses its oldest part, and says how much', () => {
  const { queue, drawn, catchUp } = slowTerminal();
  const half = MAX_WAITING_BYTES / 2;
  for (const byte of [1, 2, 3, 4, 5, 6]) queue.push(new Uint8Array(half).fill(byte));
  catchUp();
  expect(drawn).toEqual([1, `[${3 * half} bytes were skipped]`, 5, 6]);
});
