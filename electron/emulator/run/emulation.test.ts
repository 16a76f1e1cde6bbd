import { describe, expect, it } from 'vitest';
import { formatDiagnostic } from '../../../shared/diagnostic.ts';
import { RAM_START } from '../../../shared/pic24/memory-map.ts';
import { ECHO, SERIAL_SETUP, SQUARE_WAVE } from '../../../tests/support/assembly-firmware.ts';
import { linkProgram } from '../../../tests/support/processor-rig.ts';
import { Emulation } from './emulation.ts';
import type { RunRequest } from './run-request.ts';

function start(main: string, options: Partial<RunRequest> = {}, rest = '') {
  const { image } = linkProgram(main, rest);
  return new Emulation({ board: 'wifi', image, durationMs: 200, ...options }, { tracePins: true });
}

function finish(emulation: Emulation) {
  emulation.advanceTo(Infinity);
  const output = emulation.takeOutput().map(([line, bytes]) => `${line}:${Buffer.from(bytes)}`);
  return { reason: emulation.endReason, output: output.join(' '), ms: emulation.cycle / 16_000 };
}

/** The times in nanoseconds at which a signal of a VCD takes each level. */
function changesOf(signal: string, vcd: string) {
  const identifier = new RegExp(`wire 1 (\\S+) ${signal} `).exec(vcd)![1];
  let time = '';
  return vcd.split('\n').flatMap((line) => {
    if (line.startsWith('#')) time = line.slice(1);
    return line.slice(1) === identifier ? [`${line[0]}@${time}`] : [];
  });
}

it('fills RAM by the seed at power-on, and keeps it through a reset', () => {
  const ramOf = ({ board }: Emulation) => Buffer.from(board.processor.data.subarray(RAM_START));
  const [first, same, other] = [1, undefined, 2].map((seed) => ramOf(start('nop', { seed })));
  expect(new Set(first).size).toBe(256);
  expect([first.equals(same), first.equals(other)]).toEqual([true, false]);

  const resetting = start('mov #0x1234, w0 | btsc RCON, #6 | bra done | mov w0, 0x900 | reset');
  finish(resetting);
  expect(ramOf(resetting).equals(first.fill('3412', 0x100, 0x102, 'hex'))).toBe(true);
});

it('applies stimuli and traces pins at exact times', () => {
  const stimuli = [
    { kind: 'pin', pin: 5, level: 0, atMs: 0.75 },
    { kind: 'pin', pin: 5, level: 1, atMs: 0 },
  ] as const;
  const emulation = start(SQUARE_WAVE, { durationMs: 1, stimuli });
  expect(finish(emulation)).toMatchObject({ reason: 'time', ms: expect.closeTo(1, 3) });
  const vcd = emulation.trace!.take();
  expect(changesOf('p5', vcd)).toEqual(['1@0', '0@750000']);
  expect(changesOf('p4', vcd).slice(0, 4)).toEqual(['0@0', '1@188', '0@688', '1@1188']);
});

it('ends at the last byte of the text, also after a false start', () => {
  const emulation = start(ECHO, { untilText: 'aabé', lines: ['programmer', 'uart1', 'uart2'] });
  emulation.write('programmer', Buffer.from('aaabé and more'), () => {});
  expect(finish(emulation)).toMatchObject({
    reason: 'matched',
    output: 'programmer:aaabé uart1:aaabé',
  });
});

it('passes on what is not modelled, once', () => {
  const emulation = start('1: clr CRCCON | bra 1b', { durationMs: 1 });
  finish(emulation);
  expect(emulation.takeNotices().map(formatDiagnostic)).toEqual([
    expect.stringMatching(/^warning: not modelled: .*CRCCON/),
  ]);
});

describe('after a trap', () => {
  const FAULT = `${SERIAL_SETUP} | mov 0x4800, w0`;
  const PRINT = "__AddressError: mov #'!', w0 | mov w0, U1TXREG | repeat #999 | nop";

  it('the handler has its say, and the run ends at its reset', () => {
    const emulation = start(FAULT, { untilText: '!' }, `${PRINT} | reset`);
    expect(finish(emulation)).toEqual({
      reason: 'trap',
      output: 'programmer:!',
      ms: expect.closeTo(0.06, 1),
    });
    expect(emulation.diagnostics.map(formatDiagnostic)).toEqual([
      expect.stringMatching(
        /^error: address error trap at 0x2\w\w \(mov 0x4800, w0\): read at 0x4800/,
      ),
    ]);
  });

  it.each([
    [200, 100],
    [5, 5],
  ])('a handler that never resets is cut off: in a run of %i ms at %i', (durationMs, ms) => {
    const emulation = start(FAULT, { durationMs }, `${PRINT} | bra done`);
    expect(finish(emulation)).toMatchObject({ reason: 'trap', ms: expect.closeTo(ms, 1) });
  });
});
