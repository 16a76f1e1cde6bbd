import { expect, it } from 'vitest';
import type { WirelessNetwork } from '../../../shared/network/wireless.ts';
import { Link } from './link.ts';
import type { Credentials } from './medium.ts';

const IEEE: WirelessNetwork = {
  ssid: 'IEEE',
  security: 'wpa2',
  key: 'password',
  channel: 3,
  signalPercent: 50,
};
/** The first test vector of IEEE 802.11i, H.4.2. */
const IEEE_KEY = Buffer.from(
  'f42c6fc52df0ebef9ebb4b90b38a5f902e83fe1b135a70e23aed762e9710a12e',
  'hex',
);
const phrase = (text: string): Credentials => ({
  security: 'wpa-auto',
  key: Buffer.from(text),
  isPassphrase: true,
});

function radio(networks = [IEEE]) {
  const link = new Link(true);
  const events: unknown[] = [];
  link.attach({
    receive: (frame) => events.push(frame.length),
    onNetworkLost: (cause) => events.push(cause),
  });
  link.change({ networks });
  const join = (ssid: string, credentials: Credentials, channels?: number[]) => {
    const outcome = link.join({ ssid: Buffer.from(ssid), credentials, channels });
    return 'failure' in outcome ? outcome.failure : Buffer.from(outcome.network.ssid).toString();
  };
  return { link, events, join };
}

it("accepts the firmware's own network, which scans then find, unless told not to", () => {
  const { link, join } = radio();
  expect(join('Café "7"', phrase('anything at all'))).toBe('Café "7"');
  expect(link.scan().map(({ ssid }) => Buffer.from(ssid).toString())).toEqual(['Café "7"', 'IEEE']);
  link.change({ acceptsAnyNetwork: false });
  expect(join('Café "7"', phrase('anything at all'))).toBe('not-found');
  expect(link.scan()).toHaveLength(1);
});

it('checks the security, key and channel of a listed network', () => {
  const wep: WirelessNetwork = { ...IEEE, ssid: 'old', security: 'wep', key: '6162636465' };
  const { link, join } = radio([IEEE, wep]);
  expect(join('IEEE', phrase('password'))).toBe('IEEE');
  expect(join('IEEE', { security: 'wpa2', key: IEEE_KEY, isPassphrase: false })).toBe('IEEE');
  expect(join('', phrase('password'))).toBe('IEEE');
  expect(join('old', { security: 'wep', key: Buffer.from('abcde') })).toBe('old');
  expect(join('IEEE', { security: 'open' })).toBe('security-mismatch');
  expect(join('IEEE', phrase('password'), [1, 6])).toBe('not-found');
  expect(join('IEEE', phrase('passw0rd'))).toBe('wrong-key');
  expect(link.status).toMatchObject({
    isUp: false,
    rejection: { ssid: 'IEEE', failure: 'wrong-key' },
  });
});

it('passes frames only while joined, and tells why the network was lost', () => {
  const { link, events, join } = radio();
  link.deliver(new Uint8Array(100));
  join('IEEE', phrase('password'));
  link.deliver(new Uint8Array(20));
  link.change({ accessPointOn: false });
  link.deliver(new Uint8Array(100));
  expect(link.scan()).toEqual([]);
  link.change({ accessPointOn: true });
  join('IEEE', phrase('password'));
  link.change({ networks: [{ ...IEEE, key: 'another one' }] });
  expect(events).toEqual([60, 'beacons-stopped', 'deauthenticated']);
});

it('tells of the cable only when it changes', () => {
  const link = new Link(false);
  const changes: boolean[] = [];
  link.attach({ receive() {}, onCableChange: (plugged) => changes.push(plugged) });
  for (const cablePlugged of [true, false, false, true]) link.change({ cablePlugged });
  expect(changes).toEqual([false, true]);
});
