import { BOARD_TITLES } from '../../../shared/boards/board-id.ts';
import { findAdcPin, findIoPin, ioPins, RESET_PIN } from '../../../shared/boards/pins.ts';
import { InputError, type Diagnostic } from '../../../shared/diagnostic.ts';
import type { EndReason, SerialLineName, Stimulus } from '../../../shared/emulation.ts';
import { sourcePlaceAt } from '../../../shared/firmware/debug-info.ts';
import { VcdTrace } from '../../../shared/vcd-trace.ts';
import { EXTERNAL_PAGES_START } from '../../../shared/web-pages.ts';
import { Bench } from '../bench/bench.ts';
import { Board } from '../board/board.ts';
import type { Trap } from '../cpu/trap.ts';
import type { ResetCause } from '../peripheral-host.ts';
import { cyclesIn } from '../time.ts';
import { InputFeed } from './input-feed.ts';
import type { RunRequest } from './run-request.ts';
import { type Memories, restoreState, saveState } from './saved-state.ts';
import { TextWatch } from './text-watch.ts';
import { describeTrap } from './trap-report.ts';

/** How long the firmware's own trap handler may take to print its message and reset. */
const TRAP_HANDLER_MS = 100;
const ERASED_BYTE = 0xff;

/**
 * One run of a firmware on a board, and all that happens in it at emulated times: stimuli, the
 * ways to end, what it puts out. Real time plays no part; that is `RunLoop`'s.
 */
export class Emulation {
  readonly board: Board;
  readonly bench: Bench;
  readonly trace?: VcdTrace;
  /** Set once the run has come to an end by itself. */
  endReason?: EndReason;
  /** Of the trap, if there was one. */
  diagnostics: Diagnostic[] = [];
  private readonly output = new Map<SerialLineName, number[]>();
  private readonly feeds = new Map<SerialLineName, InputFeed>();
  private readonly notices: Diagnostic[] = [];
  /** A board without SPI flash passes the saved SPI flash on unchanged, so that it is not lost. */
  private readonly spiFlash?: Uint8Array;
  private endCycle: number;
  private hasWarnedOfWatchdog = false;

  /** Throws an `InputError` for a request that cannot be run. */
  constructor(
    private readonly request: RunRequest,
    { tracePins = false } = {},
  ) {
    const { image, externalPages, keepState, durationMs, untilText, stimuli = [] } = request;
    const saved: Memories = keepState?.state
      ? restoreState(image, keepState.state, keepState.fileName)
      : { flash: image };
    const board = (this.board = new Board(request.board, saved.flash, request.seed));
    const { processor } = board;
    if (saved.spiFlash) board.chips.flash?.memory.set(saved.spiFlash);
    if (externalPages && board.chips.flash?.memory[EXTERNAL_PAGES_START] === ERASED_BYTE) {
      board.chips.flash.memory.set(externalPages, EXTERNAL_PAGES_START);
    }
    this.spiFlash = board.chips.flash?.memory ?? saved.spiFlash;
    this.endCycle = cyclesIn(durationMs ?? Infinity);

    processor.onTrap((trap) => this.noteTrap(trap));
    processor.onReset((cause) => this.noteReset(cause));
    processor.onUnmodelled((what) => this.warn(`not modelled: ${what}`));
    board.chips.faulted.listen((message) => this.warn(message));
    board.onWarning(({ message }) => this.warn(message));
    for (const name of request.lines ?? ['programmer']) this.collectOutput(name);
    if (untilText !== undefined) this.watchFor(untilText);
    this.bench = new Bench(board, saved.parts);
    if (request.bench) this.bench.arrange(request.bench);
    for (const stimulus of stimuli) {
      this.check(stimulus);
      if (stimulus.atMs <= 0) this.stimulate(stimulus);
      else processor.time.createAlarm(() => this.stimulate(stimulus)).at(cyclesIn(stimulus.atMs));
    }
    if (tracePins) this.trace = this.startTrace();
  }

  get cycle(): number {
    return this.board.processor.time.now;
  }

  /** Bytes of output and of trace that wait to be taken. */
  get backlog(): number {
    let bytes = this.trace?.length ?? 0;
    for (const line of this.output.values()) bytes += line.length;
    return bytes;
  }

  /** Runs until `cycle`, or until the run ends. */
  advanceTo(cycle: number): void {
    while (!this.endReason) {
      this.feeds.forEach((feed) => feed.feed());
      this.board.processor.runUntil(Math.min(cycle, this.endCycle));
      if (this.cycle >= this.endCycle) this.end('time');
      if (this.cycle >= cycle) return;
    }
  }

  /** Once the firmware has trapped, that is the reason, whatever ends the run. */
  end(reason: EndReason): EndReason {
    this.endReason ??= this.hasTrapped ? 'trap' : reason;
    this.board.processor.stop();
    return this.endReason;
  }

  stimulate(stimulus: Stimulus): void {
    const { board } = this;
    if (stimulus.kind === 'adc') board.setAdcVolts(stimulus.channel, stimulus.volts);
    else if (stimulus.kind === 'part') this.bench.operate(stimulus.id, stimulus.value);
    else if (stimulus.level === 'released') board.releasePin(stimulus.pin);
    else board.drivePin(stimulus.pin, stimulus.level);
  }

  write(line: SerialLineName, bytes: Uint8Array, onTaken: () => void): void {
    const feed = this.feeds.get(line) ?? new InputFeed(this.board.lines[line]);
    this.feeds.set(line, feed);
    feed.write(bytes, onTaken);
  }

  takeOutput(): [SerialLineName, Uint8Array][] {
    return [...this.output]
      .filter(([, bytes]) => bytes.length > 0)
      .map(([line, bytes]) => [line, Uint8Array.from(bytes.splice(0))]);
  }

  takeNotices(): Diagnostic[] {
    return this.notices.splice(0);
  }

  saveState(): Uint8Array | undefined {
    const { keepState, image } = this.request;
    return (
      keepState &&
      saveState(image, this.board.processor.flash.words, this.spiFlash, this.bench.memories())
    );
  }

  private get hasTrapped(): boolean {
    return this.diagnostics.length > 0;
  }

  /** A stimulus for later is checked now, so that a long run does not fail near its end. */
  private check(stimulus: Stimulus): void {
    const { board } = this.request;
    if (stimulus.kind === 'part') this.bench.check(stimulus.id, stimulus.value);
    if (stimulus.kind === 'adc' && !findAdcPin(board, stimulus.channel)) {
      throw new InputError(`The ${BOARD_TITLES[board]} has no ADC channel ${stimulus.channel}.`);
    }
    if (stimulus.kind === 'pin' && stimulus.pin !== RESET_PIN && !findIoPin(board, stimulus.pin)) {
      throw new InputError(`The ${BOARD_TITLES[board]} has no pin p${stimulus.pin} to drive.`);
    }
  }

  private collectOutput(name: SerialLineName): void {
    const bytes: number[] = [];
    this.output.set(name, bytes);
    this.board.lines[name].onByte((byte) => bytes.push(byte));
  }

  private watchFor(text: string): void {
    const watch = new TextWatch(text);
    if (watch.matches) this.end('matched');
    this.board.lines.programmer.onByte((byte) => {
      watch.add(byte);
      if (watch.matches && !this.hasTrapped) this.end('matched');
    });
  }

  private startTrace(): VcdTrace {
    const { board } = this;
    const pins = ioPins(this.request.board).map(({ number }) => number);
    const trace = new VcdTrace(new Map(pins.map((pin) => [pin, board.pinLevel(pin)])));
    for (const pin of pins) board.watchPin(pin, (level, cycle) => trace.record(pin, level, cycle));
    return trace;
  }

  private noteTrap(trap: Trap): void {
    if (this.hasTrapped) return;
    const { processor } = this.board;
    this.diagnostics = describeTrap(processor, trap, this.request.debugInfo);
    this.endCycle = Math.min(this.endCycle, this.cycle + cyclesIn(TRAP_HANDLER_MS));
    processor.stop();
  }

  private noteReset(cause: ResetCause): void {
    if (this.hasTrapped) this.end('trap');
    if (cause !== 'watchdog' || this.hasWarnedOfWatchdog) return;
    this.hasWarnedOfWatchdog = true;
    const { debugInfo } = this.request;
    this.notices.push({
      ...(debugInfo && sourcePlaceAt(debugInfo, this.board.processor.instructionAddress)),
      severity: 'warning',
      message: 'the watchdog ran out and reset the board',
    });
  }

  private warn(message: string): void {
    this.notices.push({ severity: 'warning', message });
  }
}
