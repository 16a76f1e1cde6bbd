import { expect, test } from 'vitest';
import { BoardRig } from '../../../tests/support/board-rig.ts';

const BIT = 40;

function bus() {
  const rig = new BoardRig();
  const log: (number | string)[] = [];
  const replies = [0x80, 0x3c];
  rig.attachI2cDevice({
    start: (address) => address === 0x50,
    write: (byte) => log.push(byte) < 3,
    read: () => replies.shift()!,
    stop: () => log.push('stop'),
  });
  rig.write('I2C1BRG', 0x25);
  rig.set('I2C1CON', { I2CEN: 1 });
  const command = (name: string, more = {}) => {
    rig.set('I2C1CON', { [name]: 1, ...more });
    rig.cyclesUntil('MI2C1');
    expect(rig.field('I2C1CON', name)).toBe(0);
  };
  const write = (byte: number) => {
    rig.write('I2C1TRN', byte);
    expect(rig.cyclesUntil('MI2C1')).toBe(9 * BIT);
    return rig.field('I2C1STAT', 'ACKSTAT') === 0;
  };
  const read = (ACKDT: number) => {
    command('RCEN');
    const byte = rig.read('I2C1RCV');
    command('ACKEN', { ACKDT });
    return byte;
  };
  return { rig, log, command, write, read };
}

test('a write, a restart and a read reach the addressed device', () => {
  const { rig, log, command, write, read } = bus();
  command('SEN');
  expect([rig.field('I2C1STAT', 'S'), write(0xa0), write(0x12)]).toEqual([1, true, true]);
  command('RSEN');
  expect([write(0xa1), read(0), read(1)]).toEqual([true, 0x80, 0x3c]);
  command('PEN');
  expect([log, rig.field('I2C1STAT', 'P')]).toEqual([[0x12, 'stop'], 1]);
  expect(rig.state(3)).toMatchObject({ level: 1, functions: ['SDA1'] });
  expect(rig.warned).toEqual([]);
});

test('another address, and a byte that the device refuses, are not acknowledged', () => {
  const { log, command, write } = bus();
  command('SEN');
  expect([write(0xa2), write(9)]).toEqual([false, false]);
  command('RSEN');
  expect([0xa0, 1, 2, 3].map(write)).toEqual([true, true, true, false]);
  expect(log).toEqual([1, 2, 3]);
});

test('the master waits for a stretched clock, and refuses a write meanwhile', () => {
  const { rig, command } = bus();
  command('SEN');
  rig.drivePin(1, 0);
  rig.write('I2C1TRN', 0xa0);
  rig.run(1000);
  rig.write('I2C1TRN', 0xff);
  expect([rig.field('I2C1STAT', 'TRSTAT'), rig.field('I2C1STAT', 'IWCOL')]).toEqual([1, 1]);
  rig.releasePin(1);
  expect([rig.cyclesUntil('MI2C1'), rig.field('I2C1STAT', 'ACKSTAT')]).toEqual([8.5 * BIT, 0]);
});

test('a start on a bus that is held low is a collision', () => {
  const { rig, command } = bus();
  rig.drivePin(3, 0);
  command('SEN');
  expect(rig.field('I2C1STAT', 'BCL')).toBe(1);
});

test('with nothing attached, I2C2 clocks a byte out on its own pins and gets no answer', () => {
  const rig = new BoardRig();
  rig.set('I2C2CON', { I2CEN: 1, SEN: 1 });
  rig.cyclesUntil('MI2C2');
  let bits = '';
  rig.watchPin(4, (level) => level && (bits += rig.pinLevel(2)));
  rig.write('I2C2TRN', 0xc4);
  rig.cyclesUntil('MI2C2');
  expect([bits, rig.field('I2C2STAT', 'ACKSTAT')]).toEqual(['110001001', 1]);
});
