import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';
import { describe, expect, it, onTestFinished } from 'vitest';
import { BOARDS, networkFirmware } from './rig.ts';

const PAYLOAD = createHash('shake128', { outputLength: 100 * 1024 })
  .update('seed')
  .digest();
const ROUGH = { lossPercent: 10, reorderPercent: 10 };
const TRANSFER_MS = 900_000;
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

describe.each(BOARDS)("TCP on the %s board, with Node's sockets", (id) => {
  const firmware = networkFirmware(id);

  it('serves 100 KB intact through loss and reordering, and then the next client', async () => {
    const { rig, net } = await firmware.onLan();
    rig.call('startEcho', rig.call('TCPServerOpen', '7'));
    const port = await net.forward(7);
    net.change(ROUGH);
    for (const payload of [PAYLOAD, Buffer.from('again')]) {
      const back = await net.during(echoed(connect(port, '127.0.0.1'), payload), TRANSFER_MS);
      expect(back.equals(payload)).toBe(true);
    }
  }, 600_000);

  it('finds a server by name and carries 100 KB intact through loss and reordering', async () => {
    const { port, accepted } = await listen();
    const { rig, net } = await firmware.onLan({ hosts: { 'echo.test': '127.0.0.1' }, seed: 2 });
    net.change(ROUGH);
    const socket = rig.call('TCPGenericOpen', 'echo.test', 1, String(port), TCP_PURPOSE_DEFAULT);
    rig.call('startEcho', socket);
    const work = accepted.then((peer) => echoed(peer, PAYLOAD));
    expect((await net.during(work, TRANSFER_MS)).equals(PAYLOAD)).toBe(true);
    expect([rig.call('TCPisConn', socket), rig.board.chips.faults]).toEqual([0, []]);
  }, 600_000);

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
