import fc from 'fast-check';
import { expect, test } from 'vitest';
import { changeSettingsText } from '../../tests/support/settings.ts';
import { BOARD_IDS } from '../boards/board-id.ts';
import { findIoPin } from '../boards/pins.ts';
import { InputError } from '../diagnostic.ts';
import { describeBoardChange, notesOn } from '../settings/pin-notes.ts';
import { parseSettings } from '../settings/settings-text.ts';
import { completeSettings } from '../settings/settings.ts';
import { editPlan, groupPins, GROUPS } from './edit-plan.ts';
import { functionsOf, PIN_FUNCTIONS } from './pin-functions.ts';
import { misfits, plannedPins, planProblems } from './plan.ts';

const TAKEN = new Set(['on']);
const edited = (plan, ...edits) =>
  edits.reduce((current, edit) => editPlan('wifi', current, edit, TAKEN), plan);

test('a pin offers only what it can do', () => {
  const offers = (pin) => functionsOf(findIoPin('ethernet', pin)).map(({ name }) => name);
  const plain = ['in', 'inup', 'indown', 'out', 'outhigh'];
  expect(offers(27)).toEqual(plain);
  expect(offers(1)).toEqual([...plain, 'I2C_SCL']);
  expect(offers(7)).toContain('UART2RX');
  expect(offers(7)).not.toContain('PWM1');
  expect(offers(23)).toEqual(expect.arrayContaining(['analog', 'PWM9', 'IC9']));
});

test.each([
  [
    { pin: 'p7', function: 'UART2TX' },
    /only inputs can be .* works on p2, p4, p5, p6, p8, .* or p25$/,
  ],
  [{ pin: 'p21', function: 'SPI_IN' }, /not remappable\. SPI_IN works on p2, p4, p5, p6, p7,/],
  [{ pin: 'p5', function: 'analog' }, /no ADC channel\. analog works on p18, p20, p23 or p25$/],
  [{ pin: 'p5', function: 'I2C_SDA' }, /cannot move I2C\. I2C_SDA works on p3$/],
  [{ pin: 'p22', function: 'out' }, /p22 is the GND pin/],
  [{ pin: 'p27', label: 'X' }, /Flyport Wi-Fi has no pin p27/],
  [{ pin: 'constructor', function: null }, /has no pin constructor/],
  [{ pin: 'p5', function: 'UART5RX' }, /no pin function "UART5RX"/],
  [{ place: 'CAN' }, /no group "CAN" \(known: UART2/],
  ...['2x', 'a b', 'é', '', 'x*/', 'a\n'].map((label) => [{ pin: 'p5', label }, /is no C name/]),
  [{ pin: 'p5', label: 'switch' }, /keyword of C/],
  [{ pin: 'p5', label: '_T1IF' }, /belong to the compiler/],
  [{ pin: 'p5', label: 'on' }, /a name in the framework; try ON_PIN/],
  [{ pin: 'p5', label: 'LED' }, /already names p19/],
  [{ pin: 'p5', label: 'x'.repeat(32) }, /at most 31/],
])('%j is refused', (edit, reason) => {
  expect(() => edited({ p19: { label: 'LED' } }, edit)).toThrow(reason);
});

test('a signal moves with its label, and a plain mode can be on many pins', () => {
  const plan = { p4: { function: 'out' }, p5: { function: 'UART2RX', label: 'GPS' } };
  expect(edited(plan, { pin: 'P9', function: 'uart2rx' }, { pin: 'p6', function: 'out' })).toEqual({
    p4: { function: 'out' },
    p6: { function: 'out' },
    p9: { function: 'UART2RX', label: 'GPS' },
  });
  expect(edited({ ...plan, p9: { label: 'B' } }, { pin: 'p9', function: 'UART2RX' }).p5).toEqual({
    label: 'GPS',
  });
});

test('groups go on free pins, sparing the LEDs, the analog pins and the programmer', () => {
  const plan = edited(
    { p2: { label: 'MINE' } },
    ...Object.keys(GROUPS).map((place) => ({ place })),
  );
  expect(
    Object.entries(plan)
      .map(([pin, given]) => `${pin} ${given.function}`)
      .join(', '),
  ).toBe(
    'p1 I2C_SCL, p2 undefined, p3 I2C_SDA, p4 UART4TX, p5 UART2TX, p6 UART4RX, p7 UART2RX, ' +
      'p8 SPICLKOUT, p9 UART3TX, p10 SPI_OUT, p11 UART3RX, p12 SPI_IN, p14 outhigh',
  );
  expect(edited({}, { place: 'SPI' }, { remove: 'spi' })).toEqual({});
  expect(() => edited({ p3: { function: 'out' } }, { place: 'I2C' })).toThrow(
    'no pin is free for I2C_SDA. Clear p3',
  );
});

test('a group avoids the pins that have parts on them', () => {
  expect(editPlan('wifi', {}, { place: 'UART2' }, TAKEN, ['p2', 'p7'])).toEqual({
    p5: { function: 'UART2TX' },
    p9: { function: 'UART2RX' },
  });
});

test.each([
  ['its customary pin', {}, 'p14'],
  ['another pin', { p14: { function: 'in' } }, 'p7'],
])('the SPI stays placed when its select on %s is renamed', (_, plan, pin) => {
  const renamed = edited(plan, { place: 'SPI' }, { pin, label: 'CARD' });
  expect(renamed[pin].function).toBe('outhigh');
  expect(groupPins('wifi', renamed, 'SPI')).toBeDefined();
  expect(edited(renamed, { place: 'SPI' })).toEqual(renamed);
});

test("taking a group off keeps the user's labels, and their own outputs", () => {
  const labelled = edited(
    {},
    { place: 'UART2' },
    { place: 'SPI' },
    { pin: 'p2', label: 'GPS' },
    { pin: 'p14', label: 'CARD' },
  );
  expect(edited(labelled, { remove: 'UART2' }, { remove: 'SPI' })).toEqual({
    p2: { label: 'GPS' },
    p14: { label: 'CARD' },
  });
  const relay = { p14: { function: 'outhigh', label: 'RELAY' } };
  expect(edited(relay, { place: 'SPI' }, { remove: 'SPI' })).toEqual(relay);
});

test('a UART without a buffer is a warning about the file, which says what would fit', () => {
  const text = '{ "uart": { "bufferSize": 3000 }, "pins": { "p7": { "function": "UART2RX" } } }';
  expect(parseSettings(text).warnings).toMatchObject([
    { message: expect.stringContaining('uart.bufferSize to 2972 or less, and uart.ports to 2') },
  ]);
});

test('any edit gives a plan that fits and survives the file, or is refused', () => {
  const edit = fc.oneof(
    fc.record({ place: fc.constantFrom(...Object.keys(GROUPS)) }),
    fc.record({
      pin: fc.integer({ min: 0, max: 35 }).map((number) => `p${number}`),
      function: fc.constantFrom(null, ...PIN_FUNCTIONS.map(({ name }) => name)),
      label: fc.constantFrom(undefined, undefined, null, 'A', 'B', 'SPI_SELECT', 'if'),
    }),
  );
  const edits = fc.array(edit, { minLength: 20, maxLength: 30 });
  const property = fc.property(fc.constantFrom(...BOARD_IDS), edits, (board, list) => {
    let [plan, text] = [{}, '{}'];
    for (const next of list) {
      try {
        plan = editPlan(board, plan, next, TAKEN);
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
      expect([...planProblems(plan), ...misfits(board, plan)]).toEqual([]);
      text = changeSettingsText(text, { pins: plan });
    }
    expect(parseSettings(text).settings.pins).toEqual(plan);
  });
  fc.assert(property, { seed: 3, numRuns: 20 });
});

test('the file refuses conflicts at their line, and keeps the comments of other pins', () => {
  const text =
    '{ "pins": {\n  // The pump\n  "p4": { "function": "PWM1" },\n  "p6": { "function": "PWM1" }\n} }';
  expect(() => parseSettings(text)).toThrow(
    expect.objectContaining({
      message: expect.stringContaining('pins.p6 is refused: PWM1 is already on p4'),
      place: expect.objectContaining({ line: 4 }),
    }),
  );
  const fixed = changeSettingsText(text, {
    pins: { p4: { function: 'PWM1' }, p5: { label: 'A' } },
  });
  expect(fixed).toContain('// The pump');
  expect(fixed).not.toContain('p6');
});

test('a change of board lists what no longer fits', () => {
  const plan = {
    p5: { function: 'in' },
    p11: { function: 'in' },
    p30: { function: 'out', label: 'FAN' },
  };
  expect(describeBoardChange(completeSettings({ board: 'ethernet', pins: plan }), 'wifi')).toEqual([
    'p30 (Output "FAN") does not fit: the Flyport Wi-Fi has no pin p30',
  ]);
  expect(describeBoardChange(completeSettings({ pins: plan }), 'ethernet')).toEqual([
    'p11 does not take 5 V on the Flyport Ethernet',
  ]);
  const bench = { parts: [{ kind: 'led', id: 'lamp', pin: 'p31' }], trace: ['p5', 'p32'] };
  expect(describeBoardChange(completeSettings({ board: 'ethernet', bench }), 'wifi')).toEqual([
    "the bench's lamp is not connected: the Flyport Wi-Fi has no pin p31",
    'p32 is not traced: the Flyport Wi-Fi has no such pin',
  ]);
  expect(edited(plan, { pin: 'p30', function: null, label: null })).not.toHaveProperty('p30');
});

test.each([
  ['p15', 'out', 'warning', /programmer's line\. Debug output no longer reaches/],
  ['p5', 'UART1RX', 'warning', /no longer hears the terminal/],
  ['p23', 'PWM1', 'warning', /ADCVal\(1\) no longer measures/],
  ['p5', 'UART3RX', 'warning', /set uart\.ports to 3/],
  ['p4', 'PWM2', 'note', /Timer2 above 244 Hz/],
])('%s as %s is explained', (name, wanted, severity, words) => {
  const settings = completeSettings({ pins: { [name]: { function: wanted } } });
  const planned = plannedPins('wifi', settings.pins).find(({ pin }) => pin.name === name);
  expect(notesOn(planned, settings)).toContainEqual({
    severity,
    message: expect.stringMatching(words),
  });
});
