import { describe, expect, it } from 'vitest';
import { formatDiagnostic } from '../diagnostic.ts';
import { bufferBudget, tcpBudget } from './budgets.ts';
import { changeSettingsTexts, formatSettings, parseSettings } from './settings-text.ts';
import { completeSettings } from './settings.ts';

const change = (changes: Record<string, unknown>) => changeSettingsTexts({ text: '{}' }, changes);
const warningsOf = (...texts: [string, string?]) =>
  parseSettings(...texts).warnings.map(formatDiagnostic);

describe('the network settings', () => {
  it('join an open access point with DHCP at first', () => {
    expect(completeSettings()).toMatchObject({
      network: { dhcp: true },
      wifi: { type: 'infrastructure', security: 'open' },
    });
  });

  it.each([
    [{ 'network.ip': '192.168.1' }, 'network.ip must be four numbers'],
    [{ 'network.ip': '192.168.1.256' }, 'network.ip must be four numbers'],
    [{ 'network.ip': '192.168.01.5' }, 'network.ip must be four numbers'],
    [{ 'network.ip': '224.0.0.1' }, "network.ip must be a host's address"],
    [{ 'network.ip': '192.168.1.255' }, 'is the broadcast address'],
    [{ 'network.ip': '10.0.0.4', 'network.mask': '255.255.255.252' }, 'names the network'],
    [{ 'network.mask': '255.0.255.0' }, 'network.mask must be a run of one bits'],
    [{ 'network.mask': '255.255.255.255' }, 'network.mask must be a run of one bits'],
    [{ 'network.mask': '0.0.0.0' }, 'network.mask must be a run of one bits'],
    [{ 'network.gateway': '127.0.0.1' }, "network.gateway must be a host's address"],
    [{ 'network.dns': 8 }, 'network.dns must be text'],
    [{ 'network.mac': '01:00:5E:00:00:01' }, 'multicast'],
    [{ 'network.mac': '02:00:00' }, 'six hexadecimal pairs'],
    [{ 'network.hostName': 'my board' }, 'network.hostName must be 1 to 15'],
    [{ 'network.hostName': 'x'.repeat(16) }, 'network.hostName must be 1 to 15'],
    [{ 'wifi.ssid': 'é'.repeat(17) }, 'wifi.ssid must be 1 to 32 bytes long (this has 34)'],
    [{ 'wifi.channels': [1, 15] }, 'wifi.channels must be a list'],
    [{ 'wifi.channels': [6, 6] }, 'wifi.channels must be a list'],
    [{ 'wifi.channels': ['6'] }, 'must be a list of different channels'],
    [{ 'wifi.type': 'soft-ap' }, 'only the wifi-g board'],
    [{ wifi: { type: 'adhoc', security: 'wpa2' } }, 'in an ad hoc network'],
    [{ wifi: { security: 'wpa2', key: 'short' } }, /8 to 63 ASCII .* for wpa2$/],
    [{ wifi: { security: 'wep104', key: '0102030405' } }, '26 hexadecimal digits'],
    [{ wifi: { security: 'wep40', key: '0102030405,0102030406', wepKeyIndex: 2 } }, 'a key for'],
    [{ 'tcp.client.rxSize': 0 }, 'tcp.client.rxSize must be a whole number from 1'],
    [{ 'tcp.client.txSize': 605 }, 'tcp sockets must fit in 8100 bytes, but take 1 more'],
    [{ 'udp.bufferSizes': [5889] }, 'fit in 6144 bytes, but take 1 more (udp 5889, uart 256)'],
    [{ 'udp.bufferSizes': [0] }, 'udp.bufferSizes must be a list'],
  ])('refuse %j', (changes, message) => {
    expect(() => change(changes)).toThrow(message);
  });

  it('may fill both budgets to the byte', () => {
    const { text } = change({ 'tcp.client.txSize': 604, udp: { sockets: 2, bufferSizes: [5838] } });
    const { settings } = parseSettings(text);
    expect([tcpBudget(settings).usedBytes, bufferBudget(settings).usedBytes]).toEqual([8100, 6144]);
  });

  it('warn of a gateway out of reach and of a missing key', () => {
    const { text } = change({ network: { dhcp: false, ip: '10.0.0.5' }, 'wifi.security': 'wpa' });
    expect(warningsOf(text)).toEqual([
      expect.stringContaining('network.gateway 192.168.1.1 is outside the network of 10.0.0.5'),
      expect.stringContaining('wifi.security is wpa, but wifi.key is not set'),
    ]);
  });
});

describe('a key', () => {
  const wifi = { security: 'wpa2', key: 'open "sesame"' } as const;

  it('is kept apart from the other settings, and read with them', () => {
    const { text, secretsText } = change({ wifi });
    expect(JSON.parse(text)).toEqual({ wifi: { security: 'wpa2' } });
    expect(parseSettings(text, secretsText)).toMatchObject({ settings: { wifi }, warnings: [] });
    expect(formatSettings(completeSettings({ wifi }))).not.toContain('sesame');
    expect(change({ 'wifi.key': '' }).secretsText).toBeUndefined();
  });

  it('works in flyport.json with a warning, and leaves it when set', () => {
    const text = JSON.stringify({ wifi });
    expect(warningsOf(text)).toEqual([expect.stringContaining('would be published')]);
    expect(changeSettingsTexts({ text }, { 'wifi.key': 'another one' }).text).not.toContain('key');
  });

  it('has faults reported in its own file', () => {
    const text = '{"wifi": {"security": "wpa"}}';
    const place = { file: 'flyport.secrets.json', line: 2 };
    for (const secrets of ['{"wifi":\n{"key": "x"}}', '{"wifi":\n']) {
      expect(() => parseSettings(text, secrets)).toThrow(
        expect.objectContaining({ place: expect.objectContaining(place) }),
      );
    }
    expect(warningsOf('{}', '{"board": "ethernet"}')).toEqual([
      expect.stringMatching(/^flyport.secrets.json:1:2: .*board belongs in flyport.json/),
    ]);
  });
});
