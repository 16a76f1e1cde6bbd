/** A download's time against the wire time of its bytes, on the emulated board's clock. */
import { planDownload } from '../../electron/flasher/download-plan.ts';
import { download } from '../../electron/flasher/download.ts';
import { BAUD_RATE } from '../../electron/flasher/protocol.ts';
import { CYCLES_PER_SECOND } from '../../shared/pic24/memory-map.ts';
import { fill, program, seededRandom, usedBoard } from '../flasher/boards.ts';
import { report } from './report.ts';

const BITS_PER_BYTE = 10;
/** 120 KB, the size of a project with a web server. */
const PROGRAM_END = 0x14000;

const random = seededRandom(1);
const image = fill(program('n'), 0x240, PROGRAM_END, () => random(0x1000000));
const link = usedBoard();
const { processor } = link.board;

// The processor stands still from a change of flash until its next instruction.
let stallMs = 0;
processor.flash.onChange(() => {
  const [start, { instructions }] = [processor.time.now, processor];
  const alarm = processor.time.createAlarm(() => {
    if (processor.instructions <= instructions + 1) alarm.after(CYCLES_PER_SECOND / 100_000);
    else stallMs += (1000 * (processor.time.now - start)) / CYCLES_PER_SECOND;
  });
  alarm.after(CYCLES_PER_SECOND / 1000);
});

await download(link, planDownload(image, 'benchmark.hex'), { autoReset: true });
const wireMs = (1000 * link.sentBytes * BITS_PER_BYTE) / BAUD_RATE;

report('Download of 120 KB', link.nowMs() / 1000, 's');
report('Download against wire time', link.nowMs() / wireMs, 'x');
report("  the flash's own erase and write time", stallMs / wireMs, 'x');
report('  without that', (link.nowMs() - stallMs) / wireMs, 'x', { atMost: 1.15 });
