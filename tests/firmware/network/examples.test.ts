import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { type AddressInfo, connect } from 'node:net';
import { text } from 'node:stream/consumers';
import { expect, it, onTestFinished } from 'vitest';
import { readExample } from '../../../electron/project/examples.ts';
import type { BoardId } from '../../../shared/boards/board-id.ts';
import { buildFirmware } from '../../support/firmware.ts';
import { type NetworkOptions, startNetwork } from '../../support/network.ts';

async function startExample(name: string, board: BoardId, options?: NetworkOptions) {
  const { files, settings } = await readExample(name);
  return startNetwork(
    await buildFirmware({ files: Object.fromEntries(files), settings, board }),
    options,
  );
}

it('tcp-server answers one client after another', async () => {
  const net = await startExample('tcp-server', 'wifi');
  await net.until('Listening');
  const port = await net.forward(2000);
  for (const [command, level] of [
    ['on', 1],
    ['off', 0],
  ]) {
    const answer = await net.during(text(connect(port, '127.0.0.1').end(`${command}\r\n`)));
    expect(answer).toMatch(new RegExp(`^Hello .*\r\nYou said: ${command}\r\n$`));
    expect(net.board.pinLevel(19)).toBe(level);
  }
});

it('tcp-client prints a page', async () => {
  const page = 'A line of the page.\n'.repeat(40);
  const server = createServer((_, response) => response.end(page)).listen(0, '127.0.0.1');
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  const hosts = { 'example.com:80': `127.0.0.1:${(server.address() as AddressInfo).port}` };
  const net = await startExample('tcp-client', 'ethernet', { hosts });
  expect(await net.until('Done.')).toContain(`\r\n\r\n${page}`);
});

it('udp echoes and broadcasts', async () => {
  const host = createSocket('udp4').bind(0, '127.0.0.1');
  onTestFinished(() => void host.close());
  await once(host, 'listening');
  const hosts = { '255.255.255.255:5001': `127.0.0.1:${host.address().port}` };
  const net = await startExample('udp', 'wifi-g', { hosts });
  await net.until('Listening');
  host.send('hello', await net.forward(5000, 'udp'), '127.0.0.1');
  const next = async () => String((await net.during(once(host, 'message')))[0]);
  expect([await next(), await next()]).toEqual(['hello', 'ADC 1 reads 0\r\n']);
});
