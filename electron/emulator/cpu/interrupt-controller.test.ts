import { describe, expect, it } from 'vitest';
import { IRQ } from '../../../shared/pic24/interrupts.ts';
import { ProcessorRig } from '../../../tests/support/processor-rig.ts';

/** Each handler logs its digit, through W10, when it starts and when it ends. */
const handler = (name: string, flag: number, digit: number, body = 'nop') =>
  `__${name}Interrupt: bclr IFS0, #${flag} | mov #${digit}, w9 | mov w9, [w10++] | ${body}
   mov #${digit}, w9 | mov w9, [w10++] | retfie\n`;
const HANDLERS =
  handler('T1', IRQ.T1, 1) + handler('T2', IRQ.T2, 2, 'nop | nop') + handler('AltT1', IRQ.T1, 9);
const LOG = 0x1000;

function start(main: string, priorities = { T1: 4, T2: 4 }, handlers = HANDLERS) {
  const rig = new ProcessorRig(main, handlers);
  rig.w[10] = LOG;
  rig.write('IEC0', (1 << IRQ.T1) | (1 << IRQ.T2));
  rig.write('IPC0', priorities.T1 << 12);
  rig.write('IPC1', priorities.T2 << 12);
  const raiseAfter = (cycles: number, irq: number) =>
    rig.processor.time.createAlarm(() => rig.processor.raiseInterrupt(irq)).after(cycles);
  const log = () =>
    rig
      .runFor(200)
      .w.subarray(LOG / 2, rig.w[10] / 2)
      .join('');
  return { rig, raiseAfter, log };
}

describe('interrupts', () => {
  it('take four cycles to enter, stack the PC with SR, and restore both', () => {
    const { rig } = start('nop');
    rig.write('SR', 0x29);
    rig.processor.raiseInterrupt(IRQ.T1);
    expect(rig.step()).toBe(4);
    expect([rig.w[0x400], rig.w[0x401], rig.read('SR')]).toEqual([rig.start, 0x2900, 0x89]);
    expect(rig.read('INTTREG')).toBe(0x400 | IRQ.T1);
    rig.write('SR', 0x82);
    expect(rig.finish()).toBe(6 + 3 + 1);
    expect([rig.read('SR'), rig.w[15]]).toEqual([0x29, 0x800]);
  });

  it.each([
    [{ T1: 4, T2: 4 }, '1122'],
    [{ T1: 3, T2: 4 }, '2211'],
    [{ T1: 0, T2: 1 }, '22'],
  ])('go by priority, then by number: %o', (priorities, order) => {
    const { raiseAfter, log } = start('nop', priorities);
    raiseAfter(5, IRQ.T2);
    raiseAfter(5, IRQ.T1);
    expect(log()).toBe(order);
  });

  it.each([
    ['nop', 5, '2112'],
    ['nop', 4, '2211'],
    ['bset INTCON1, #15', 5, '2211'],
  ])('nest only by a higher priority and without NSTDIS: %s, %i', (main, T1, order) => {
    const { raiseAfter, log } = start(main, { T1, T2: 4 });
    raiseAfter(3, IRQ.T2);
    raiseAfter(10, IRQ.T1);
    expect(log()).toBe(order);
  });

  it('wait for their enable bit and for the priority to fall, and then come at once', () => {
    const timed = `__T1Interrupt: mov w1, w2 | bclr IFS0, #3 | retfie`;
    for (const [hold, release] of [
      ['bset SR, #7', 'bclr SR, #7'],
      ['bclr IEC0, #3', 'bset IEC0, #3'],
      ['disi #100', 'clr DISICNT'],
    ]) {
      const main = `${hold} | bset IFS0, #3 | inc w1, w1 | ${release} | inc w1, w1`;
      expect(start(main, undefined, timed).rig.runFor(50).w[2], hold).toBe(1);
    }
  });

  it.each([
    [6, 5],
    [7, 0],
  ])('of priority %i see %i cycles of a DISI #5 go by', (T1, cycles) => {
    const main = `disi #5${' | inc w1, w1'.repeat(9)}`;
    const { rig, raiseAfter } = start(main, { T1, T2: 0 }, '__T1Interrupt: bra done');
    raiseAfter(1, IRQ.T1);
    expect(rig.runFor(50).w[1]).toBe(cycles);
  });

  it('use the alternate table with ALTIVT', () => {
    expect(start('bset INTCON2, #15 | bset IFS0, #3').log()).toBe('99');
  });

  it('break into a REPEAT and a division at any cycle, which then go on', () => {
    const main = 'mov #1000, w2 | mov #7, w3 | repeat #17 | div.u w2, w3 | repeat #5 | inc w4, w4';
    const dividing = `__T1Interrupt: push RCOUNT | push.d w0 | mov RCOUNT, w7 | repeat #17
      div.u w3, w3 | pop.d w0 | pop RCOUNT | bclr IFS0, #3 | retfie`;
    const counts = Array.from({ length: 28 }, (_, cycle) => {
      const { rig, raiseAfter } = start(main, undefined, dividing);
      raiseAfter(cycle + 1, IRQ.T1);
      expect([...rig.runFor(200).w.subarray(0, 5)]).toEqual([142, 6, 1000, 7, 6]);
      return rig.w[7];
    });
    expect(counts.slice(2, 7)).toEqual([17, 16, 15, 14, 13]);
  });

  it('tell a peripheral when firmware clears its flag', () => {
    const { rig, raiseAfter, log } = start('nop');
    const cleared: number[] = [];
    for (const irq of [IRQ.T1, IRQ.T2])
      rig.processor.onInterruptCleared(irq, () => cleared.push(irq));
    raiseAfter(1, IRQ.T2);
    expect([log(), cleared]).toEqual(['22', [IRQ.T2]]);
  });
});

describe('traps', () => {
  const TRAP_HANDLERS = ['AddressError', 'StackError', 'MathError']
    .map((name) => `__${name}: mov #'${name[0]}', w8 | bra done`)
    .join('\n');
  const LEVELS = { address: ['A', 0x08, 13], stack: ['S', 0x04, 12], math: ['M', 0x10, 11] };

  it.each([
    ['mov #0x901, w1 | mov [w1], w2', 'address', 'word read at the odd address 0x901'],
    ['mov #0x901, w1 | mov w1, [w1]', 'address', 'word write at the odd address 0x901'],
    ['mov #0x4800, w1 | mov.b [w1], w2', 'address', 'read at 0x4800, where there is no memory'],
    ['nop | mov w1, 0x4800', 'address', 'write at 0x4800, where there is no memory'],
    ['nop | mov 0x8000, w1', 'address', 'read at 0x8000'],
    ['bset CORCON, #2 | mov w1, 0x8000', 'address', 'constants are read-only'],
    ['nop | .pword 0x040000, 0x000004', 'address', 'jump to 0x40000'],
    ['nop | pop w1', 'stack', 'fell below RAM'],
    ['repeat #17 | div.s w2, w3', 'math', 'division by zero'],
  ] as const)('%s', (program, kind, cause) => {
    const rig = new ProcessorRig(program, TRAP_HANDLERS);
    rig.write('SR', 0xe0);
    rig.runFor(100);
    expect(rig.traps).toEqual([
      { kind, cause: expect.stringContaining(cause), address: rig.start + 2 },
    ]);
    const found = [String.fromCharCode(rig.w[8]), rig.read('INTCON1'), rig.core.priority];
    expect(found).toEqual(LEVELS[kind]);
    expect([rig.w[0x900 / 2], rig.read('CORCON') & 8]).toEqual([0, 8]);
  });

  it('allow a push at SPLIM and trap the next', () => {
    const rig = new ProcessorRig('1: push w0 | inc w1, w1 | bra 1b', TRAP_HANDLERS);
    rig.write('SPLIM', 0x808);
    expect(rig.runFor(100).w[1]).toBe(5);
    expect(rig.traps).toMatchObject([{ kind: 'stack', address: rig.start }]);
  });

  it('return to the next instruction once the handler has cleared the flag', () => {
    const rig = new ProcessorRig(
      'mov 0x4800, w1 | inc w2, w2',
      '__AddressError: clr INTCON1 | retfie',
    );
    expect([rig.runFor(100).w[2], rig.core.priority]).toEqual([1, 0]);
  });

  it.each([
    ['.pword 0xc30112', '', 'illegal-opcode', 0x4000],
    ['mov 0x4800, w1', '__AddressError: mov 0x4800, w1', 'conflict', 0x8000],
  ])('reset the chip: %s | %s', (main, rest, kind, flag) => {
    const rig = new ProcessorRig(main, rest);
    rig.processor.onReset(() => rig.processor.stop());
    rig.runFor(100);
    expect([rig.traps.at(-1)?.kind, rig.resets, rig.read('RCON')]).toEqual([
      kind,
      ['fault'],
      flag | 3,
    ]);
  });
});
