import { expect, it } from 'vitest';
import { changeSettingsText } from '../../tests/support/settings.ts';
import { findIoPin } from '../boards/pins.ts';
import { parseSettings } from '../settings/settings-text.ts';
import { type Part, PART_KINDS, pinsOf } from './part.ts';
import { describePinUse, proposePart } from './wiring.ts';

const parse = (...parts: unknown[]) => parseSettings(JSON.stringify({ bench: { parts } }));
const led = { kind: 'led', id: 'a', pin: 'p4' };

it.each([
  [[{ ...led, pin: 'p22' }], /parts.0.pin must be an I\/O pin \(p1, .* or p34\), not "p22"/],
  [[{ ...led, kind: 'potentiometer' }], 'must be an analog pin (p18, p20, p23 or p25), not "p4"'],
  [[{ ...led, kind: 'laser' }], /kind must be led, button, .* not "laser"/],
  [
    [{ ...led, colour: 'red' }],
    'parts.0 has no setting "colour" (known: kind, id, label, pin, color',
  ],
  [[7], 'parts.0 must be a part in { }'],
  [[led, led], 'parts.1 cannot be wired: another part has the id a'],
  [
    [
      { ...led, kind: 'switch' },
      { ...led, kind: 'button', id: 'b' },
    ],
    'a also drives p4',
  ],
  [[{ kind: 'eeprom', id: 'a', sda: 'p1' }], 'both of its leads are on p1'],
  [
    [
      { kind: 'eeprom', id: 'a', model: '24C16' },
      { kind: 'eeprom', id: 'b', address: 0x57 },
    ],
    'a already answers 0x57',
  ],
])('refuses %j', (parts, reason) => {
  expect(() => parse(...parts)).toThrow(reason);
});

it('keeps and names the parts that another board cannot take', () => {
  const text = JSON.stringify({ board: 'ethernet', bench: { parts: [{ ...led, pin: 'p30' }] } });
  expect(parseSettings(text).warnings).toEqual([]);
  const { settings, warnings } = parseSettings(changeSettingsText(text, { board: 'wifi' }));
  expect(settings.bench.parts).toHaveLength(1);
  expect(warnings).toMatchObject([
    {
      file: 'flyport.json',
      message: "the bench's a is not connected: the Flyport Wi-Fi has no pin p30",
    },
  ]);
});

it('puts no part on a pin that the board lacks, but lets one stay there', () => {
  const misfit = { ...led, pin: 'p30' };
  expect(() => changeSettingsText('{}', { 'bench.parts': [misfit] })).toThrow(
    'a cannot be wired: the Flyport Wi-Fi has no pin p30',
  );
  const text = JSON.stringify({ bench: { parts: [misfit] } });
  expect(changeSettingsText(text, { 'bench.parts': [misfit, { ...led, id: 'b' }] })).toContain(
    '"b"',
  );
});

it('proposes parts that fit together, on pins that start-up leaves ready, until none is left', () => {
  const parts: Part[] = [];
  const kinds = [...PART_KINDS, 'eeprom', ...Array(3).fill('potentiometer')];
  for (const kind of kinds) parts.push(proposePart(kind, 'wifi', parts)!);
  expect(parse(...parts).settings.bench.parts).toEqual(parts);
  expect(parts.slice(0, 5).flatMap(pinsOf)).toEqual(['p4', 'p2', 'p5', 'p23', 'p6']);
  expect(proposePart('potentiometer', 'wifi', parts)).toBeUndefined();
});

it('proposes a pin that the plan means for the part, and none that it uses otherwise', () => {
  const plan = {
    p2: { function: 'UART2TX', label: 'GPS' },
    p5: { label: 'MINE' },
    p6: { function: 'out' },
    p20: { function: 'analog' },
  };
  const kinds = ['button', 'led', 'potentiometer'] as const;
  const parts = kinds.map((kind) => proposePart(kind, 'wifi', [], plan)!);
  expect(parts.flatMap(pinsOf)).toEqual(['p7', 'p6', 'p20']);
  const uses = [2, 6, 23].map((pin) => describePinUse(findIoPin('wifi', pin)!, plan, parts));
  expect(uses).toEqual([
    'planned: UART2 transmit "GPS"',
    'planned: Output · has LED',
    'ADC channel 1',
  ]);
});
