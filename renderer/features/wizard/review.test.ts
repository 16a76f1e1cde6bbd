import { describe, expect, it } from 'vitest';
import { SETTING_KEYS, settingAt, settingSchema } from '../../../shared/settings/setting-keys.ts';
import { parseSettings } from '../../../shared/settings/settings-text.ts';
import { completeSettings, SECRET_KEYS } from '../../../shared/settings/settings.ts';
import { changeSettingsText } from '../../../tests/support/settings.ts';
import { FIELDS, KEYS_SET_ELSEWHERE, pageOf } from './pages.ts';
import { type FieldEntries, entryOf, review } from './review.ts';
import { describeValue } from './wording.ts';

const saved = completeSettings();

describe("the wizard's pages", () => {
  it('give every setting one place, here or in another tool', () => {
    const placed = [...FIELDS.map(({ key }) => key), ...KEYS_SET_ELSEWHERE];
    expect(placed.sort()).toEqual([...SETTING_KEYS].sort());
  });

  it.each(FIELDS)('have the right control for $key', ({ key, choices, control }) => {
    const schema = settingSchema(key).toJSONSchema();
    expect(schema.description).toBeTruthy();
    expect(choices && Object.keys(choices)).toEqual(schema.enum);
    expect(control === 'secret').toBe(SECRET_KEYS.includes(key));
    if (schema.type === 'array') expect(control).toBeDefined();
  });
});

describe('review', () => {
  it('finds no change in values that are typed back as they were', () => {
    const entries = FIELDS.map(({ key }) => [key, entryOf(settingAt(saved, key))]);
    expect(review(saved, Object.fromEntries(entries))).toMatchObject({ settings: saved });
    expect(review(saved, Object.fromEntries(entries)).changes).toEqual({});
  });

  it('keeps text as text, and reads numbers', () => {
    const entries = { 'wifi.ssid': '123', 'uart.ports': ' 2', 'udp.bufferSizes': ['64', '8'] };
    const { changes, errors } = review(saved, entries);
    expect(changes).toEqual({ 'wifi.ssid': '123', 'uart.ports': 2, 'udp.bufferSizes': [64, 8] });
    expect(errors.size).toBe(0);
  });

  it.each<[string, FieldEntries]>([
    ['network.ip', { 'network.ip': '192.168.1' }],
    ['network.ip', { 'network.mask': '255.255.255.252' }],
    ['uart.ports', { 'uart.ports': '' }],
    ['uart.bufferSize', { 'uart.ports': '4', 'uart.bufferSize': '2000' }],
    ['udp.bufferSizes', { 'udp.bufferSizes': ['0'] }],
    ['udp', { 'udp.bufferSizes': ['6000'] }],
    ['tcp', { 'tcp.client.count': '16' }],
    ['wifi.type', { 'wifi.type': 'soft-ap' }],
  ])('refuses %s on a page, in the words of flyport config', (key, entries) => {
    const { changes, errors } = review(saved, entries);
    expect([...errors.keys()]).toEqual([key]);
    expect(() => changeSettingsText('{}', changes)).toThrow(`${key} ${errors.get(key)}`);
    expect(pageOf(key)).toBeDefined();
  });

  it.each<[string, FieldEntries]>([
    ['http.storage', { 'http.storage': 'external' }],
    ['http.upload', { 'http.upload': true }],
    ['tcp.http.count', { 'tcp.http.count': '0' }],
    ['tcp.http.txSize', { 'tcp.http.txSize': '15' }],
    ['network.ip', { 'network.ip': '192.168.1.1' }],
    ['network.mac', { 'network.mac': '00-00-00-00-00-00' }],
  ])('refuses a %s that cannot work, which a file may hold with a warning', (key, entries) => {
    const { changes, errors } = review(saved, { 'services.http': true, ...entries });
    expect([...errors.keys()]).toEqual([key]);
    expect(parseSettings(changeSettingsText('{}', changes)).warnings).toMatchObject([
      { severity: 'warning', message: `${key} ${errors.get(key)}` },
    ]);
  });

  it("lets a file's harmless conflict be, and a soft AP be its own gateway", () => {
    const stored = completeSettings({ network: { ip: '192.168.1.1' } });
    const { errors, warnings } = review(stored, { 'uart.ports': '2' });
    expect([[...errors.keys()], [...warnings.keys()]]).toEqual([[], ['network.ip']]);
    expect(review(stored, { board: 'wifi-g', 'wifi.type': 'soft-ap' }).warnings.size).toBe(0);
  });

  it('drops spaces around an address, but not around a network name', () => {
    const entries = { 'network.ip': '192.168.1.9 ', 'wifi.ssid': 'Shed ' };
    expect(review(saved, entries).changes).toEqual({ ...entries, 'network.ip': '192.168.1.9' });
  });

  it('reports several faults at once, and goes on adding up the budgets', () => {
    const entries = { 'network.ip': 'x', 'tcp.client.count': '16', 'wifi.security': 'wpa2' };
    const { settings, errors, warnings } = review(saved, entries);
    expect([...errors.keys()]).toEqual(['network.ip', 'tcp']);
    expect([...warnings.keys()]).toEqual(['wifi.security']);
    expect(settings.tcp.client.count).toBe(16);
  });
});

it('never spells out a key in the summary', () => {
  const field = FIELDS.find(({ key }) => key === 'wifi.key')!;
  expect(describeValue(field, 'open sesame')).toBe(describeValue(field, 'x'));
});
