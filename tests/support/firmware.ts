import { Board } from '../../electron/emulator/board/board.ts';
import type { Trap } from '../../electron/emulator/cpu/trap.ts';
import { describeTrap } from '../../electron/emulator/run/trap-report.ts';
import { CYCLES_PER_MS } from '../../electron/emulator/time.ts';
import { formatDiagnostic } from '../../shared/diagnostic.ts';
import { buildFirmware, type Firmware, type FirmwareSource } from './build-firmware.ts';
import { logCalls } from './call-log.ts';

export { BuildError, buildFirmware, type Firmware } from './build-firmware.ts';

/** What the framework prints before FlyportTask runs, with the default settings. */
export const START_UP_TEXT =
  'Flyport starting...Initializing UDP...\r\n\r\nNew IP Address: 192.168.1.115\r\n';

const SHOWN_OUTPUT = 2000;

/** Every time here is emulated time, so no test depends on the speed of the machine. */
export class TestBoard extends Board {
  /** What the programmer's line has carried, one character for each byte. */
  output = '';
  /** The first trap, with its source line in `report`. */
  trap?: Trap & { report: string };
  /** Set by a test of traps. Otherwise a trap makes the run methods throw. */
  allowTraps = false;
  private searchFrom = 0;
  private isDone?: () => boolean;

  constructor(readonly firmware: Firmware) {
    super(firmware.board, firmware.image);
    logCalls(this.processor.core, firmware.debugInfo);
    this.lines.programmer.onByte((byte) => {
      this.output += String.fromCharCode(byte);
      if (this.isDone?.()) this.processor.stop();
    });
    this.processor.onTrap((trap) => {
      const diagnostics = describeTrap(this.processor, trap, firmware.debugInfo);
      this.trap ??= { ...trap, report: diagnostics.map(formatDiagnostic).join('\n') };
      if (!this.allowTraps) this.processor.stop();
    });
  }

  get nowMs() {
    return this.processor.time.now / CYCLES_PER_MS;
  }

  /** The program has called `exit`. Until start-up has run, the variable alone holds anything. */
  get hasHalted() {
    return this.processor.powerState === 'sleep' && this.readVariable('flyportHalted') === 1;
  }

  /** Sends on the programmer's line; text goes as one byte for each character. */
  send(data: string | Uint8Array) {
    this.lines.programmer.send(typeof data === 'string' ? Buffer.from(data, 'latin1') : data);
  }

  /** The signed 16-bit value of a global variable. */
  readVariable(name: string) {
    const symbol = this.firmware.debugInfo.symbols.find((other) => other.name === name);
    if (!symbol) throw new Error(`The firmware has no variable ${name}.`);
    const { data } = this.processor;
    return ((data[symbol.address] | (data[symbol.address + 1] << 8)) << 16) >> 16;
  }

  runFor(ms: number) {
    this.runWhile(() => true, ms);
  }

  /**
   * Runs until `text` comes after what the last `runUntil` found, and gives the output from there
   * to the end of `text`. Throws if it takes more than `maxMs`.
   */
  runUntil(text: string, maxMs = 10_000) {
    const start = this.searchFrom;
    if (!this.runWhile(() => !this.output.includes(text, start), maxMs)) {
      throw this.failure(`${JSON.stringify(text)} was not printed within ${maxMs} ms`);
    }
    this.searchFrom = this.output.indexOf(text, start) + text.length;
    return this.output.slice(start, this.searchFrom);
  }

  /** Whether `runUntil` would find `text` at once. */
  hasPrinted(text: string) {
    return this.output.includes(text, this.searchFrom);
  }

  /** Asks `goOn` after each byte of output and each millisecond. False if the time ran out. */
  runWhile(goOn: () => boolean, maxMs: number) {
    const { processor } = this;
    const end = processor.time.now + Math.round(maxMs * CYCLES_PER_MS);
    this.isDone = () => !goOn();
    while (goOn() && processor.time.now < end) {
      processor.runUntil(Math.min(end, processor.time.now + CYCLES_PER_MS));
      if (this.trap && !this.allowTraps) throw this.failure(this.trap.report);
    }
    this.isDone = undefined;
    return !goOn();
  }

  failure(reason: string) {
    return new Error(`${reason}\nOutput so far:\n${this.output.slice(-SHOWN_OUTPUT)}`);
  }
}

/** Powered and reset; nothing has run yet. */
export function startBoard(firmware: Firmware) {
  return new TestBoard(firmware);
}

export interface ProgramOptions extends Partial<FirmwareSource> {
  /** For stdin. */
  input?: string | Uint8Array;
  /** Default: 60 s. */
  maxMs?: number;
  /** Gives `trap` in the result, and no status, where a trap would otherwise throw. */
  allowTraps?: boolean;
}

/**
 * Runs `source` as main.c, with `files` (such as heap.s) beside it, until it exits. The program
 * has its own `int main(void)`, so the kernel stays off and the stack is the rest of RAM.
 */
export async function runProgram(source: string, options: ProgramOptions = {}) {
  const { input, maxMs = 60_000, allowTraps = false, files, ...build } = options;
  const board = startBoard(
    await buildFirmware({ ...build, files: { 'main.c': source, ...files } }),
  );
  board.allowTraps = allowTraps;
  if (input !== undefined) board.send(input);
  if (!board.runWhile(() => !board.trap && !board.hasHalted, maxMs)) {
    throw board.failure(`The program did not end within ${maxMs} ms`);
  }
  const { output, trap } = board;
  return {
    output,
    status: trap ? undefined : board.readVariable('flyportExitStatus'),
    trap,
    board,
  };
}
