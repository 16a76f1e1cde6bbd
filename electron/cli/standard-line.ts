import type { EmulatorClient } from '../emulator/host/emulator-client.ts';

/** Joins stdin and stdout to the programmer's line, each at the pace of its slower side. */
export class StandardLine {
  private reading = false;
  private atLineStart = true;

  constructor(private readonly emulator: EmulatorClient) {}

  async forwardInput(): Promise<void> {
    this.reading = true;
    try {
      for await (const chunk of process.stdin) {
        if (!this.emulator.isRunning) return;
        await this.emulator.write('programmer', chunk);
      }
    } catch {
      // A stdin that is closed, or cannot be read, is one that has ended.
    }
  }

  /** Stops the run when nobody reads the output any more. */
  write(bytes: Uint8Array): Promise<void> {
    this.atLineStart = bytes.at(-1) === '\n'.charCodeAt(0);
    return new Promise((resolve) => {
      process.stdout.write(bytes, (error) => {
        if (error) void this.emulator.stop();
        resolve();
      });
    });
  }

  /** On a terminal that shows both streams, a message or the prompt starts on a line of its own. */
  breakLine(): void {
    if (!this.atLineStart && process.stdout.isTTY && process.stderr.isTTY) {
      process.stderr.write('\n');
    }
    this.atLineStart = true;
  }

  close(): void {
    this.breakLine();
    if (this.reading) process.stdin.destroy();
  }
}
