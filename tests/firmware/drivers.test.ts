import { describe, expect, it } from 'vitest';
import { ERASED_WORD } from '../../shared/pic24/memory-map.ts';
import { START_UP_TEXT } from '../support/firmware.ts';
import { forward, remote } from './remote.ts';

const start = remote({
  program: 'drivers.c',
  calls: {
    ...forward(
      'spiExchange(a)',
      'capturePeriod(a)',
      'watchP5()',
      'startLongTimer(a)',
      'countPulsesOnP9()',
      'sleepUntilWatchdog(a)',
      'Sleep()',
      'Reset()',
      'TMR4',
      'survivor',
      'flash()',
      '_erase_flash(a)',
      'readFromFlash()',
      'conversions()',
    ),
    timedOut: '+RCONbits.WDTO',
    wasIdle: '+RCONbits.IDLE',
    wasSoftwareReset: '+RCONbits.SWR',
  },
});

describe("a user's driver", () => {
  it('talks to a device on SPI2', async () => {
    const board = await start();
    board.attachSpiDevice(
      { select() {}, deselect() {}, exchange: (byte) => byte ^ 0xff },
      { clock: 'RD8', dataOut: 'RD10', dataIn: 'RD0', select: 'RD2' },
    );
    expect([0x5a, 0x01].map((byte) => board.call('spiExchange', byte))).toEqual([0xa5, 0xfe]);
  });

  it('captures the period of a signal', async () => {
    const board = await start();
    board.wire(4, 5);
    expect(board.call('capturePeriod', 2000)).toBe(8000);
  });

  it('hears of changes on a pin, even asleep', async () => {
    const board = await start();
    board.drivePin(5, 0);
    board.call('watchP5');
    board.begin('Sleep');
    board.runFor(10);
    expect(board.processor.powerState).toBe('sleep');
    board.pulse(5, 2);
    expect(board.readVariable('changes')).toBe(24);
  });

  it('times with 32 bits, through Idle', async () => {
    const board = await start();
    board.call('startLongTimer', 1_600_000);
    board.runFor(350);
    expect([board.readVariable('longTimeouts'), board.call('wasIdle')]).toEqual([3, 1]);
  });

  it('counts pulses with Timer4', async () => {
    const board = await start();
    board.drivePin(9, 0);
    board.call('countPulsesOnP9');
    board.pulse(9, 7);
    expect(board.call('TMR4')).toBe(7);
  });

  it('is woken by the watchdog', async () => {
    const board = await start();
    board.begin('sleepUntilWatchdog', 1);
    board.finish(200_000);
    expect(board.nowMs).toBeGreaterThan(100_000);
    expect(board.call('timedOut')).toBe(1);
  });

  it('resets the board, and a persistent variable survives', async () => {
    const board = await start();
    board.call('sleepUntilWatchdog', 0);
    board.begin('Reset');
    board.runUntil(START_UP_TEXT);
    expect([board.call('survivor'), board.call('wasSoftwareReset')]).toEqual([1234, 1]);
  });
});

describe('the utilities', () => {
  it('write, read and erase program memory', async () => {
    const board = await start();
    const { flash } = board.processor;
    expect(board.reports('flash')).toEqual({
      next16: 4,
      read16: 0,
      next24: 0x84,
      read24: 0,
      text16: 0,
      text24: 0,
    });
    expect([flash.read(0x2a47e), flash.read(0x2a4fe)]).toEqual([0xff4181, 0x6162a2]);
    board.call('_erase_flash', 0x2a400);
    expect([flash.read(0x2a400), flash.read(0x2a502)]).toEqual([ERASED_WORD, ERASED_WORD]);
    expect(board.call('readFromFlash')).toBe(0x5678);
  });

  it('convert numbers and addresses', async () => {
    expect((await start()).reports('conversions')).toEqual({
      same: 3,
      valid: 0b11,
      hex: 0xc7,
      high: 65,
      swaps: 0x3412,
      swapl: 0x78563412,
    });
  });
});
