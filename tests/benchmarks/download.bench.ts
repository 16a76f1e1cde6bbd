/** A download's time against the wire time of its bytes, on the emulated board's clock. */
import { OPERATIONS } from '../../electron/emulator/cpu/flash-controller.ts';
import { planDownload } from '../../electron/flasher/download-plan.ts';
import { download } from '../../electron/flasher/download.ts';
import { BAUD_RATE } from '../../electron/flasher/protocol.ts';
import { fill, program, seededRandom, usedBoard } from '../flasher/boards.ts';
import { report } from './report.ts';

const BITS_PER_BYTE = 10;
/** 120 KB, the size of a project with a web server. */
const PROGRAM_END = 0x14000;

const random = seededRandom(1);
const image = fill(program('n'), 0x240, PROGRAM_END, () => random(0x1000000));
const link = usedBoard();

// The processor stands still while its flash is erased or written, and its UART holds four bytes.
let stallMs = 0;
link.board.processor.flash.onChange((start, end) => {
  const operation = Object.values(OPERATIONS).find((each) => each?.addresses === end - start);
  stallMs += operation!.microseconds / 1000;
});

await download(link, planDownload(image, 'benchmark.hex'), { autoReset: true });
const wireMs = (1000 * link.sentBytes * BITS_PER_BYTE) / BAUD_RATE;

report('Download of 120 KB', link.nowMs() / 1000, 's');
report('Download against wire time', link.nowMs() / wireMs, 'x');
report("  the flash's own erase and write time", stallMs / wireMs, 'x');
report('  without that', (link.nowMs() - stallMs) / wireMs, 'x', { atMost: 1.15 });
