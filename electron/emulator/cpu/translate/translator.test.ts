import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { decodeInstruction, INSTRUCTION_FORMS } from '../../../../shared/pic24/instructions.ts';
import { addressOf } from '../../../../shared/pic24/registers.ts';
import { linkProgram } from '../../../../tests/support/processor-rig.ts';
import { stateOf } from '../../../../tests/support/processor-state.ts';
import { FlashImage } from '../../../../shared/firmware/flash-image.ts';
import { Processor } from '../processor.ts';
import { MAX_REGIONS } from './runtime.ts';
import { Translator } from './translator.ts';

const START = 0x200;
const HANDLER = 0x1000;
const [GOTO, REPEAT, RETFIE, BCLR_IFS0_3] = [0x040000, 0x090000, 0x064000, 0xa96084];
const T1_IRQ = 3;
const [SR, SPLIM, CORCON, TBLPAG] = ['SR', 'SPLIM', 'CORCON', 'TBLPAG'].map(addressOf);
const [PR1, TMR1, T1CON] = ['PR1', 'TMR1', 'T1CON'].map(addressOf);

/**
 * A processor with a made-up peripheral, which logs what it sees and sets alarms when touched. Its
 * T1CON is a status that changes a while after PR1 is written, and is predicted.
 */
function createMachine(image: FlashImage, hotRuns?: number) {
  const processor = new Processor();
  const { core, time, registers } = processor;
  processor.translator = hotRuns ? new Translator(core, hotRuns) : undefined;
  const log: unknown[] = [];
  const note = (...what: unknown[]) => log.push([time.now, core.address, ...what].join());
  const status = { word: 0x1234, changesAt: 0, reads: 0 };
  const predictStatus = () => {
    const { word, changesAt } = status;
    registers.predictStatus(T1CON, word, Math.max(changesAt - time.now, 0), word ^ 0xffff);
    return time.now < changesAt ? word : word ^ 0xffff;
  };
  const alarm = time.createAlarm(() => (status.word++, processor.raiseInterrupt(T1_IRQ)));
  registers.map(T1CON, { read: () => (status.reads++, predictStatus()) });
  registers.map(TMR1, { read: () => (note('read'), alarm.after(time.now % 7), time.now) });
  registers.map(PR1, {
    write(value, mask) {
      note(value, mask);
      status.changesAt = time.now + (value % 23);
      if (value & 2) predictStatus();
      if (value & 4) alarm.after(value % 31);
    },
  });
  processor.onTrap(({ cause }) => note(cause));
  processor.onUnmodelled(note);
  processor.flash.load(image);
  processor.reset('power-on');
  return { processor, alarm, log, status };
}

function expectAgreement([plain, fast]: ReturnType<typeof createMachine>[], context = '') {
  expect(fast.log.splice(0), context).toEqual(plain.log.splice(0));
  expect(stateOf(fast.processor), context).toEqual(stateOf(plain.processor));
}

describe('on random instructions', () => {
  const LENGTH = 24;
  const randomStream = (seed: number) => {
    const stream = fc.sample(fc.infiniteStream(fc.noBias(fc.nat(0xffffff))), { seed })[0];
    return (limit: number) => stream.next().value % limit;
  };
  type Random = ReturnType<typeof randomStream>;
  const pick = <T>(random: Random, items: readonly T[]) => items[random(items.length)];

  /** Every form is as likely as any other. Jumps stay near, and files are mostly worth reaching. */
  function randomWords(random: Random, index: number) {
    for (;;) {
      const form = pick(random, INSTRUCTION_FORMS);
      const kinds = form.operands.map(({ kind }) => kind);
      let word = form.opcode | (random(0x1000000) & ~form.mask);
      const target = random(LENGTH);
      if (random(16) === 0) return [REPEAT | random(6)];
      if (form.words === 2) return [(word & 0xff0000) | (START + 2 * target), 0];
      if (kinds.includes('branch')) word = (word & 0xff0000) | ((target - index - 1) & 0xffff);
      if (kinds.includes('file') && random(2)) {
        const file = pick(random, [SR, PR1, TMR1, T1CON, T1CON, TBLPAG, 2, 0x1e, SPLIM, 0x900]);
        const isWide = word >> 20 === 8;
        word = isWide ? (word & 0xf8000f) | (file << 3) : (word & 0xffe001) | file;
      }
      if (decodeInstruction(word) && !['pwrsav', 'reset'].includes(form.operation)) return [word];
    }
  }

  function randomImage(random: Random) {
    const words: number[] = [];
    while (words.length < LENGTH) words.push(...randomWords(random, words.length));
    const image = new FlashImage();
    const place = (at: number, code: number[]) =>
      code.forEach((word, index) => image.set(at + 2 * index, word));
    place(0, [GOTO | START, 0, ...Array(0x7e).fill(HANDLER)]);
    place(START, [...words, GOTO | START, 0, GOTO | START, 0]);
    place(HANDLER, [BCLR_IFS0_3, RETFIE]);
    return image;
  }

  function randomValue(random: Random) {
    if (random(4)) return 0x900 + 2 * random(0x1000);
    const edges = [0, 1, 15, 0x7f, 0x80, 0xff, 0x7fff, 0x8000, 0xfffe, 0xffff, 0x47fe, 0x7fe];
    return pick(random, [...edges, SR, PR1, TMR1, T1CON, 4, 0x8200, START + 8, random(0x10000)]);
  }

  it.each([1, 2, 5])('agrees with the interpreter, translating after %i runs', (hotRuns) => {
    const random = randomStream(hotRuns);
    const machines = [undefined, hotRuns].map((runs) => createMachine(new FlashImage(), runs));
    const ram = Uint8Array.from({ length: 0x4000 }, () => pick(random, [0, 0xff, random(256)]));
    for (const { processor } of machines) processor.data.set(ram, 0x800);

    for (let program = 0; program < 60; program++) {
      const image = randomImage(random);
      for (const { processor } of machines) processor.flash.load(image);
      for (let trial = 0; trial < 60; trial++) {
        const values = Array.from({ length: 15 }, () => randomValue(random));
        const [pc, status, interruptIn, cycles] = [LENGTH, 0x200, 60, 50].map(random);
        const [limit, psv] = [random(4) ? 0x4000 : 0x3000 + random(8), random(8) ? 4 : 0];
        for (const { processor, alarm } of machines) {
          processor.reset('power-on');
          [...values, 0x3000].forEach((value, w) => processor.writeWord(2 * w, value));
          processor.writeWord(SR, status & 0x10f);
          processor.writeWord(SPLIM, limit);
          processor.writeWord(CORCON, psv);
          processor.writeWord(addressOf('IEC0'), 1 << T1_IRQ);
          processor.core.pc = START + 2 * pc;
          alarm.after(interruptIn);
          processor.runUntil(processor.time.now + 1 + cycles);
        }
        expectAgreement(machines, `program ${program}, trial ${trial}`);
      }
    }
    const { translator, instructions } = machines[1].processor;
    expect(translator?.instructions).toBeGreaterThan(instructions / 4);
  });
});

function runBoth(main: string, rest: string, cycles: number, hotRuns = 2) {
  const { image } = linkProgram(main, rest);
  const machines = [undefined, hotRuns].map((runs) => createMachine(image, runs));
  for (const { processor } of machines) processor.runUntil(cycles);
  expectAgreement(machines);
  const [plain, { processor, status }] = machines;
  const translated = processor.translator!.instructions / processor.instructions;
  expect(translated).toBeGreaterThan(0);
  return { w: processor.registers.words, translated, asked: status.reads / plain.status.reads };
}

it('polls a predicted register to the cycle, mostly without asking its handler', () => {
  const { asked } = runBoth(
    `again: inc w1, w1 | mov w1, PR1 | mov #8, w2
    poll: mov T1CON, w3 | add w3, w4, w4 | mov.b T1CON+1, WREG | add w0, w4, w4 | rlnc w4, w4
    dec w2, w2 | bra nz, poll | bra again`,
    '',
    50_000,
  );
  expect(asked).toBeLessThan(0.25);
});

it('goes on translated when a pointer that led to RAM comes to lead to a register', () => {
  const { translated } = runBoth(
    `mov #0x900, w1 | mov #100, w2
    again: add w3, [w1], w3 | dec w2, w2 | bra nz, again | mov #T1CON, w1 | bra again`,
    '',
    50_000,
  );
  expect(translated).toBeGreaterThan(0.99);
});

it('runs the new code when a hot loop programs a word of itself', () => {
  const { w } = runBoth(
    `mov #0x4003, w0 | mov w0, NVMCON | mov #tbloffset(patched), w1 | mov #200, w5
    again: mov #0xffff, w2 | cp w5, #10 | bra nz, write | mov #0xff0f, w2
    write: tblwtl w2, [w1] | mov #0x4003, w3 | cp w5, #10 | bra nz, unlock | bset w3, #15
    unlock: mov #0x55, w0 | mov w0, NVMKEY | mov #0xaa, w0 | mov w0, NVMKEY | mov w3, NVMCON
    patched: mov #0x1f, w4 | add w4, w6, w6 | dec w5, w5 | bra nz, again`,
    '',
    10_000,
  );
  expect(w[6]).toBe(190 * 0x1f + 10 * 0x10);
});

it('starts afresh when it has made as many regions as it may keep', () => {
  const count = MAX_REGIONS + 20;
  const loops = Array.from(
    { length: count },
    (_, n) => `mov #4, w0 | L${n}: inc w1, w1 | dec w0, w0 | bra nz, L${n}`,
  );
  expect(runBoth(loops.join('\n'), '', 20 * count).w[1]).toBe(4 * count);
});
