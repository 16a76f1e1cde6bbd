import { expect, test } from 'vitest';
import { BoardRig } from '../../../tests/support/board-rig.ts';

function converter(control: Record<string, number>, sequence: Record<string, number> = {}) {
  const rig = new BoardRig();
  rig.set('AD1CON2', { VCFG: 3, ...sequence });
  rig.set('AD1CON3', { SAMC: 15, ADCS: 16 });
  rig.set('AD1CHS', { CH0SA: 14, CH0SB: 15 });
  rig.setAdcVolts(1, 1.024);
  rig.setAdcVolts(2, 0.2);
  rig.setAdcVolts(3, 0.4);
  rig.setAdcVolts(4, 0.6);
  rig.set('AD1CON1', { SSRC: 7, ADON: 1, ...control });
  return rig;
}

function convert(rig: BoardRig) {
  rig.set('AD1CON1', { SAMP: 1 });
  rig.cyclesUntil('ADC1');
  return rig.read('ADC1BUF0');
}

const buffer = (rig: BoardRig, places: string) =>
  [...places].map((place) => rig.read(`ADC1BUF${place}`));

test('a conversion takes SAMC + 12 TAD', () => {
  const rig = converter({ SAMP: 1 });
  expect(rig.cyclesUntil('ADC1')).toBe(27 * 17);
  expect([rig.read('ADC1BUF0'), rig.field('AD1CON1', 'DONE')]).toEqual([512, 1]);
  expect(rig.cyclesUntil('ADC1', 2000)).toBe(Infinity);
});

test('by hand, the voltage is the one at the moment that SAMP is cleared', () => {
  const rig = converter({ SSRC: 0, SAMP: 1 });
  rig.run(1000);
  rig.setAdcVolts(1, 2);
  rig.set('AD1CON1', { SAMP: 0 });
  rig.setAdcVolts(1, 0);
  expect([rig.cyclesUntil('ADC1'), rig.read('ADC1BUF0')]).toEqual([12 * 17, 1000]);
});

test('formats, references and limits', () => {
  const rig = converter({});
  rig.setAdcVolts(1, 0.512);
  const formats = [0, 1, 2, 3].map((FORM) => {
    rig.set('AD1CON1', { FORM });
    return convert(rig);
  });
  expect(formats).toEqual([0x0100, 0xff00, 0x4000, 0xc000]);
  rig.set('AD1CON1', { FORM: 0 });
  rig.setAdcVolts(1, 2.475);
  expect(convert(rig)).toBe(1023);
  rig.set('AD1CON2', { VCFG: 0 });
  expect(convert(rig)).toBe(768);
});

test('a scan fills the buffer and interrupts after SMPI + 1 conversions', () => {
  const rig = converter({ ADON: 0 }, { CSCNA: 1, SMPI: 3 });
  rig.write('AD1CSSL', 0x80c0);
  rig.set('AD1CON1', { ADON: 1, ASAM: 1 });
  expect(rig.cyclesUntil('ADC1')).toBe(4 * 27 * 17);
  expect(buffer(rig, '0123')).toEqual([300, 200, 100, 300]);
});

test('alternate inputs and the two half buffers', () => {
  const rig = converter({ ASAM: 1 }, { ALTS: 1, BUFM: 1, SMPI: 1 });
  rig.cyclesUntil('ADC1');
  expect([buffer(rig, '0189'), rig.field('AD1CON2', 'BUFS')]).toEqual([[512, 100, 0, 0], 1]);
  rig.cyclesUntil('ADC1');
  expect([buffer(rig, '89'), rig.field('AD1CON2', 'BUFS')]).toEqual([[512, 100], 0]);
});

test('Timer3 can pace it', () => {
  const rig = converter({ SSRC: 2, ASAM: 1 });
  rig.write('PR3', 999);
  rig.set('T3CON', { TON: 1 });
  expect([rig.cyclesUntil('ADC1'), rig.cyclesUntil('ADC1')]).toEqual([1000 + 12 * 17, 1000]);
});

test('on its RC oscillator it runs in Sleep, and drifts against the crystal', () => {
  const rig = converter({});
  rig.write('AD1CON3', 0x9f00);
  rig.set('AD1CON1', { ASAM: 1 });
  rig.sleep();
  const times = Array.from({ length: 20 }, () => rig.cyclesUntil('ADC1'));
  expect(new Set(times).size).toBeGreaterThan(1);
  expect(times.every((cycles) => cycles >= 43 * 4 && cycles < 44 * 4)).toBe(true);
});
