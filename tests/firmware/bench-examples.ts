import { expect } from 'vitest';
import type { TestBench } from '../support/bench.ts';
import type { TestBoard } from '../support/firmware.ts';

function click(bench: TestBench) {
  bench.operate('button', 1);
  bench.operate('button', 0);
}

function brightness(board: TestBoard, bench: TestBench) {
  bench.sample();
  board.runFor(40);
  return bench.read('led').value;
}

/** What the examples that come with parts must do. */
export const BENCH_BEHAVIOUR: Record<string, (board: TestBoard, bench: TestBench) => void> = {
  button(board, bench) {
    board.runUntil('Press the button');
    for (const lit of [1, 0]) {
      board.runFor(100);
      click(bench);
      board.runFor(100);
      expect(brightness(board, bench)).toBe(lit);
    }
    expect(board.output.match(/LED \w+/g)).toEqual(['LED on', 'LED off']);
  },
  dimmer(board, bench) {
    board.runUntil('Duty 50 %');
    bench.operate('knob', 20);
    board.runUntil('Duty 20 %');
    board.runFor(10);
    expect(brightness(board, bench)).toBeCloseTo(0.2, 2);
  },
  servo(board, bench) {
    board.runFor(300);
    expect(bench.read('servo').value / 10).toBeCloseTo(4.5, 0);
    bench.operate('knob', 100);
    board.runFor(300);
    expect(bench.read('servo').value).toBeGreaterThan(178);
  },
  'analog-input'(board, bench) {
    board.runUntil('256 counts, 512 mV');
    expect(brightness(board, bench)).toBe(0);
    bench.operate('knob', 75);
    board.runUntil('768 counts, 1536 mV');
    expect(brightness(board, bench)).toBe(1);
  },
  'external-interrupt'(board, bench) {
    for (const presses of [0, 1]) {
      board.runUntil(`Presses: ${presses}. Going to sleep.\r\n`);
      board.runFor(60);
      expect(brightness(board, bench)).toBe(presses);
      expect(bench.sample().power).toEqual({ run: 0, idle: 0, sleep: 1 });
      click(bench);
    }
  },
  'rtcc-alarm'(board, bench) {
    board.runUntil('2028-02-28 23:59:59\r\n');
    const before = brightness(board, bench);
    board.runUntil('2028-02-29 00:00:00\r\n');
    expect(brightness(board, bench)).toBe(1 - before);
  },
  'second-uart'(board) {
    let sent = '';
    board.lines.uart2.onByte((byte) => (sent += String.fromCharCode(byte)));
    board.wire(9, 11);
    board.runUntil('Hello from UART2\r\n');
    board.send('round trip');
    board.runUntil('round trip');
    expect(sent).toBe('Hello from UART2\r\nround trip');
  },
  'i2c-eeprom'(board, bench) {
    board.runUntil('Start number 1.');
    board.processor.reset('pin');
    board.runUntil('Start number 2.');
    expect(bench.read('memory').row).toEqual({
      address: 0x100,
      bytes: [2, 0, ...Array(6).fill(0xff)],
    });
  },
  'i2c-temperature'(board, bench) {
    board.runUntil('22.0 C');
    for (const [celsius, lit] of [
      [31.5, 1],
      [-10.5, 0],
    ]) {
      bench.operate('sensor', celsius);
      board.runUntil(`\n${celsius} C`);
      expect(brightness(board, bench)).toBe(lit);
    }
  },
  'spi-registers'(board, bench) {
    board.runUntil('Sent 01, received 00');
    let bits = '';
    board.watchPin(8, (level) => level && !board.pinLevel(14) && (bits += board.pinLevel(10)));
    bench.operate('input', 1);
    board.runUntil('Sent 02, received FF');
    expect(bits).toBe('00000010');
  },
};
