import { beforeAll, expect, it } from 'vitest';
import { buildFirmware, startBoard, type Firmware } from '../../../tests/support/firmware.ts';

const SOURCE = `#include "taskFlyport.h"
#include <assert.h>
int zero;
int descend(int depth) { volatile char frame[40]; frame[0] = depth; return descend(depth + 1) + frame[0]; }
void FlyportTask() {
  char choice, text[20];
  while (UARTBufferSize(1) == 0) {}
  UARTRead(1, &choice, 1);
  sprintf(text, "%d", choice);
  if (choice == 'm') zero = 100 / zero;
  if (choice == 'f') sprintf(text, "%s", (char *)0x5000);
  if (choice == 's') descend(0);
  assert(choice != 'a');
  assert(choice != 'b');
  if (choice == 'x') abort();
  if (choice == 'y') abort();
  while (1) {}
}`;

let firmware: Firmware;
beforeAll(async () => {
  firmware = await buildFirmware({ files: { 'taskFlyport.c': SOURCE } });
});

it.each([
  [
    'in the project',
    'm',
    /^taskFlyport.c:10:\d+: error: math error trap in FlyportTask\(\): division/,
  ],
  [
    'in the framework',
    'f',
    /^taskFlyport.c:11:\d+: error: address error .*0x5000.*\nframework\/.*note/,
  ],
  [
    'on the stack',
    's',
    /^taskFlyport.c:4.*error: stack error .*the task "FLY" overran its stack[^]*note: raise the setting task.stackBytes/,
  ],
  [
    'of an assertion',
    'a',
    /^taskFlyport.c:13:3: error: assertion failed in FlyportTask\(\): choice != 'a'$/,
  ],
  ['of the next assertion', 'b', /^taskFlyport.c:14:3: error: assertion failed .*'b'$/],
  ['that aborts', 'x', /^taskFlyport.c:15:\d+: error: abort\(\) was called in FlyportTask\(\)$/],
  ['that aborts elsewhere', 'y', /^taskFlyport.c:16:\d+: error: abort/],
])('reports a fault %s', (_, choice, report) => {
  const board = startBoard(firmware);
  board.allowTraps = true;
  board.send(choice);
  board.runWhile(() => !board.trap, 2000);
  expect(board.trap?.report).toMatch(report);
});
