import { expect, it } from 'vitest';
import { FlashImage } from '../../../../shared/firmware/flash-image.ts';
import { tcpClient, tcpServer, udpPeer } from '../../../../tests/support/loopback.ts';
import { record, startScriptedBoard } from '../../../../tests/support/scripted-board.ts';
import { likelyPorts } from './port-finder.ts';

it('says that a port is in use, takes it once it is free, and gives it up again', async () => {
  const { port, close } = await tcpServer();
  const { net } = startScriptedBoard();
  const forwards = [{ protocol: 'tcp', hostPort: port, boardPort: 80 } as const];
  await net.lan.change({ forwards });
  expect(net.status.forwards[0].problem).toBe(
    `Cannot forward TCP port ${port} of 127.0.0.1: the port is in use.`,
  );
  close();
  await net.lan.change({ forwards });
  expect(net.status.forwards).toEqual([{ ...forwards[0], isAutomatic: false, openPort: port }]);
  await net.lan.change({ forwards: [] });
  const client = tcpClient(port);
  await net.until(() => client.isClosed);
  expect(client.error).toBe('ECONNREFUSED');
});

it('forwards the ports that the board turns out to use, unseen by its servers and by captures', async () => {
  // Both are taken on this machine, so that the forwards have to go elsewhere.
  const [{ port: tcpPort }, { port: udpPort }] = [await tcpServer(), await udpPeer()];
  const { net, board } = startScriptedBoard({ likelyPorts: [1, tcpPort, udpPort] });
  const frames: Uint8Array[] = [];
  net.lan.captured.listen((frame) => frames.push(frame));
  let clients = 0;
  board.runFor(10_000);
  board.servers.set(tcpPort, (connection) => {
    connection.onOpen = () => clients++;
    record(connection, { echoes: true });
  });
  await net.until(() => net.status.forwards.length > 0);
  expect([clients, frames.length]).toEqual([0, 0]);

  board.sendUdp(udpPort, '255.255.255.255', 9, 'here');
  const client = tcpClient(net.status.forwards[0].openPort!);
  client.socket.end('found');
  await net.until(() => client.isClosed && net.status.forwards.length === 2);
  expect(`${client.data}`).toBe('found');
  expect(net.status.forwards).toMatchObject([
    { protocol: 'tcp', boardPort: tcpPort, isAutomatic: true },
    { protocol: 'udp', boardPort: udpPort, isAutomatic: true },
  ]);
});

it("takes the numbers among a firmware's strings for likely ports", () => {
  const image = new FlashImage();
  const strings = Buffer.from('x2050\0' + '99999\0' + '10.0.0.77\0');
  for (let at = 0; at < strings.length; at += 2) image.set(0x400 + at, strings.readUInt16LE(at));
  const copied = Buffer.from('41234\0');
  for (const index of [0, 1]) image.set(0x800 + 2 * index, copied.readUIntLE(3 * index, 3));
  const ports = likelyPorts(image);
  expect(ports).toEqual(expect.arrayContaining([80, 2050, 41234]));
  expect(ports.filter((port) => [77, 9999, 99999].includes(port))).toEqual([]);
});
