import { describe, expect, it } from 'vitest';
import { formatDiagnostic, InputError } from '../diagnostic.ts';
import { SETTING_KEYS, settingAt, settingFromText } from './setting-keys.ts';
import { changeSettingsText } from '../../tests/support/settings.ts';
import { formatSettings, parseSettings } from './settings-text.ts';
import { completeSettings, settingsJsonSchema } from './settings.ts';

function refusal(action: () => unknown) {
  try {
    action();
  } catch (error) {
    if (error instanceof InputError) return formatDiagnostic(error.toDiagnostic());
    throw error;
  }
  return 'accepted';
}

describe('parseSettings', () => {
  it('gives a default for everything absent', () => {
    expect(parseSettings('{ "uart": { "ports": 2 } }')).toMatchObject({
      settings: {
        version: 1,
        board: 'wifi',
        services: { debugUart: true, rtcc: false },
        uart: { ports: 2, bufferSize: 256, debugBaud: 19200 },
      },
      warnings: [],
    });
  });

  it.each([
    [
      '{\n  "uart": { "ports": 5 }\n}',
      '2:22: error: uart.ports must be a whole number from 1 to 4',
    ],
    ['{"board": "gprs"}', '1:11: error: board must be one of wifi, wifi-g, ethernet, not "gprs"'],
    ['{"services": {"rtcc": "yes"}}', '1:23: error: services.rtcc must be true or false'],
    ['{"uart": 2}', '1:10: error: uart must be a group'],
    ['{"uart": {"ports": 4, "bufferSize": 2000}}', '1:37: error: uart.bufferSize must be at most'],
    ['{\n"board": "wifi"\n"uart": {}}', '3:1: error: not valid JSON: a comma'],
    ['{“board”: "wifi"}', '1:2: error: not valid JSON: names and text go in plain double quotes'],
    ['{"board": "wifi", "board": "ethernet"}', '1:19: error: board is given twice'],
    ['{"version": 2, "board": "new"}', '1:13: error: this project was saved by a newer'],
    ['[]', '1:1: error: the file must hold settings'],
    ['', '1:1: error: not valid JSON'],
  ])('names the place and the cause in %j', (text, message) => {
    expect(refusal(() => parseSettings(text))).toContain(`flyport.json:${message}`);
  });

  it('refuses endless nesting', () => {
    expect(refusal(() => parseSettings('['.repeat(200_000)))).toContain('nested too deeply');
  });

  it('warns of keys that would have no effect', () => {
    const text = '{"$schema": "x",\n"uart": {"prots": 2},\n"uart.ports": 3}';
    expect(parseSettings(text).warnings.map(formatDiagnostic)).toEqual([
      expect.stringMatching(/^flyport.json:2:10: warning: .*"uart.prots" \(known: uart.ports,/),
      expect.stringMatching(/^flyport.json:3:1: warning: .*nested/),
    ]);
  });
});

describe('changeSettingsText', () => {
  it('keeps other keys, comments and layout', () => {
    const text = '{\n\t// mine\n\t"notes": [1, 2],\n\t"uart": {\n\t\t"ports": 1,\n\t},\n}\n';
    expect(changeSettingsText(text, { 'uart.ports': 3 })).toBe(text.replace(': 1,', ': 3,'));
  });

  it('creates a missing group and merges into a present one', () => {
    const text = changeSettingsText('{"uart": {"ports": 2}}', {
      'services.rtcc': true,
      uart: { debugBaud: 9600 },
    });
    expect(JSON.parse(text)).toEqual({
      services: { rtcc: true },
      uart: { ports: 2, debugBaud: 9600 },
    });
  });

  it('can fix a bad value', () => {
    expect(changeSettingsText('{"board": 7}', { board: 'wifi-g' })).toBe('{"board": "wifi-g"}');
  });

  it.each([
    ['{}', { 'uart.ports': 0 }, 'error: uart.ports must be a whole number from 1 to 4, not 0'],
    ['{}', { '__proto__.x': 1 }, 'there is no setting'],
    ['{"version": 2}', { board: 'wifi' }, 'newer'],
    ['{}', { version: 2 }, 'cannot be set'],
    ['{"uart": 1}', { 'uart.ports': 2 }, 'uart must be a group'],
    ['{}', { uart: [] }, 'uart must be a group'],
    ['{"board": ', { board: 'wifi' }, 'not valid JSON'],
  ])('refuses in %s the change %j', (text, changes, message) => {
    expect(refusal(() => changeSettingsText(text, changes))).toContain(message);
  });

  it('takes back every value in the form in which it is printed', () => {
    const defaults = completeSettings();
    for (const key of SETTING_KEYS.filter((other) => other !== 'version')) {
      const value = settingAt(defaults, key);
      const typed = typeof value === 'object' ? JSON.stringify(value) : String(value);
      const text = changeSettingsText('{}', { [key]: settingFromText(key, typed) });
      expect(formatSettings(parseSettings(text).settings)).toBe(formatSettings(defaults));
    }
  });
});

it('describes the file in a JSON Schema that requires nothing', () => {
  const schema = settingsJsonSchema();
  expect(schema.required).toBeUndefined();
  expect(schema).toMatchObject({
    properties: {
      board: { enum: ['wifi', 'wifi-g', 'ethernet'] },
      uart: { properties: { ports: { type: 'integer', minimum: 1, maximum: 4, default: 1 } } },
    },
  });
});
