import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { describe, expect, it, onTestFinished } from 'vitest';
import type { TestBoard } from '../../support/firmware.ts';
import { BOARDS, networkFirmware } from './rig.ts';

const PAYLOAD = createHash('shake128', { outputLength: 100 * 1024 })
  .update('seed')
  .digest();
const ROUGH = { lossPercent: 10, reorderPercent: 10 };
const STEP_MS = 10;
const TCP_PURPOSE_DEFAULT = 9;

async function listen() {
  const server = createServer().listen(0, '127.0.0.1');
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  const accepted = once(server, 'connection').then(([socket]) => socket as Socket);
  return { port: (server.address() as AddressInfo).port, accepted };
}

/** Sends the payload, closes once it has all come back, and waits for the board to close too. */
async function echoed(socket: Socket, payload: Buffer) {
  const chunks: Buffer[] = [];
  let length = 0;
  socket.write(payload);
  for await (const chunk of socket) {
    chunks.push(chunk);
    if ((length += chunk.length) >= payload.length) socket.end();
  }
  return Buffer.concat(chunks);
}

/**
 * Unlike `net.during`, this does not hold the board to real time while Node answers. Recovering
 * from the losses takes a minute of emulated time, and neither end has a time limit on the other.
 */
async function atFullSpeed<Result>(board: TestBoard, work: Promise<Result>) {
  let isOver = false;
  const stop = () => void (isOver = true);
  work.then(stop, stop);
  onTestFinished(stop);
  while (!isOver) {
    board.runFor(STEP_MS);
    await nextTurn();
  }
  return work;
}

describe.each(BOARDS)("TCP on the %s board, with Node's sockets", (id) => {
  const firmware = networkFirmware(id);

  it('serves 100 KB intact through loss and reordering, and then the next client', async () => {
    const { rig, net } = await firmware.onLan();
    rig.call('startEcho', rig.call('TCPServerOpen', '7'));
    const port = await net.forward(7);
    net.change(ROUGH);
    for (const payload of [PAYLOAD, Buffer.from('again')]) {
      const back = await atFullSpeed(rig.board, echoed(connect(port, '127.0.0.1'), payload));
      expect(back.equals(payload)).toBe(true);
    }
  });

  it('finds a server by name and carries 100 KB intact through loss and reordering', async () => {
    const { port, accepted } = await listen();
    const { rig, net } = await firmware.onLan({ hosts: { 'echo.test': '127.0.0.1' }, seed: 2 });
    net.change(ROUGH);
    const socket = rig.call('TCPGenericOpen', 'echo.test', 1, String(port), TCP_PURPOSE_DEFAULT);
    rig.call('startEcho', socket);
    const work = accepted.then((peer) => echoed(peer, PAYLOAD));
    expect((await atFullSpeed(rig.board, work)).equals(PAYLOAD)).toBe(true);
    expect([rig.call('TCPisConn', socket), rig.board.chips.faults]).toEqual([0, []]);
  });

  it('does not reach a host that is not mapped', async () => {
    const { port, accepted } = await listen();
    let isReached = false;
    void accepted.then(() => (isReached = true));
    const { rig, net } = await firmware.onLan();
    for (const host of ['localhost', '127.0.0.1', 'unmapped.test']) {
      const socket = rig.call('TCPClientOpen', host, String(port));
      await net.runFor(300);
      expect(rig.call('TCPisConn', socket)).toBe(0);
      rig.call('TCPClientClose', socket);
    }
    expect(net.status.refusals).toContainEqual(
      expect.objectContaining({ host: 'unmapped.test', port }),
    );
    expect(isReached).toBe(false);
  });
});
