/** Drives programs/wifi.c on the virtual LAN. */
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { connect } from 'node:net';
import { expect, onTestFinished } from 'vitest';
import type { WirelessNetwork } from '../../shared/network/wireless.ts';
import type { Firmware, TestBoard } from '../support/firmware.ts';
import { type NetworkOptions, startNetwork } from '../support/network.ts';

export const program = readFileSync(new URL('programs/wifi.c', import.meta.url), 'utf8');
export const [NOT_CONNECTED, CONNECTING, CONNECTED, STOPPING, TURNED_OFF, SCANNING] = [
  0, 1, 2, 5, 6, 7,
];
export const JOINED = 'Event: Connection Successful\r\n';
export const failed = (reason: number) => `Event: Connection Failed  -- eventInfo = ${reason}\r\n`;
export const lost = (reason: number) =>
  `Event: Connection Permanently Lost -- eventInfo = ${reason}\r\n`;

export const PASSPHRASE = 'correct horse';
export const network = (
  ssid: string,
  security: WirelessNetwork['security'],
  key: string,
  channel: number,
) => ({ ssid, security, key, channel, signalPercent: 100 - 10 * channel }) as const;
export const networks = [
  network('Open "é" \\', 'open', '', 1),
  network('Short', 'wep', 'fiver', 2),
  network('Long', 'wep', 'thirteen char', 3),
  network('Old', 'wpa', PASSPHRASE, 4),
  network('N'.repeat(32), 'wpa2', PASSPHRASE, 5),
];
export const [open, wep40, wep104, wpa, wpa2] = networks.map(({ ssid }) => ssid);
export const hex = (key: string | Uint8Array) => Buffer.from(key).toString('hex');

/** Unless the test says otherwise, it fails if a chip has had anything to report. */
export async function start(
  firmware: Firmware,
  options: NetworkOptions = {},
  beforeStart?: (board: TestBoard) => void,
) {
  const net = startNetwork(firmware, { networks, acceptsAnyNetwork: false, ...options });
  const { board } = net;
  board.processor.onUnmodelled((what) => board.chips.faults.push(what));
  onTestFinished(() => expect(board.chips.faults).toEqual([]));
  beforeStart?.(board);
  await net.until('ready\n');
  let port: number | undefined;

  async function call(command: string) {
    board.send(Buffer.from(`${command}\n`));
    await net.until('<');
    const printed = (await net.until('>')).slice(0, -1);
    return { printed, status: Number(await net.until('\n')) };
  }
  async function attempt(ssid: string, mode = 0, key: string | Uint8Array = '', index = 0) {
    await call(`n${ssid}`);
    await call(`k${mode}${index}${hex(key)}`);
    return call('c0');
  }
  async function join(...profile: Parameters<typeof attempt>) {
    const { printed } = await attempt(...profile);
    await net.until(JOINED, 4000);
    return printed;
  }
  async function expectEcho() {
    await net.until(() => board.readVariable('DHCPAssigned') === 1);
    await call('e');
    await expectAnswer();
  }
  async function expectAnswer() {
    const socket = connect((port ??= await net.forward(7)), '127.0.0.1').end('an odd length');
    const [reply] = await net.during(once(socket, 'data'));
    socket.destroy();
    expect(String(reply)).toBe('an odd length');
  }
  const status = () => board.readVariable('WFStatus');
  return { net, board, call, attempt, join, expectEcho, expectAnswer, status };
}
