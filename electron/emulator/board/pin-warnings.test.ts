import { expect, test } from 'vitest';
import { linkSources } from '../../../tests/support/assembly.ts';
import { BoardRig } from '../../../tests/support/board-rig.ts';

const messages = (rig: BoardRig) => rig.warned.map(({ message }) => message);

function pinsWarnedOf(body: string) {
  const source = `.text\n.global __reset\n__reset:\n${body.replaceAll(';', '\n')}\nbra __reset\n`;
  const rig = new BoardRig('wifi', linkSources({ 'test.s': source }).image);
  rig.run(5000);
  return rig.warned.map(({ pin, kind }) => `p${pin} ${kind}`);
}

test.each([
  ['btsc PORTF,#3; nop', [5]],
  ['btst PORTD,#9', [9]],
  ['mov PORTF,w2; lsr w2,#4,w3; and w3,#1,w0', [2]],
  ['mov #PORTD,w1; mov [w1],w0; mov #1,w2; sl w2,#11,w2; and w2,w0,w0', [11]],
  ['mov #PORTF,w1; mov #0x40,w2; and w2,[w1],w0', [7]],
  ['mov #0x18,w0; and PORTF,WREG', [5, 2]],
  ['mov.b PORTD+1,WREG; ze w0,w4; and #2,w4', [9]],
  ['bset CNPU5,#7; btsc PORTF,#3; nop', []],
  ['btst PORTB,#2; btst PORTB,#8', []],
  ['bset PORTF,#5; mov PORTF,w0; mov #0xfffe,w1; and w0,w1,w0', []],
  ['mov PORTF,w0; clr w0; btst w0,#3', []],
])('`%s` reads the floating pins %j', (body, pins) => {
  expect(pinsWarnedOf(body)).toEqual(pins.map((pin) => `p${pin} floating`));
});

test('an interrupt input that is left floating', () => {
  const rig = new BoardRig();
  rig.routeInput('INT2', 5);
  rig.routeInput('INT3', 2);
  rig.set('CNPU2', { CN17PUE: 1 });
  rig.run(16_000_000);
  expect(messages(rig)).toEqual([expect.stringMatching(/^p5 feeds INT2, but nothing drives it/)]);
});

test('an output against a source, once, also when it is a PWM that nobody watches', () => {
  const rig = new BoardRig();
  rig.drivePin(4, 0);
  rig.set('TRISF', { TRISF5: 0 });
  expect(rig.warned).toEqual([]);
  for (const LATF5 of [1, 0, 1]) rig.set('LATF', { LATF5 });
  rig.routeOutput('OC1', 6);
  rig.write('OC1R', 100);
  rig.set('OC1CON1', { OCTSEL: 7, OCM: 6 });
  rig.drivePin(6, 1);
  expect(rig.warned).toMatchObject([4, 6].map((pin) => ({ pin, kind: 'contention' })));
});

test('a voltage above full scale, or none, when it is converted', () => {
  const rig = new BoardRig();
  rig.setAdcVolts(1, 2.5);
  rig.setAdcVolts(2, 2.048);
  rig.setAdcVolts(3, 3);
  rig.set('AD1CON2', { VCFG: 3, CSCNA: 1, SMPI: 3 });
  rig.write('AD1CSSL', 0xc041);
  rig.set('AD1CON1', { ADON: 1, SSRC: 7, ASAM: 1 });
  rig.run(1000);
  expect(messages(rig)).toEqual([
    expect.stringMatching(/^p18 is being measured, but nothing is connected/),
    "p23 is at 2.5 V, above the ADC's full scale of 2.048 V. It reads 1023.",
  ]);
});

test('5 V on a pin that does not take it', () => {
  const rig = new BoardRig();
  rig.setPinVolts(5, 5);
  rig.setPinVolts(17, 5);
  expect(rig.warned).toMatchObject([{ pin: 17, kind: 'over-voltage' }]);
});
