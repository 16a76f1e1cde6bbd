import { describe, expect, test } from 'vitest';
import { withBootloader } from '../../electron/flasher/board-image.ts';
import { planDownload } from '../../electron/flasher/download-plan.ts';
import { download, type DownloadOptions } from '../../electron/flasher/download.ts';
import { FlashError } from '../../electron/flasher/flash-error.ts';
import { unpluggedError } from '../../electron/serial/port-error.ts';
import type { EmulatedLink, Tamper } from '../support/emulated-link.ts';
import {
  BOOTLOADER,
  CONFIGURATION_PAGE,
  differences,
  fill,
  program,
  putWireBytes,
  seededRandom,
  usedBoard,
} from './boards.ts';

const TRAPPED_ROW = 0x480;
const withChecksum = (bytes: number[]) => [...bytes, -bytes.reduce((a, b) => a + b) & 0xff];

/**
 * Prints `n`. Its data is the worst there is: one row that, once the bootloader has slipped, reads
 * as an erase and a write of the configuration page, and then of page 0.
 */
function firmware() {
  const random = seededRandom(1);
  const image = fill(program('n'), 0x400, 0x480, () => random(0x1000000));
  const erase = withChecksum([0, 0, 0, 1, 1]);
  const stray = [withChecksum([0x02, 0xab, 0x80, 2, 1]), withChecksum([0, 0x01, 0, 2, 1])];
  putWireBytes(image, TRAPPED_ROW, [1, 0, ...erase, ...stray[0], ...erase, ...stray[1]]);
  // Blank in the file, and so to be erased on the board.
  return fill(image, 0x800, 0x804, () => 0xffffff);
}

const PLAN = planDownload(firmware(), 'new.hex');
const EXPECTED = withBootloader(firmware(), BOOTLOADER, 'new.hex');

const flash = (link: EmulatedLink, options: Partial<DownloadOptions> = {}) =>
  download(link, PLAN, { autoReset: true, waitMs: 1000, ...options });

const at =
  (index: number, change: (byte: number) => number[]): Tamper =>
  (byte, now) =>
    now === index ? change(byte) : [byte];
const cutFrom =
  (index: number): Tamper =>
  (byte, now) =>
    now < index ? [byte] : [];

/** Notes every change, however brief, to what a board needs to reach its bootloader. */
function guardedBoard() {
  const link = usedBoard();
  const harm: string[] = [];
  const { processor } = link.board;
  processor.flash.onChange((start) => {
    const isProtected = (start >= 0x29c00 && start < 0x2a000) || start >= CONFIGURATION_PAGE;
    if (isProtected) harm.push(`changed ${start.toString(16)}`);
  });
  const check = () => {
    if (link.flash[0] !== 0x049c00 || link.flash[1] !== 2) harm.push('lost the reset jump');
    if ((link.flash[0x29bfe / 2] & 0xffff) === 0xffff) harm.push('left the jump blank');
  };
  link.board.lines.programmer.onByte(check);
  return { link, harm, check };
}

async function expectFlashed(link: EmulatedLink) {
  expect(differences(link.flash, EXPECTED)).toEqual([]);
  expect(await link.listen(3100)).toBe('n');
}

async function cleanRun() {
  const link = usedBoard();
  await flash(link);
  const stream = Buffer.concat(link.writes);
  const starts = PLAN.pages.flatMap(({ packets }) => packets.map((one) => stream.lastIndexOf(one)));
  return { stream, starts, replies: link.receivedBytes };
}

describe('a download', () => {
  test('leaves the image word for word, and the program starts', async () => {
    const { link, harm } = guardedBoard();
    const fractions: number[] = [];
    await flash(link, { onProgress: ({ fraction }) => fractions.push(fraction) });
    await expectFlashed(link);
    expect(harm).toEqual([]);
    expect(link.flash[0x2a000 / 2]).toBe(0xffffff);
    expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
    expect(fractions.at(-1)).toBe(1);
  });

  test.each(['no lines', 'setting off'])('asks for the reset button: %s', async (reason) => {
    const link = usedBoard();
    link.hasResetLines = reason !== 'no lines';
    await link.listen(3100);
    const phases = new Set();
    await flash(link, {
      autoReset: reason !== 'setting off',
      onProgress({ phase }) {
        phases.add(phase);
        if (phase === 'waiting-for-reset') link.board.processor.reset('pin');
      },
    });
    expect([...phases]).toEqual(['connecting', 'waiting-for-reset', 'writing']);
    await expectFlashed(link);
  });

  test('finds the answer behind what the old program printed', async () => {
    const link = usedBoard();
    link.fromBoard = at(0, (byte) => [...Buffer.from('all OK\xee\0', 'latin1'), byte]);
    await flash(link);
    await expectFlashed(link);
  });

  test.each([1, 2, 3, 4, 5, 6, 50, 197])('survives %i hellos too many', async (extra) => {
    const { link, harm } = guardedBoard();
    link.toBoard = at(0, (byte) => new Array(1 + extra).fill(byte));
    const phases = new Set();
    await flash(link, { onProgress: ({ phase }) => phases.add(phase) });
    expect(phases).not.toContain('recovering');
    expect(harm).toEqual([]);
    await expectFlashed(link);
  });

  test('takes a large program of any content at the first attempt', async () => {
    const random = seededRandom(1);
    const image = fill(program('n'), 0x240, 0x6000, () => random(0x1000000));
    const link = usedBoard();
    await download(link, planDownload(image, 'large.hex'), {
      autoReset: true,
      onProgress: ({ phase }) => expect(phase).not.toBe('recovering'),
    });
    expect(differences(link.flash, withBootloader(image, BOOTLOADER, 'large.hex'))).toEqual([]);
  });

  test('works over a slow link', async () => {
    const link = usedBoard();
    link.latencyMs = 330;
    await flash(link);
    await expectFlashed(link);
  });

  test('writes a page again from its erase when a row does not read back', async () => {
    for (const faults of [1, Infinity]) {
      const link = usedBoard();
      let left = faults;
      link.board.processor.flash.onChange((start) => {
        if (start === TRAPPED_ROW && left-- > 0) link.flash[start / 2] = 0;
      });
      if (faults === 1) await flash(link).then(() => expectFlashed(link));
      else await expect(flash(link)).rejects.toThrow(/page at 0x400 does not read back/);
    }
  });

  test('a cancelled board runs no half program, and needs no reset for the next', async () => {
    const link = usedBoard();
    const controller = new AbortController();
    const cancelled = flash(link, {
      signal: controller.signal,
      onProgress: ({ fraction }) => fraction > 0.7 && controller.abort(),
    });
    await expect(cancelled).rejects.toThrow(/cancelled.*incomplete/);
    expect(await link.listen(7000)).toBe('');
    await flash(link, { autoReset: false });
    await expectFlashed(link);
  });
});

describe('a board that is not to be written', () => {
  test.each([
    ['no-answer', /No answer.*reset button/, cutFrom(0)],
    ['wrong-device', /FlyportPRO.*id 18/, at(0, () => [18])],
    ['old-bootloader', /bootloader 1\.0\.2/, at(2, () => [0x02])],
    ['old-bootloader', /no version/, at(2, () => [])],
  ])('%s gets nothing but hellos', async (fault, message, tamper) => {
    const link = usedBoard();
    link.fromBoard = tamper;
    const error = await flash(link).catch((thrown) => thrown);
    expect(error.fault).toBe(fault);
    expect(error.message).toMatch(message);
    expect(error.message).toContain('The board was not changed.');
    expect(new Set(Buffer.concat(link.writes))).toEqual(new Set([0xc1]));
  });
});

describe('a faulty line', () => {
  test('would wreck the board if the trapped row were sent whole', async () => {
    const { link, harm } = guardedBoard();
    const packet = PLAN.pages[2].packets[2];
    await link.write(Uint8Array.of(0xc1));
    await link.listen(10);
    await link.write(packet.subarray(1));
    await link.listen(200);
    expect(harm).toContain('changed 2ab80');
  });

  test('a refused packet is sent again without a new start', async () => {
    const { starts } = await cleanRun();
    for (const start of starts) {
      const link = usedBoard();
      link.toBoard = at(start + 5, (byte) => [byte ^ 0x10]);
      await flash(link, { onProgress: ({ phase }) => expect(phase).not.toBe('recovering') });
      expect(differences(link.flash, EXPECTED)).toEqual([]);
    }
  });

  test('an extra byte that keeps the checksum right is found out, in every row', async () => {
    const { stream, starts } = await cleanRun();
    for (const start of starts.filter((index) => stream[index + 3] === 2)) {
      const link = usedBoard();
      link.toBoard = at(start + 6, (byte) => [stream[start + 197], byte]);
      await flash(link);
      expect(differences(link.flash, EXPECTED)).toEqual([]);
    }
  });

  test('a line that always slips is given up', async () => {
    const link = usedBoard();
    link.toBoard = (byte, index) => (index % 500 === 499 ? [] : [byte]);
    await expect(flash(link)).rejects.toThrow(/keeps losing or adding bytes.*flash it again/);
  });

  test('at 220 seeded points, ends verified or in a clear failure, and never harms', async () => {
    const { stream, starts, replies } = await cleanRun();
    const random = seededRandom(2024);
    const trapped = stream.indexOf(PLAN.pages[2].packets[2]);
    const changes = {
      drop: () => [],
      corrupt: (byte: number) => [byte ^ (1 + random(255))],
      add: (byte: number) => [random(256), byte],
    };
    const faults: [string, (link: EmulatedLink) => void][] = [];
    const addFaults = (index: number, direction: 'toBoard' | 'fromBoard') => {
      for (const [name, change] of Object.entries(changes)) {
        faults.push([
          `${name} ${direction} ${index}`,
          (link) => (link[direction] = at(index, change)),
        ]);
      }
      faults.push([`cut ${direction} ${index}`, (link) => (link[direction] = cutFrom(index))]);
    };
    for (let offset = 0; offset < 6; offset++) addFaults(trapped + offset, 'toBoard');
    faults.push(['count of 2', (link) => (link.toBoard = at(trapped + 4, () => [2]))]);
    for (let count = 0; count < 16; count++) {
      addFaults(starts[random(starts.length)] + random(6), 'toBoard');
      addFaults(random(stream.length), 'toBoard');
    }
    for (let count = 0; count < 10; count++) addFaults(random(replies), 'fromBoard');
    for (const start of starts) {
      const reset = (link: EmulatedLink) => (byte: number) => {
        link.board.processor.reset('pin');
        return [byte];
      };
      faults.push([`reset ${start}`, (link) => (link.toBoard = at(start, reset(link)))]);
    }
    while (faults.length < 220) {
      const index = random(stream.length);
      const unplug: Tamper = (byte, now) => {
        if (now >= index) throw unpluggedError('COM3');
        return [byte];
      };
      faults.push([`unplug ${index}`, (link) => (link.toBoard = unplug)]);
    }

    const outcomes: Record<string, number> = {};
    for (const [name, arrange] of faults) {
      const { link, harm, check } = guardedBoard();
      arrange(link);
      const failure = await flash(link).catch((error) => error);
      if (failure) expect(failure, name).toBeInstanceOf(FlashError);
      else expect(differences(link.flash, EXPECTED), name).toEqual([]);
      outcomes[failure?.fault ?? 'verified'] = (outcomes[failure?.fault ?? 'verified'] ?? 0) + 1;
      link.toBoard = link.fromBoard = (byte) => [byte];
      expect(await link.listen(3200), name).toMatch(failure ? /^[KNU]?[on]?$/ : /^n$/);
      check();

      await flash(link);
      expect(differences(link.flash, EXPECTED), name).toEqual([]);
      expect(harm, name).toEqual([]);
    }
    expect(outcomes.verified).toBeGreaterThan(130);
    expect(outcomes['no-answer']).toBeGreaterThan(35);
    expect(outcomes.unplugged).toBeGreaterThan(8);
  }, 600_000);
});
