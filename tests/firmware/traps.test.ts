import { describe, expect, it } from 'vitest';
import { STACK_BYTES } from '../../shared/settings/task.ts';
import { buildFirmware, startBoard } from '../support/firmware.ts';
import { forward, remote } from './remote.ts';

describe('a trap', () => {
  const start = remote({
    program: 'faults.c',
    calls: forward(
      'overrunOwnStack()',
      'overrunOtherStack()',
      'divideByZero(a)',
      'readOddAddress(0x1001)',
      'raiseUnhandledInterrupt()',
      'failOscillator()',
    ),
  });

  it.each([
    ['divideByZero', 'Math Error', ''],
    ['readOddAddress', 'Address Error', ''],
    ['raiseUnhandledInterrupt', 'Default', ''],
    ['failOscillator', 'Oscillator Fail', ''],
    ['overrunOwnStack', 'Stack Error', 'Task FLY overran its stack\r\n'],
    ['overrunOtherStack', 'Stack Error', 'Task greedy overran its stack\r\n'],
  ] as const)('in %s is printed, and the board restarts', async (fault, name, detail) => {
    const board = await start();
    board.allowTraps = true;
    board.begin(fault);
    expect(board.runUntil('Flyport starting...', 100)).toBe(
      `!!! ${name} interrupt handler !!!\r\n${detail}Flyport starting...`,
    );
  });

  it('of the stack shows a debugger which task overran', async () => {
    const board = await start();
    expect(() => board.call('overrunOtherStack')).toThrow(/calls\.c:\d+.*"greedy" overran/);
  });
});

it('task.stackBytes makes room for large locals, up to its limit', async () => {
  const task = `#include "taskFlyport.h"
    void FlyportTask() {
      char large[${STACK_BYTES.max - 1000}];
      memset(large, 'x', sizeof large);
      strcpy(large + sizeof large - 5, "fits");
      UARTWrite(1, large + sizeof large - 6);
    }`;
  const settings = { task: { stackBytes: STACK_BYTES.max - 1 } };
  const board = startBoard(await buildFirmware({ files: { 'taskFlyport.c': task }, settings }));
  expect(board.runUntil('xfits')).toContain('Flyport starting');
});
