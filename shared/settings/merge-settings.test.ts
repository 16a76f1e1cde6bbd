import fc from 'fast-check';
import { parse } from 'jsonc-parser';
import { expect, it } from 'vitest';
import { withJsonValue } from './json-edits.ts';
import { mergeSettings } from './merge-settings.ts';
import { changeSettingsTexts, parseSettings } from './settings-text.ts';

const BASE = `{
  "board": "wifi",
  "bench": {
    "parts": [
      { "kind": "led", "id": "lamp", "pin": "p4" }, // By the door.
      { "kind": "potentiometer", "id": "knob", "pin": "p23", "value": 50 }
    ]
  }
}
`;
const [lamp, knob] = parseSettings(BASE).settings.bench.parts;
const written = (changes) => changeSettingsTexts({ text: BASE }, changes).text;
const TURNED = written({ 'bench.parts': [lamp, { ...knob, value: 80 }] });

it('writes no more than the value of a knob that was turned', () => {
  expect(TURNED).toBe(BASE.replace('50', '80'));
});

it.each([
  ['another key', '"board": "wifi",', '"board": "ethernet", // Mine.'],
  ['another part', '"pin": "p4"', '"pin": "p4", "color": "green"'],
  ['the same part', '"id": "knob"', '"id": "knob", "label": "Speed"'],
  ['text that is no JSON yet', '"board": "wifi",', '"board": "wifi",\n  "uart": { "po'],
])('keeps a turned knob and an edit of %s', (_, old, typed) => {
  expect(mergeSettings(BASE, BASE.replace(old, typed), TURNED)).toBe(TURNED.replace(old, typed));
});

it('keeps what both sides have added at the same place, or taken away', () => {
  const mine = written({ 'uart.ports': 2, 'bench.parts': [lamp, knob, { ...lamp, id: 'a' }] });
  const theirs = written({ 'uart.bufferSize': 64, 'bench.parts': [knob, { ...lamp, id: 'b' }] });
  expect(parse(mergeSettings(BASE, mine, theirs)!)).toMatchObject({
    uart: { ports: 2, bufferSize: 64 },
    bench: { parts: [{ id: 'knob' }, { id: 'a' }, { id: 'b' }] },
  });
});

it("keeps another program's comment", () => {
  const theirs = BASE.replace('{', '{ // Theirs.');
  expect(mergeSettings(BASE, TURNED, theirs)).toBe(TURNED.replace('{', '{ // Theirs.'));
});

it.each([
  ['two values for one setting', BASE.replace('50', '10')],
  ['a change to a part that was removed', written({ 'bench.parts': [lamp] })],
  ['half-typed text on the same line', BASE.replace('50', '50, "la')],
])('leaves %s to the user', (_, mine) => {
  expect(mergeSettings(BASE, mine, TURNED)).toBeUndefined();
});

it('turns any value into any other, in any layout', () => {
  const name = fc.constantFrom('a', 'b', 'c', 'd');
  const part = fc.record({ id: name, x: fc.nat(2), y: fc.nat(2) }, { requiredKeys: ['id'] });
  const member = fc.oneof(
    fc.nat(2),
    fc.subarray(['a', 'b', 'c']),
    fc.uniqueArray(part, { selector: ({ id }) => id }),
    fc.dictionary(name, fc.nat(2)),
  );
  const value = fc.dictionary(name, member);
  const layout = fc.constantFrom(
    (json) => JSON.stringify(json),
    (json) => JSON.stringify(json, null, 2),
    (json) => JSON.stringify(json, null, 2).replace(/([^[{,])\n/g, '$1, // Note.\n'),
  );
  fc.assert(
    fc.property(value, value, layout, (from, to, format) => {
      const errors = [];
      const text = withJsonValue(format(from), [], to);
      expect([parse(text, errors, { allowTrailingComma: true }), errors]).toEqual([to, []]);
    }),
    { seed: 1, numRuns: 300 },
  );
});
