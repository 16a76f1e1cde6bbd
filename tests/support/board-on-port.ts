import type { FlashImage } from '../../shared/firmware/flash-image.ts';
import { EmulatedLink } from './emulated-link.ts';
import { plugInPort } from './pseudo-terminal.ts';

/** Longer than the bootloader takes over a packet. */
const STEP_MS = 60;

/**
 * An emulated board behind a pseudo-terminal. Its time passes only as input comes or the test
 * says, so that however slow the machine is, the bootloader never tires of waiting.
 */
export async function plugInBoard(path: string, flash: FlashImage) {
  const port = await plugInPort(path);
  const link = new EmulatedLink(flash);
  let lastStep: Promise<unknown> = Promise.resolve();
  function runFor(durationMs: number) {
    const step = lastStep.then(async () => {
      const output = await link.listen(durationMs);
      port.toComputer.write(Buffer.from(output, 'latin1'));
      return output;
    });
    lastStep = step;
    return step;
  }
  const board = {
    ...port,
    link,
    runFor,
    /** While false, the board hears nothing, as if it were running a program. */
    isListening: true,
    /** It goes deaf once it has had this many bytes. */
    deafAfter: Infinity,
  };
  port.fromComputer.on('data', (bytes) => {
    if (!board.isListening || link.sentBytes >= board.deafAfter) return;
    void link.write(bytes);
    void runFor(STEP_MS);
  });
  return board;
}
