import { expect, it } from 'vitest';
import { buildFirmware } from '../support/firmware.ts';
import { startNetwork } from '../support/network.ts';
import { forward, remote } from './remote.ts';

const CALLS = ['UARTWrite', 'printf', 'puts'];
const PLACES = ['a task', 'a suspended scheduler', 'a critical section', 'an interrupt'];
const start = remote({
  program: 'writers.c',
  calls: forward('interruptWriter(a, b)', 'stopWriter(a)'),
  settings: { uart: { debugBaud: 57_600 } },
});

async function linesOf(call: string, place: string) {
  const board = await start();
  board.begin('interruptWriter', CALLS.indexOf(call), PLACES.indexOf(place));
  const text = board.runUntil('result=0\n', 200);
  return text.split('\n').slice(0, -2);
}

it.each([
  ...PLACES.map((place) => ['UARTWrite', place]),
  ...['printf', 'puts'].flatMap((call) => PLACES.slice(0, 2).map((place) => [call, place])),
])('%s stays whole when %s writes too', async (call, place) => {
  const lines = await linesOf(call, place);
  expect(lines.toSorted()).toEqual([...'bf'].flatMap((letter) => Array(8).fill(letter.repeat(20))));
  expect(lines.map(([letter]) => letter).join('')).toMatch(/bf+b/);
});

it.each(PLACES.slice(2))('%s does not wait for a printf, and no byte is lost', async (place) => {
  expect((await linesOf('printf', place)).join('')).toHaveLength(2 * 8 * 20);
});

it.each([
  ['suspended', /^b{20}\nf{20}\nresult=$/],
  ['deleted', /^b{1,19}f{20}\nresult=$/],
])('a writer that is %s does not keep the port', async (fate, output) => {
  const board = await start();
  board.begin('stopWriter', Number(fate === 'deleted'));
  expect(board.runUntil('result=', 30)).toMatch(output);
});

it("a message of the framework waits for the end of the program's line", async () => {
  const line = 'This line is long enough to be under way when the address arrives. '.repeat(2);
  const task = `#include "taskFlyport.h"\nvoid FlyportTask() { printf("%s|", "${line}"); }`;
  const firmware = await buildFirmware({ board: 'ethernet', files: { 'taskFlyport.c': task } });
  const net = startNetwork(firmware);
  expect(await net.until('192.168.1.100')).toContain(`${line}|\r\nNew IP Address: 192.168.1.100`);
});
