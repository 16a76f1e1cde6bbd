import { describe, expect, it } from 'vitest';
import { IRQ } from '../../../shared/pic24/interrupts.ts';
import { CONFIG_WORD_1 } from '../../../shared/pic24/memory-map.ts';
import { addressOf } from '../../../shared/pic24/registers.ts';
import { ProcessorRig } from '../../../tests/support/processor-rig.ts';

describe('alarms', () => {
  it('fire in order, each at its own time, and can be moved and cancelled', () => {
    const rig = new ProcessorRig('nop');
    const { time, systemClock } = rig.processor;
    const fired: string[] = [];
    const alarm = (name: string, clock = time) =>
      clock.createAlarm(() => fired.push(`${name}@${clock.now}`));
    const [moved, cancelled] = [alarm('moved'), alarm('cancelled')];
    moved.at(10);
    cancelled.at(20);
    alarm('first').at(31);
    alarm('second').at(31);
    alarm('system', systemClock).at(30.5);
    moved.at(41);
    cancelled.cancel();
    rig.runFor(100);
    expect(fired).toEqual(['system@30.5', 'first@31', 'second@31', 'moved@41']);
    expect(moved.pending).toBe(false);
  });

  it('cut short the burst in which a register access sets them, at any age of the clock', () => {
    const rig = new ProcessorRig(
      'pwrsav #1 | nop | clr TMR1 | 1: inc w1, w1 | inc w1, w1 | inc w1, w1 | bra 1b',
    );
    const { time, registers } = rig.processor;
    const stop = time.createAlarm(() => rig.processor.stop());
    registers.map(addressOf('TMR1'), { write: () => stop.after(3) });
    rig.write('IEC0', 1);
    rig.write('SR', 0xe0);
    time.createAlarm(() => rig.processor.raiseInterrupt(0)).at(2 ** 36);
    rig.runFor(2 ** 37);
    expect([rig.now, rig.w[1]]).toEqual([2 ** 36 + 4, 2]);
  });
});

describe('registers', () => {
  it('give a handler the whole word and the mask of a byte write', () => {
    const rig = new ProcessorRig(
      'mov #0x12, w0 | mov.b WREG, TMR1+1 | bset TMR1, #0 | mov w0, TMR1',
    );
    const writes: number[][] = [];
    rig.processor.registers.words[addressOf('TMR1') / 2] = 0xaabb;
    rig.processor.registers.map(addressOf('TMR1'), {
      read: () => 0x3344,
      write: (...write) => writes.push(write),
    });
    rig.finish();
    expect(writes.flat()).toEqual([0x12bb, 0xff00, 0xaa45, 0x00ff, 0x12, 0xffff]);
  });

  it('that nobody models are reported once', () => {
    const rig = new ProcessorRig('setm CRCCON | mov CRCCON, w1 | setm 0x7fe | mov 0x7fe, w2');
    rig.finish();
    expect(rig.notices).toEqual([
      expect.stringContaining('CRCCON'),
      expect.stringContaining('0x7fe'),
    ]);
    expect([rig.w[1], rig.w[2]]).toEqual([0xffff, 0]);
  });
});

describe('resets', () => {
  it('by RESET clear the registers, keep RAM and add to RCON', () => {
    const rig = new ProcessorRig(
      'inc 0x900 | btsc RCON, #6 | bra done | setm w1 | clr IPC0 | reset',
    );
    rig.finish();
    expect([rig.w[0x900 / 2], rig.w[1], rig.read('IPC0'), rig.read('RCON')]).toEqual([
      2, 0, 0x4444, 0x43,
    ]);
    expect(rig.resets).toEqual(['software']);
  });

  it('by the pin hold the processor until it is released', () => {
    const rig = new ProcessorRig('inc 0x900');
    rig.processor.holdInReset(true);
    expect(rig.runFor(100).w[0x900 / 2]).toBe(0);
    rig.processor.holdInReset(false);
    expect([rig.runFor(100).w[0x900 / 2], rig.read('RCON')]).toEqual([1, 0x83]);
  });
});

describe('power saving', () => {
  it.each([
    ['sleep', 0, 0x8, 0],
    ['idle', 1, 0x4, 1000],
  ])('%s ends at an enabled interrupt', (state, mode, flag, systemCycles) => {
    const rig = new ProcessorRig(
      `pwrsav #${mode} | inc w1, w1`,
      '__T1Interrupt: setm w2 | clr IFS0 | retfie',
    );
    const { processor } = rig;
    const changes: [string, number][] = [];
    processor.onPowerChange((next) => changes.push([next, processor.systemClock.now]));
    rig.write('IEC0', 1 << IRQ.T1);
    processor.time.createAlarm(() => processor.raiseInterrupt(IRQ.T2)).at(500);
    processor.time.createAlarm(() => processor.raiseInterrupt(IRQ.T1)).at(1003);
    expect([rig.runFor(900).w[1], processor.instructions]).toEqual([0, 2]);
    expect([rig.runFor(200).w[1], rig.w[2], rig.read('RCON')]).toEqual([1, 0xffff, flag | 3]);
    expect(changes.flat()).toEqual([state, 3, 'run', 3 + systemCycles]);
  });

  it('puts off alarms of the system clock by the time slept', () => {
    const rig = new ProcessorRig('pwrsav #0');
    const { time, systemClock } = rig.processor;
    let firedAt = 0;
    rig.write('IEC0', 1);
    rig.write('SR', 0xe0);
    systemClock.createAlarm(() => (firedAt = time.now)).at(53);
    time.createAlarm(() => rig.processor.raiseInterrupt(0)).at(1003);
    rig.runFor(2000);
    expect(firedAt).toBe(1053);
  });
});

describe('the watchdog', () => {
  /** With the shortest postscaler it runs out after 128 ticks of 31 kHz. */
  const PERIOD = Math.round((128 / 31_000) * 16e6);
  function start(program: string) {
    const rig = new ProcessorRig(program);
    rig.processor.flash.program(CONFIG_WORD_1, Uint32Array.of(0xfff0));
    rig.processor.reset('power-on');
    rig.resets.length = 0;
    return rig;
  }

  it('resets the chip when it runs out', () => {
    const rig = start('bset RCON, #5');
    expect(rig.runFor(PERIOD - 10).resets).toEqual([]);
    expect([rig.runFor(20).resets, rig.read('RCON') & 0x10]).toEqual([['watchdog'], 0x10]);
  });

  it.each(['nop', 'bset RCON, #5 | 1: clrwdt | bra 1b', 'bset RCON, #5 | bclr RCON, #5'])(
    'is quiet with %s',
    (program) => expect(start(program).runFor(3 * PERIOD).resets).toEqual([]),
  );

  it('wakes the chip from Sleep instead', () => {
    const rig = start('bset RCON, #5 | 1: pwrsav #0 | inc w1, w1 | bra 1b').runFor(3.5 * PERIOD);
    expect([rig.w[1], rig.resets, rig.read('RCON') & 0x18]).toEqual([3, [], 0x18]);
  });
});

describe('OSCCON', () => {
  const unlocked = (half: 0 | 1, value: number) =>
    `mov #OSCCON+${half}, w1 | mov #${half ? 0x78 : 0x46}, w2 | mov #${half ? 0x9a : 0x57}, w3
     mov #${value}, w0 | mov.b w2, [w1] | mov.b w3, [w1] | mov.b w0, [w1]\n`;
  function run(program: string) {
    const rig = new ProcessorRig(program);
    rig.finish();
    return rig;
  }

  it('changes only after its key', () => {
    expect(run('setm OSCCON | bset OSCCON, #6').read('OSCCON')).toBe(0x2200);
    expect(run(`${unlocked(0, 0x42)} bclr OSCCON, #6`).read('OSCCON')).toBe(0x2242);
    expect(run(unlocked(0, 0x42) + unlocked(0, 0x02)).read('OSCCON')).toBe(0x2202);
  });

  it('keeps the secondary oscillator on through a reset', () => {
    const rig = run(unlocked(0, 0x42));
    rig.processor.reset('pin');
    expect(rig.read('OSCCON')).toBe(0x2202);
  });

  it('reports a clock switch, and lets the wait for it end', () => {
    const rig = run(`${unlocked(1, 0)} ${unlocked(0, 1)} 1: btsc OSCCON, #0 | bra 1b`);
    expect(rig.notices).toEqual([expect.stringContaining('Clock switching')]);
  });
});
