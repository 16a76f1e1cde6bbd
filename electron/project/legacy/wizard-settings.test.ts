import fc from 'fast-check';
import { expect, it } from 'vitest';
import { InputError } from '../../../shared/diagnostic.ts';
import { settingsSchema } from '../../../shared/settings/settings.ts';
import {
  HARDWARE_HEADER,
  STACK_HEADER,
  UDP_HEADER,
  WIFI_HEADER,
} from '../../../tests/support/old-project.ts';
import { readWizardSettings } from './wizard-settings.ts';

const SOURCES = {
  stack: STACK_HEADER,
  wifi: WIFI_HEADER,
  udp: UDP_HEADER,
  hardware: HARDWARE_HEADER,
};
type Name = keyof typeof SOURCES;

function read(changed: Partial<typeof SOURCES> = {}) {
  const headers = Object.entries({ ...SOURCES, ...changed }).map(([file, source]) => [
    file,
    { file, source },
  ]);
  return readWizardSettings('wifi-g', Object.fromEntries(headers));
}

const names = fc.constantFrom(...(Object.keys(SOURCES) as Name[]));

it('gives valid settings or an error with its place, whatever is done to a header', () => {
  const pieces = [
    '',
    '"',
    '\\',
    '/*',
    '//',
    '\n',
    '#if ',
    '#endif',
    '{',
    '}',
    '(',
    ',',
    '9',
    '\0',
    '-',
  ];
  const edit = fc.tuple(fc.nat(), fc.nat(12), fc.constantFrom(...pieces));
  const property = fc.property(names, fc.array(edit, { maxLength: 4 }), (name, edits) => {
    const source = edits.reduce((text, [position, length, piece]) => {
      const at = position % text.length;
      return text.slice(0, at) + piece + text.slice(at + length);
    }, SOURCES[name]);
    try {
      const { settings, diagnostics } = read({ [name]: source });
      expect(settingsSchema.safeParse(settings).success).toBe(true);
      for (const { severity, line } of diagnostics) {
        if (severity === 'error') expect(line).toBeGreaterThan(0);
      }
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      expect(error.place).toMatchObject({ file: name, line: expect.any(Number) });
    }
  });
  fc.assert(property, { seed: 7, numRuns: 400 });
});

it('never passes in silence over a value that is spoilt', () => {
  const clean = read();
  for (const [name, source] of Object.entries(SOURCES)) {
    for (const { index, 0: start } of source.matchAll(/^#define \w+[ \t]+(?=[^/\s])/gm)) {
      const at = index + start.length;
      const spoilt = read({ [name]: `${source.slice(0, at)}@${source.slice(at)}` });
      if (spoilt.diagnostics.length === 0) expect(spoilt.settings, start).toEqual(clean.settings);
      else expect(spoilt.diagnostics[0].severity, start).toBe('error');
    }
  }
});

it('refuses macros that multiply, and conditions without end', () => {
  const doubling = Array.from({ length: 60 }, (_, n) => `#define M${n} M${n + 1}+M${n + 1}\n`);
  const { diagnostics } = read({ hardware: `${doubling.join('')}#define UART_PORTS M0` });
  expect(diagnostics[0].message).toContain('too long');
  expect(() => read({ udp: '#if 1\n'.repeat(10_000) })).toThrow('nested too deeply');
});
