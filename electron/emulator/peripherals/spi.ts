import { fieldValue, masksOf, withField } from '../../../shared/pic24/registers.ts';
import type { Alarm, PeripheralHost } from '../peripheral-host.ts';
import { EdgeLog } from '../signals/edge-log.ts';
import { type Level, levelOf, type Waveform } from '../signals/waveform.ts';
import { InterruptFlag } from './interrupt-flag.ts';
import type { InputLine, OutputLine } from './pad.ts';
import { Peripheral } from './peripheral.ts';
import type { PinSelect } from './pin-select.ts';
import type { Sfr } from './sfr.ts';

const { SPIEN, SPISIDL, SPIBEC, SRMPT, SPIROV, SRXMPT, SISEL, SPITBF, SPIRBF } =
  masksOf('SPI1STAT');
const { DISSCK, DISSDO, MODE16, SMP, CKE, CKP, MSTEN, SPRE, PPRE } = masksOf('SPI1CON1');
const { FRMEN, SPIBEN } = masksOf('SPI1CON2');

const PRIMARY_PRESCALERS = [64, 16, 4, 1];
const ENHANCED_DEPTH = 8;
/** Values of SISEL: what interrupts when the enhanced buffer is on. */
const [RX_EMPTIED, RX_AVAILABLE, RX_THREE_QUARTERS, RX_FULL] = [0, 1, 2, 3];
const [TX_HAS_ROOM, TX_COMPLETE, TX_EMPTIED, TX_FULL] = [4, 5, 6, 7];
/** The clock in half bits, lowest first: idle then active, and the other way round. */
const [ACTIVE_LATE, ACTIVE_EARLY] = [~0x55555555, 0x55555555];

const REVERSED_BYTES = Uint8Array.from({ length: 256 }, (_, byte) =>
  Number.parseInt([...byte.toString(2).padStart(8, '0')].reverse().join(''), 2),
);

/** A chip that exchanges whole words with the master, so that no bit has to be an event. */
export interface SpiListener {
  /** Called as a transfer begins. Gives what the master receives, if this chip decides that. */
  transfer(master: Spi, word: number): number | undefined;
}

/** An SPI module as a master. */
export class Spi extends Peripheral {
  readonly sck: OutputLine;
  readonly sdo: OutputLine;
  readonly sdi: InputLine;
  wordBits = 8;

  private readonly status: Sfr;
  private readonly control: Sfr;
  private readonly control2: Sfr;
  private readonly flag: InterruptFlag;
  private readonly errorFlag: InterruptFlag;
  private readonly finished: Alarm;
  private readonly inputLog = new EdgeLog();

  // What the control registers say, at hand for each transfer.
  private enhanced = false;
  private isMaster = false;
  private clockHalfBits = ACTIVE_EARLY;
  private clockAtRest: Level = 0;

  private transmitFifo: number[] = [];
  private receiveFifo: number[] = [];
  private lastRead = 0;
  private bitCycles = 1;
  private transferStart = 0;
  private transferEnd = 0;
  private shifting = false;
  private reply?: number;

  constructor(
    host: PeripheralHost,
    pins: PinSelect,
    private readonly unit: number,
    private readonly listeners: readonly SpiListener[],
  ) {
    super(host);
    const name = `SPI${unit}`;
    const beforeWrite = (): void => this.catchUp();
    const written = (): void => this.configure();
    this.status = this.register(`${name}STAT`, {
      readOnly: SPIBEC | SRMPT | SRXMPT | SPITBF | SPIRBF,
      clearOnly: SPIROV,
      read: () => this.readStatus(),
      beforeWrite,
      written,
    });
    this.control = this.register(`${name}CON1`, { beforeWrite, written });
    this.control2 = this.register(`${name}CON2`, { beforeWrite, written });
    const buffer = this.register(`${name}BUF`, {
      read: () => this.readWord(),
      write: (word) => {
        if (!this.gate.isDisabled) this.queue((buffer.value = word));
      },
    });
    this.sck = pins.output(`SCK${unit}OUT`, this.clock);
    this.sdo = pins.output(`SDO${unit}`, this.clock);
    this.sdi = pins.input(`SDI${unit}`);
    // A master that is not framed leaves these alone; they exist so that their routing shows.
    pins.output(`SS${unit}OUT`, this.clock);
    pins.input(`SS${unit}IN`);
    pins.input(`SCK${unit}IN`);
    this.flag = new InterruptFlag(host, name);
    this.errorFlag = new InterruptFlag(host, `${name}Err`);
    this.finished = this.clock.createAlarm(() => this.finishTransfer());
    this.flag.onCleared(() => this.ensureAlarm());
  }

  get busy(): boolean {
    this.catchUp();
    return this.shifting;
  }

  /** Puts a word on a data line in step with the transfer that is beginning, highest bit first. */
  playWord(line: Waveform, word: number, now = line.clock.now): void {
    const low = REVERSED_BYTES[word & 0xff];
    const bits = this.wordBits === 8 ? low : (low << 8) | REVERSED_BYTES[word >> 8];
    line.playBits(bits, this.wordBits, this.bitCycles, levelOf(word & 1), now);
  }

  protected reset(): void {
    this.configure();
  }

  protected override stopsInIdle(): boolean {
    return this.status.has(SPISIDL);
  }

  private get depth(): number {
    return this.enhanced ? ENHANCED_DEPTH : 1;
  }

  private configure(): void {
    const { control } = this;
    const enabled = this.status.has(SPIEN);
    this.enhanced = this.control2.has(SPIBEN);
    this.isMaster = enabled && control.has(MSTEN);
    this.clockHalfBits = control.has(CKE) === control.has(CKP) ? ACTIVE_EARLY : ACTIVE_LATE;
    this.clockAtRest = levelOf(control.has(CKP));
    if (!enabled) {
      this.finished.cancel();
      this.shifting = false;
      this.sdi.listen(undefined);
      this.transmitFifo = [];
      this.receiveFifo = [];
    }
    this.ensureAlarm();
    if (!this.busy) {
      this.wordBits = control.has(MODE16) ? 16 : 8;
      this.bitCycles = PRIMARY_PRESCALERS[control.field(PPRE)] * (8 - control.field(SPRE));
      this.sck.hold(this.clockAtRest);
    }
    this.sck.mode = this.isMaster && !control.has(DISSCK) ? 'push-pull' : 'port';
    this.sdo.mode = enabled && !control.has(DISSDO) ? 'push-pull' : 'port';
    if (enabled && this.control2.has(FRMEN)) {
      this.host.reportUnmodelled(`The framed mode of SPI${this.unit}`);
    }
  }

  /** Drivers often set SPIEN before MSTEN, so slave mode only counts once it is used. */
  private reportSlave(): void {
    if (!this.status.has(SPIEN) || this.isMaster) return;
    this.host.reportUnmodelled(`The slave mode of SPI${this.unit}`);
  }

  /**
   * A transfer needs no alarm when the reply is known and the interrupt flag is already set, which
   * is the case with polling drivers. The next register access then finishes it, here.
   */
  private catchUp(): void {
    if (!this.shifting || this.finished.pending || this.clock.now < this.transferEnd) return;
    this.shifting = false;
    this.receiveFifo.push(this.reply ?? 0);
  }

  private ensureAlarm(): void {
    if (this.busy && !this.finished.pending) this.finished.at(this.transferEnd);
  }

  private readStatus(): number {
    this.catchUp();
    const { depth, transmitFifo, receiveFifo } = this;
    let status = this.status.value;
    if (receiveFifo.length >= depth) status |= SPIRBF;
    if (transmitFifo.length >= depth) status |= SPITBF;
    if (!this.enhanced) return status;
    if (receiveFifo.length === 0) status |= SRXMPT;
    if (!this.busy) status |= SRMPT;
    return withField(status, SPIBEC, transmitFifo.length);
  }

  private readWord(): number {
    this.catchUp();
    const word = this.receiveFifo.shift();
    if (word === undefined) this.reportSlave();
    else if (this.enhanced && this.receiveFifo.length === 0) this.interruptOn(RX_EMPTIED);
    this.lastRead = word ?? this.lastRead;
    return this.lastRead;
  }

  private queue(word: number): void {
    if (!this.isMaster) return this.reportSlave();
    if (!this.busy) {
      this.startTransfer(word);
      return this.predictNextStatus();
    }
    if (this.transmitFifo.length >= this.depth) return;
    this.ensureAlarm();
    if (this.transmitFifo.push(word) === ENHANCED_DEPTH) this.interruptOn(TX_FULL);
  }

  private startTransfer(written: number): void {
    const { wordBits, bitCycles, listeners } = this;
    const { now } = this.clock;
    const word = written & ((1 << wordBits) - 1);
    this.transferStart = now;
    this.transferEnd = now + wordBits * bitCycles;
    this.shifting = true;
    if (!this.needsNoAlarm) this.finished.at(this.transferEnd);
    this.playWord(this.sdo, word, now);
    this.sck.playBits(this.clockHalfBits, 2 * wordBits, bitCycles / 2, this.clockAtRest, now);

    this.reply = undefined;
    for (let index = 0; index < listeners.length; index++) {
      this.reply = listeners[index].transfer(this, word) ?? this.reply;
    }
    if (this.reply === undefined) {
      this.ensureAlarm();
      this.inputLog.begin(this.sdi.level);
      this.sdi.listen(this.onInputEdge);
    }
    if (!this.enhanced) return;
    this.interruptOn(TX_HAS_ROOM);
    if (this.transmitFifo.length === 0) this.interruptOn(TX_EMPTIED);
  }

  /** Drivers poll SPIRBF during every transfer. Whatever else can change waits for an alarm. */
  private predictNextStatus(): void {
    const { address, value } = this.status;
    if (this.enhanced || this.receiveFifo.length > 0) return;
    const later = this.finished.pending ? value : value | SPIRBF;
    this.host.registers.predictStatus(address, value, this.wordBits * this.bitCycles, later);
  }

  private get needsNoAlarm(): boolean {
    const hasRoom = this.receiveFifo.length === 0 && !this.status.has(SPIROV);
    return hasRoom && this.flag.raised && !this.enhanced;
  }

  private readonly onInputEdge: (level: Level) => void = () => {
    this.inputLog.addEdge(this.clock.now);
  };

  private sampleInput(): number {
    this.sdi.listen(undefined);
    const offset = this.control.has(SMP) ? 1 : 0.5;
    let word = 0;
    for (let bit = 0; bit < this.wordBits; bit++) {
      const time = this.transferStart + (bit + offset) * this.bitCycles;
      word = (word << 1) | this.inputLog.levelBefore(time);
    }
    return word;
  }

  private finishTransfer(): void {
    const { receiveFifo } = this;
    this.shifting = false;
    const word = this.reply ?? this.sampleInput();
    if (receiveFifo.length >= this.depth) {
      this.status.set(SPIROV);
      this.errorFlag.raise();
    }
    // Nothing more is received until firmware has cleared the overflow.
    if (!this.status.has(SPIROV)) receiveFifo.push(word);

    if (!this.enhanced) this.flag.raise();
    this.interruptOn(RX_AVAILABLE);
    if (receiveFifo.length >= (ENHANCED_DEPTH * 3) / 4) this.interruptOn(RX_THREE_QUARTERS);
    if (receiveFifo.length === ENHANCED_DEPTH) this.interruptOn(RX_FULL);
    const next = this.transmitFifo.shift();
    if (next !== undefined) this.startTransfer(next);
    else this.interruptOn(TX_COMPLETE);
  }

  private interruptOn(event: number): void {
    if (this.enhanced && fieldValue(this.status.value, SISEL) === event) this.flag.raise();
  }
}
