import { expect, it } from 'vitest';
import { BareClock, record } from '../../../../tests/support/scripted-board.ts';
import { ACK, FIN, RST, type Segment, SYN } from '../packets/tcp.ts';
import { TCP_PROBLEM, type TcpConnection } from './connection.ts';
import { RECEIVE_WINDOW_BYTES } from './receiver.ts';
import { TcpStack } from './tcp-stack.ts';

/** Both sides start just short of where sequence numbers wrap. */
const START = 2 ** 32 - 4;

/** A connection that a board has opened. Numbers count from each side's SYN. */
function open({ window = 1000, maxSegmentBytes = 4 } = {}) {
  const clock = new BareClock();
  const sent: Segment[] = [];
  const connections: TcpConnection[] = [];
  const stack = new TcpStack(
    clock.time,
    (segment) => sent.push(segment),
    () => START / 2 ** 32,
    (connection) => connections.push(connection),
  );
  const receive = (flags: number, at: number, ack: number, text = '', rest = {}) =>
    stack.receive({
      ...{ source: 1, sourcePort: 1, destination: 2, destinationPort: 2, window, flags },
      sequence: (START + at) >>> 0,
      acknowledgment: (START + ack) >>> 0,
      data: Buffer.from(text),
      ...rest,
    });
  const take = () =>
    sent.splice(0).map(({ sequence, acknowledgment, flags, data }) => {
      const mark = flags & RST ? 'RST' : flags & SYN ? 'SYN' : flags & FIN ? 'FIN' : `${data}`;
      return `${(sequence - START) | 0} ack ${(acknowledgment - START) | 0} ${mark}`.trim();
    });
  receive(SYN, 0, 0, '', { maxSegmentBytes });
  const [connection] = connections;
  const seen = record(connection);
  receive(SYN, 0, 0);
  expect(take()).toEqual(['0 ack 1 SYN', '0 ack 1 SYN']);
  receive(ACK, 1, 1);
  return { clock, sent, connection, connections, seen, receive, take };
}

it('puts early, repeated and overlapping segments in order', () => {
  const { seen, receive, take } = open();
  receive(ACK | FIN, 7, 1, 'gh');
  receive(ACK, 1, 1, 'abc');
  receive(ACK, 1, 1, 'abc');
  expect(seen.hasEnded).toBe(false);
  receive(ACK, 3, 1, 'cdef');
  expect(take()).toEqual(['1 ack 1', '1 ack 4', '1 ack 4', '1 ack 10']);
  expect(seen).toMatchObject({ data: Buffer.from('abcdefgh'), hasEnded: true });
});

it("keeps to the board's segment size and window, and probes a closed one for as long as it answers", () => {
  const { clock, connection, seen, receive, take } = open({ window: 8 });
  connection.write(Buffer.from('abcdefghij'));
  expect(take()).toEqual(['1 ack 1 abcd', '5 ack 1 efgh']);
  for (let count = 0; count < 100; count++) {
    receive(ACK, 1, 9, '', { window: 0 });
    clock.runFor(2000);
  }
  expect(new Set(take())).toEqual(new Set(['9 ack 1 i']));
  receive(ACK, 1, 9);
  expect(take()).toEqual(['9 ack 1 ij']);
  expect(seen.isClosed).toBe(false);
});

it('sends again after duplicate acknowledgments or silence, and gives up at last', () => {
  const { clock, connection, seen, receive, take } = open();
  connection.write(Buffer.from('abcdef'));
  const flight = take();
  receive(ACK, 1, 1);
  receive(ACK, 1, 1);
  expect(take()).toEqual(flight);
  receive(ACK, 1, 5);
  clock.runFor(300);
  expect(take()).toEqual(['5 ack 1 ef']);
  clock.runFor(70_000);
  expect(take().at(-1)).toBe('7 ack 1 RST');
  expect(seen.problem).toBe(TCP_PROBLEM.silent);
});

it('closes its window while the reader is paused, and announces its opening', () => {
  const { sent, connection, seen, receive } = open();
  connection.setPaused(true);
  receive(ACK, 1, 1, 'x'.repeat(RECEIVE_WINDOW_BYTES + 10));
  expect([sent.at(-1)!.window, seen.data.length]).toEqual([0, 0]);
  connection.setPaused(false);
  expect([sent.at(-1)!.window, seen.data.length]).toEqual([
    RECEIVE_WINDOW_BYTES,
    RECEIVE_WINDOW_BYTES,
  ]);
});

it('closes each direction by itself, and still acknowledges a repeated FIN', () => {
  const { connection, seen, receive, take } = open();
  connection.end();
  receive(ACK, 1, 2, 'late');
  expect(seen).toMatchObject({ data: Buffer.from('late'), isClosed: false });
  receive(ACK | FIN, 5, 2);
  receive(ACK | FIN, 5, 2);
  expect(take()).toEqual(['1 ack 1 FIN', '2 ack 5', '2 ack 6', '2 ack 6']);
  expect(seen).toMatchObject({ isClosed: true, problem: '' });
});

it('takes a reset only within its window, and resets what comes after', () => {
  const { seen, receive, take } = open();
  receive(RST, 100_000, 0);
  expect(seen.isClosed).toBe(false);
  receive(RST, 1, 0);
  expect(seen.problem).toBe(TCP_PROBLEM.reset);
  receive(ACK, 1, 1, 'x');
  expect(take()).toEqual([expect.stringMatching(/^1 .* RST$/)]);
});

it('makes way for a board that was reset and uses the same ports', () => {
  const { connections, seen, receive } = open();
  receive(ACK, 1, 1, 'x');
  receive(SYN, 0, 0);
  expect(seen.isClosed).toBe(true);
  expect(connections).toHaveLength(2);
});
