import { expect, test } from 'vitest';
import { BoardRig } from '../../../tests/support/board-rig.ts';

const SECOND = 16_000_000;

function unlock(rig: BoardRig) {
  rig.write('NVMKEY', 0x55);
  rig.write('NVMKEY', 0xaa);
  rig.set('RCFGCAL', { RTCWREN: 1 });
}

/** The words are year, month and day, weekday and hour, minute and second. */
function clockAt(words: number[]) {
  const rig = new BoardRig();
  unlock(rig);
  rig.set('RCFGCAL', { RTCPTR: 3 });
  for (const word of words) rig.write('RTCVAL', word);
  rig.set('RCFGCAL', { RTCEN: 1, RTCWREN: 0 });
  rig.setOscillator('SOSCEN', true);
  return rig;
}

function time(rig: BoardRig) {
  rig.set('RCFGCAL', { RTCPTR: 3 });
  return [0, 1, 2, 3].map(() => rig.read('RTCVAL'));
}

function alarmsWithin(rig: BoardRig, halfSeconds: number) {
  const times = [];
  for (let half = 1; half <= halfSeconds; half++) {
    rig.run(SECOND / 2);
    if (rig.takeFlag('RTCC')) times.push(half / 2);
  }
  return times;
}

test('it crosses a leap day in Sleep, and outlasts a reset', () => {
  const rig = clockAt([0x24, 0x0228, 0x0323, 0x5959]);
  rig.sleep();
  rig.run(SECOND - 1);
  expect([rig.field('RCFGCAL', 'RTCSYNC'), rig.field('RCFGCAL', 'HALFSEC')]).toEqual([1, 1]);
  rig.run(1);
  expect(time(rig)).toEqual([0x24, 0x0229, 0x0400, 0x0000]);
  rig.processor.reset('software');
  rig.run(61 * SECOND);
  expect(time(rig)).toEqual([0x24, 0x0229, 0x0400, 0x0101]);
});

test('without the key, neither the time, the alarm nor RTCEN can be written', () => {
  const rig = clockAt([0x24, 0x0101, 0x0100, 0x0000]);
  rig.run(10);
  rig.set('RCFGCAL', { RTCWREN: 1, RTCEN: 0 });
  rig.write('RTCVAL', 0x3030);
  rig.write('ALRMVAL', 0x3030);
  rig.run(SECOND);
  expect([rig.field('RCFGCAL', 'RTCWREN'), time(rig)[3], rig.read('ALRMVAL')]).toEqual([0, 1, 0]);
  expect(rig.chips.faults.join()).toMatch(/RTCVAL was ignored.*ALRMVAL was ignored/);
});

test('warns of an alarm that is changed while it is armed, or as the second rolls over', () => {
  const rig = clockAt([0x24, 0x0101, 0x0100, 0x0000]);
  rig.set('ALCFGRPT', { ALRMEN: 1 });
  unlock(rig);
  rig.write('ALRMVAL', 0x3030);
  rig.run(SECOND - 100);
  rig.set('ALCFGRPT', { ALRMPTR: 2 });
  expect(rig.chips.faults.splice(0)).toEqual([expect.stringContaining('while ALRMEN is set')]);
  rig.set('ALCFGRPT', { CHIME: 1 });
  expect(rig.chips.faults).toEqual([expect.stringContaining('while RTCSYNC is set')]);
});

test('an alarm sounds ARPT + 1 times, or for ever with CHIME', () => {
  const rig = clockAt([0x24, 0x0101, 0x0100, 0x0000]);
  unlock(rig);
  rig.set('ALCFGRPT', { ALRMPTR: 2 });
  for (const word of [0x0101, 0x0100, 0x0003]) rig.write('ALRMVAL', word);
  rig.set('ALCFGRPT', { AMASK: 2, ARPT: 2, ALRMEN: 1 });
  expect([alarmsWithin(rig, 80), rig.field('ALCFGRPT', 'ALRMEN')]).toEqual([[3, 13, 23], 0]);
  rig.set('ALCFGRPT', { AMASK: 0, CHIME: 1, ALRMEN: 1 });
  expect(alarmsWithin(rig, 300)).toHaveLength(300);
});

test('CAL trims each minute, and p8 can show the seconds', () => {
  const rig = clockAt([0x24, 0x0101, 0x0100, 0x0059]);
  rig.set('PADCFG1', { RTSECSEL: 1 });
  rig.set('RCFGCAL', { CAL: 64, RTCOE: 1 });
  const edges = rig.trace(8);
  rig.run(2 * SECOND);
  expect(edges.map(([cycle]) => cycle / SECOND)).toEqual([0.5, 1, 1.5 - 1 / 128, 2 - 1 / 128]);
});
