import { expect, it } from 'vitest';
import { forward, remote } from './remote.ts';

const start = remote({
  program: 'default-events.c',
  calls: forward(
    'OnConnectionTempLost(WF_EVENT_CONNECTION_TEMPORARILY_LOST, a)',
    'OnConnectionReestablished(WF_EVENT_CONNECTION_REESTABLISHED, a)',
  ),
});

// The framework reconnects in the radio's place, so nothing on the LAN brings these two about.
it("the callbacks for the radio's own reconnection print their lines", async () => {
  const board = await start();
  board.call('OnConnectionTempLost', 1);
  expect(board.output).toContain('Event: Connection Temporarily Lost -- eventInfo = 1\r\n');
  board.call('OnConnectionReestablished', 1);
  expect(board.output).toContain('Event: Connection Reestablished\r\n');
});
