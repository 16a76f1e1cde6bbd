import { expect, test } from 'vitest';
import { BOARD_WIRING } from '../../../shared/boards/wiring.ts';
import { BoardRig } from '../../../tests/support/board-rig.ts';

const WIRING = { clock: 'RD8', dataOut: 'RD10', dataIn: 'RD0', select: 'RD2' };

/** On the customary pins, at 4 cycles a bit. */
function master(control = {}, unit = 2) {
  const rig = new BoardRig();
  rig.routeOutput(`SCK${unit}OUT`, 8);
  rig.routeOutput(`SDO${unit}`, 10);
  rig.routeInput(`SDI${unit}`, 12);
  rig.set(`SPI${unit}CON1`, { MSTEN: 1, PPRE: 2, SPRE: 7, CKE: 1, ...control });
  rig.set(`SPI${unit}STAT`, { SPIEN: 1 });
  return rig;
}

function attachInverter(rig: BoardRig) {
  const log: (number | string)[] = [];
  const device = {
    select: () => log.push('select'),
    deselect: (cutShort: boolean) => log.push(cutShort ? 'cut short' : 'deselect'),
    exchange: (byte: number) => (log.push(byte), ~byte),
  };
  rig.attachSpiDevice(device, WIRING);
  return log;
}

function exchange(rig: BoardRig, word: number, unit = 2) {
  rig.write(`SPI${unit}BUF`, word);
  rig.cyclesUntil(`SPI${unit}`);
  return rig.read(`SPI${unit}BUF`);
}

test.each([1, 2, 3])('SPI%i talks to a device only while it is selected and clocked', (unit) => {
  const rig = master({}, unit);
  const log = attachInverter(rig);
  expect(exchange(rig, 0x11, unit)).toBe(0);
  rig.set('TRISD', { TRISD2: 0 });
  expect(exchange(rig, 0x22, unit)).toBe(0xdd);
  rig.routeOutput(undefined, 8);
  exchange(rig, 0x33, unit);
  rig.set('LATD', { LATD2: 1 });
  expect(log).toEqual(['select', 0x22, 'deselect']);
});

test('a word goes high byte first, and a device learns of a transfer cut short', () => {
  const rig = master({ MODE16: 1 });
  const log = attachInverter(rig);
  rig.set('TRISD', { TRISD2: 0 });
  rig.write('SPI2BUF', 0x1234);
  rig.set('LATD', { LATD2: 1 });
  expect([rig.cyclesUntil('SPI2'), rig.read('SPI2BUF')]).toEqual([64, 0xedcb]);
  expect(log).toEqual(['select', 0x12, 0x34, 'cut short']);
});

test.each([
  [0, 1, 1],
  [0, 0, 0],
  [1, 1, 0],
  [1, 0, 1],
])(
  'with CKP %i and CKE %i both data lines are valid when the clock goes to %i',
  (CKP, CKE, edge) => {
    const rig = master({ CKP, CKE });
    attachInverter(rig);
    rig.set('TRISD', { TRISD2: 0 });
    let [sent, answered] = ['', ''];
    rig.watchPin(8, (level) => {
      if (level !== edge) return;
      sent += rig.pinLevel(10);
      answered += rig.pinLevel(12);
    });
    exchange(rig, 0b11010010);
    expect([sent, answered, rig.pinLevel(8)]).toEqual(['11010010', '00101101', CKP]);
  },
);

test('a wire loops data back, and an unread word overflows', () => {
  const rig = master();
  rig.wire(10, 12);
  rig.write('SPI2BUF', 0xa6);
  rig.write('SPI2BUF', 0x01);
  expect(rig.field('SPI2STAT', 'SPITBF')).toBe(1);
  rig.run(64);
  expect([rig.field('SPI2STAT', 'SPIROV'), rig.takeFlag('SPI2Err')]).toEqual([1, true]);
  expect([rig.read('SPI2BUF'), rig.field('SPI2STAT', 'SPIRBF')]).toEqual([0xa6, 0]);
});

test('the enhanced buffer holds eight words each way', () => {
  const rig = master();
  rig.wire(10, 12);
  rig.set('SPI2CON2', { SPIBEN: 1 });
  rig.set('SPI2STAT', { SISEL: 5 });
  const words = [1, 2, 3, 4, 5, 6, 7, 8];
  for (const word of words) rig.write('SPI2BUF', word);
  expect([rig.field('SPI2STAT', 'SPIBEC'), rig.cyclesUntil('SPI2')]).toEqual([7, 8 * 32]);
  expect(rig.field('SPI2STAT', 'SPIRBF')).toBe(1);
  expect(words.map(() => rig.read('SPI2BUF'))).toEqual(words);
  expect(rig.field('SPI2STAT', 'SRXMPT')).toBe(1);
});

test('slave mode is reported when it is used', () => {
  const rig = master({ MSTEN: 0 });
  expect(rig.unmodelled).toEqual([]);
  rig.write('SPI2BUF', 1);
  expect(rig.unmodelled).toEqual(['The slave mode of SPI2']);
});

test('a chip on the module answers, and a detached one does not', () => {
  const rig = new BoardRig();
  const device = { select() {}, deselect() {}, exchange: (byte: number) => byte + 1 };
  const detach = rig.attachSpiDevice(device, BOARD_WIRING.wifi.radio!);
  rig.set('RPOR10', { RP21R: 8 });
  rig.set('RPOR13', { RP26R: 7 });
  rig.set('RPINR20', { SDI1R: 19 });
  rig.set('TRISG', { TRISG9: 0 });
  rig.write('SPI1CON1', 0x013b);
  rig.set('SPI1STAT', { SPIEN: 1 });
  expect(exchange(rig, 0x41, 1)).toBe(0x42);
  detach();
  expect(exchange(rig, 0x41, 1)).toBe(0);
});

test('a driver that polls and leaves the flag set sees the same timing', () => {
  const rig = master();
  attachInverter(rig);
  rig.set('TRISD', { TRISD2: 0 });
  const poll = (cycles: number) => (rig.run(cycles), rig.field('SPI2STAT', 'SPIRBF'));
  for (const byte of [1, 2, 3]) {
    rig.write('SPI2BUF', byte);
    expect([poll(31), poll(1), rig.read('SPI2BUF')]).toEqual([0, 1, 0xff - byte]);
  }
  rig.write('SPI2BUF', 4);
  rig.run(10);
  expect([rig.takeFlag('SPI2'), rig.cyclesUntil('SPI2')]).toEqual([true, 22]);
  for (const byte of [5, 6, 7]) {
    rig.read('SPI2BUF');
    rig.write('SPI2BUF', byte);
    rig.run(32);
  }
  rig.write('SPI2BUF', 8);
  rig.run(32);
  expect([rig.field('SPI2STAT', 'SPIROV'), rig.read('SPI2BUF')]).toEqual([1, 0xff - 7]);
});
