import { expect, it, vi } from 'vitest';
import { udpPeer } from '../../../../tests/support/loopback.ts';
import {
  ip,
  plugScriptedBoard,
  startScriptedBoard,
} from '../../../../tests/support/scripted-board.ts';

it('carries datagrams through a forward, and each reply to the program that asked', async () => {
  const { net, board } = startScriptedBoard();
  const port = await net.forward(5000, 'udp');
  const peers = [await udpPeer(), await udpPeer()];
  peers[0].send(Buffer.alloc(1473), port);
  peers.forEach((peer, index) => peer.send(`from ${index}`, port));
  await net.until(() => board.datagrams.length === 2);
  for (const { source, sourcePort, destinationPort, data } of board.datagrams) {
    expect([source, destinationPort]).toEqual([ip('10.1.2.1'), 5000]);
    board.sendUdp(5000, '10.1.2.1', sourcePort, `re: ${data}`);
  }
  board.sendUdp(1234, '10.1.2.255', 5000, 'to all');
  await net.until(() => peers.every(({ heard }) => heard.length === 2));
  expect(peers[1].heard).toEqual([
    { text: 're: from 1', port },
    { text: 'to all', port },
  ]);
  expect(net.notices).toEqual([expect.stringContaining('at most 1472 bytes')]);
});

it('sends to a mapped host, whose replies come from the address and port that the board used', async () => {
  const peer = await udpPeer();
  const { net, board } = startScriptedBoard({
    hosts: { '10.0.0.5:123': `127.0.0.1:${peer.port}` },
  });
  for (const text of ['one', 'two']) board.sendUdp(4000, '10.0.0.5', 123, text);
  await net.until(() => peer.heard.length === 2);
  peer.send('back', peer.heard[0].port);
  await net.until(() => board.datagrams.length > 0);
  expect(peer.heard.map(({ text }) => text)).toEqual(['one', 'two']);
  expect(board.datagrams).toMatchObject([
    { source: ip('10.0.0.5'), sourcePort: 123, destinationPort: 4000 },
  ]);
  net.change({ hosts: {} });
  expect(net.status.connections).toMatchObject([
    { state: 'closed', bytesFromBoard: 6, bytesToBoard: 4 },
  ]);
});

it('carries broadcasts and multicasts both ways, where the user has said so', async () => {
  const peer = await udpPeer();
  const { net, board } = startScriptedBoard({
    hosts: { '255.255.255.255': '127.0.0.1', '239.1.2.3': '127.0.0.1' },
  });
  const groups = ['255.255.255.255', '10.1.2.255', '239.1.2.3', '239.9.9.9'];
  for (const group of groups) board.sendUdp(4000, group, peer.port, group);
  board.sendUdp(5353, '224.0.0.251', 5353, 'no news');
  await net.until(() => peer.heard.length === 3);
  expect(peer.heard.map(({ text }) => text).sort()).toEqual(groups.slice(0, 3).sort());
  expect(net.status.refusals).toMatchObject([{ host: '239.9.9.9' }]);

  const frames: Uint8Array[] = [];
  net.lan.captured.listen((frame) => frames.push(frame));
  peer.send('in', await net.forward(6000, 'udp', '239.129.2.3'));
  await net.until(() => board.datagrams.length > 0);
  expect(board.datagrams).toMatchObject([
    { destination: ip('239.129.2.3'), destinationPort: 6000 },
  ]);
  expect(Buffer.from(frames[0]).toString('hex', 0, 6)).toBe('01005e010203');
});

it('loses nothing while it is not yet sure of the address of the board', async () => {
  const peer = await udpPeer();
  const { net, board } = plugScriptedBoard({ hosts: { '10.0.0.5': '127.0.0.1' } });
  peer.send('early', await net.forward(5000, 'udp'));
  await net.until(() => net.status.connections.length > 0);
  board.sendUdp(4000, '10.0.0.5', peer.port, 'question');
  await net.until(() => peer.heard.length > 0);
  peer.send('answer', peer.heard[0].port);
  const texts = () =>
    board.datagrams
      .filter(({ destination }) => destination === board.address)
      .map(({ data }) => `${data}`);
  await net.until(() => texts().length === 2);
  expect(texts().sort()).toEqual(['answer', 'early']);
});

it("keeps the stack's own announcements inside an open LAN", () => {
  const { net, board } = startScriptedBoard({ access: 'open' });
  const lookUp = vi.spyOn(net.sockets, 'lookUp').mockRejectedValue(new Error('It got out.'));
  board.sendUdp(5353, '224.0.0.251', 5353, 'mDNS');
  board.sendUdp(2860, '255.255.255.255', 30303, 'announce');
  board.sendUdp(30303, '10.1.2.1', 30303, 'found');
  board.runFor(10);
  expect(lookUp).not.toHaveBeenCalled();
});
