import { masksOf } from '../../../shared/pic24/registers.ts';
import type { Alarm, PeripheralHost } from '../peripheral-host.ts';
import { Emitter } from '../signals/emitter.ts';
import { type Level, levelOf } from '../signals/waveform.ts';
import { InterruptFlag } from './interrupt-flag.ts';
import type { InputLine, OutputLine } from './pad.ts';
import { ALL_BITS, Peripheral } from './peripheral.ts';
import type { PinSelect } from './pin-select.ts';
import type { Sfr } from './sfr.ts';
import { DATA_BITS, FRAMING_ERROR, PARITY_ERROR, UartFormat } from './uart-format.ts';
import { UartReceiver } from './uart-receiver.ts';

const { UARTEN, USIDL, IREN, RTSMD, UEN, WAKE, LPBACK, ABAUD, RXINV } = masksOf('U1MODE');
const { UTXISEL1, UTXINV, UTXISEL0, UTXBRK, UTXEN, UTXBF, TRMT } = masksOf('U1STA');
const { URXISEL, ADDEN, RIDLE, PERR, FERR, OERR, URXDA } = masksOf('U1STA');

const FIFO_DEPTH = 4;
/** Characters in the FIFO from which each URXISEL setting interrupts. */
const RECEIVE_THRESHOLDS = [1, 1, 3, 4];
const [UEN_RTS, UEN_RTS_CTS, UEN_BAUD_CLOCK] = [1, 2, 3];
const ADDRESS_BIT = 0x100;
/** A start bit, twelve zeros and a stop bit. */
const BREAK_BITS = 14;
/** Auto-baud times the character 0x55 from its first rising edge to its fifth: eight bits. */
const AUTO_BAUD_RISES = 5;
const AUTO_BAUD_BITS = 8;

export class Uart extends Peripheral {
  /** A character has left the transmitter, stop bit and all. */
  readonly transmitted = new Emitter<number>();
  /** `accepting` or the routing of the receiver may have changed. */
  readonly receiverChanged = new Emitter();
  readonly tx: OutputLine;
  readonly rx: InputLine;
  format = new UartFormat(0, 0);

  private readonly mode: Sfr;
  private readonly status: Sfr;
  private readonly divisor: Sfr;
  private readonly rts: OutputLine;
  private readonly cts: InputLine;
  private readonly transmitFlag: InterruptFlag;
  private readonly receiveFlag: InterruptFlag;
  private readonly errorFlag: InterruptFlag;
  private readonly frameSent: Alarm;
  private readonly receiver: UartReceiver;

  private transmitFifo: number[] = [];
  private shifting: number | 'break' | undefined;
  /** A character that overran stays in the shift register, and is read as a fifth. */
  private receiveFifo: number[] = [];
  private lastRead = 0;
  private fedDirectly = false;
  private autoBaudRises: number[] = [];

  constructor(
    host: PeripheralHost,
    pins: PinSelect,
    private readonly unit: number,
  ) {
    super(host);
    const name = `U${unit}`;
    this.mode = this.register(`${name}MODE`, { written: (old) => this.modeWritten(old) });
    this.status = this.register(`${name}STA`, {
      readOnly: UTXBF | TRMT | RIDLE | PERR | FERR | URXDA,
      clearOnly: OERR,
      read: () => this.readStatus(),
      written: (old) => this.statusWritten(old),
    });
    const transmit = this.register(`${name}TXREG`, {
      written: () => {
        this.queue(transmit.value);
        transmit.value = 0;
      },
    });
    this.register(`${name}RXREG`, { readOnly: ALL_BITS, read: () => this.readCharacter() });
    this.divisor = this.register(`${name}BRG`, { written: () => this.configure() });

    this.tx = pins.output(`${name}TX`, this.clock);
    this.rts = pins.output(`${name}RTS`, this.clock);
    this.rx = pins.input(`${name}RX`);
    this.cts = pins.input(`${name}CTS`);
    this.rx.rerouted.listen(() => this.receiverChanged.emit());
    this.transmitFlag = new InterruptFlag(host, `${name}TX`);
    this.receiveFlag = new InterruptFlag(host, `${name}RX`);
    this.errorFlag = new InterruptFlag(host, `${name}Err`);
    this.frameSent = this.clock.createAlarm(() => this.finishFrame());
    this.receiver = new UartReceiver(this.clock, {
      format: () => this.format,
      received: (character) => this.receive(character),
    });
  }

  /** The receiver is on and connected to the outside. */
  get accepting(): boolean {
    if (!this.mode.has(UARTEN) || this.mode.has(LPBACK)) return false;
    return this.power === 'run' || (this.power === 'idle' && !this.mode.has(USIDL));
  }

  /** It is asleep, and a start bit would wake the chip. */
  get wakesOnStartBit(): boolean {
    return this.power === 'sleep' && this.mode.has(UARTEN) && this.mode.has(WAKE);
  }

  get receiveInverted(): boolean {
    return this.mode.has(RXINV);
  }

  /** While a terminal delivers whole characters, the receiver ignores the bits on the pin. */
  feedDirectly(direct: boolean): void {
    this.fedDirectly = direct;
    this.listenToPin();
  }

  /** Takes a whole character, with any error marks of `UartFormat.decode`. */
  receive(character: number): void {
    if (this.mode.has(ABAUD)) return this.finishAutoBaud();
    if (this.status.has(OERR)) return;
    const addressed = this.status.has(ADDEN) && this.format.dataBits === 9;
    if (addressed && !(character & ADDRESS_BIT)) return;

    const count = this.receiveFifo.push(character);
    const overrun = count > FIFO_DEPTH;
    if (overrun) this.status.set(OERR);
    else if (addressed || count >= RECEIVE_THRESHOLDS[this.status.field(URXISEL)]) {
      this.receiveFlag.raise();
    }
    if (overrun || character & (FRAMING_ERROR | PARITY_ERROR)) this.errorFlag.raise();
    this.updateRts();
  }

  wake(): void {
    this.mode.clear(WAKE);
    this.receiveFlag.raise();
  }

  protected reset(): void {
    this.stop();
    this.configure();
  }

  protected override stopsInIdle(): boolean {
    return this.mode.has(USIDL);
  }

  protected override powerChanged(): void {
    this.receiverChanged.emit();
  }

  private modeWritten(previous: number): void {
    if (previous & UARTEN && !this.mode.has(UARTEN)) this.stop();
    if (!this.mode.has(ABAUD)) this.autoBaudRises = [];
    if (this.mode.has(UARTEN) && (this.mode.has(IREN) || this.mode.field(UEN) === UEN_BAUD_CLOCK)) {
      this.host.reportUnmodelled(`The IrDA encoder and baud clock output of UART${this.unit}`);
    }
    this.configure();
  }

  private statusWritten(previous: number): void {
    // The transmitter can only be turned on after the module.
    if (!this.mode.has(UARTEN)) this.status.clear(UTXEN);
    if (previous & OERR && !this.status.has(OERR)) this.receiveFifo = [];
    if (previous & UTXEN && !this.status.has(UTXEN)) this.stopTransmitter();
    if (!(previous & UTXEN) && this.status.has(UTXEN)) this.transmitFlag.raise();
    this.configure();
  }

  private stop(): void {
    this.status.clear(UTXEN | UTXBRK | OERR);
    this.stopTransmitter();
    this.receiver.abort();
    this.receiveFifo = [];
    this.autoBaudRises = [];
  }

  private stopTransmitter(): void {
    this.transmitFifo = [];
    this.shifting = undefined;
    this.frameSent.cancel();
  }

  private configure(): void {
    const enabled = this.mode.has(UARTEN);
    const handshake = enabled ? this.mode.field(UEN) : 0;
    this.format = new UartFormat(this.mode.value, this.divisor.value);
    if (this.shifting === undefined) this.tx.hold(this.idleLevel);
    this.tx.mode = this.status.has(UTXEN) ? 'push-pull' : 'port';
    this.updateRts();
    this.rts.mode = handshake === UEN_RTS || handshake === UEN_RTS_CTS ? 'push-pull' : 'port';
    this.cts.listen(handshake === UEN_RTS_CTS ? this.sendNext : undefined);
    this.listenToPin();
    this.sendNext();
    this.receiverChanged.emit();
  }

  private get idleLevel(): Level {
    return levelOf(!this.status.has(UTXINV));
  }

  private get transmitterEmpty(): boolean {
    return this.shifting === undefined && this.transmitFifo.length === 0;
  }

  private readStatus(): number {
    let status = this.status.value & ~(TRMT | RIDLE);
    if (this.transmitFifo.length === FIFO_DEPTH) status |= UTXBF;
    if (this.transmitterEmpty) status |= TRMT;
    if (!this.receiver.busy && !this.fedDirectly) status |= RIDLE;
    if (this.receiveFifo.length > 0) {
      const next = this.receiveFifo[0];
      status |= URXDA | (next & PARITY_ERROR ? PERR : 0) | (next & FRAMING_ERROR ? FERR : 0);
    }
    return status;
  }

  /** RTS is low while there is room to receive or, in simplex mode, something to send. */
  private updateRts(): void {
    if (!this.mode.has(UEN)) return;
    const full = this.receiveFifo.length >= FIFO_DEPTH;
    this.rts.hold(levelOf(this.mode.has(RTSMD) ? this.transmitterEmpty : full));
  }

  private queue(character: number): void {
    if (!this.mode.has(UARTEN) || this.transmitFifo.length === FIFO_DEPTH) return;
    this.transmitFifo.push(character);
    this.sendNext();
    this.updateRts();
  }

  private readonly sendNext = (): void => {
    if (this.shifting !== undefined || !this.status.has(UTXEN)) return;
    if (this.cts.listening && this.cts.level) return;
    const character = this.transmitFifo.shift();
    if (character === undefined) return;

    const { format } = this;
    const isBreak = this.status.has(UTXBRK);
    const bitCount = isBreak ? BREAK_BITS : format.frameBits;
    const frame = isBreak ? 1 << (BREAK_BITS - 1) : format.encode(character);
    this.shifting = isBreak ? 'break' : character & ((1 << format.dataBits) - 1);
    this.frameSent.after(bitCount * format.bitCycles);
    this.tx.playBits(this.idleLevel ? frame : ~frame, bitCount, format.bitCycles, this.idleLevel);

    const onEachMove = !this.status.has(UTXISEL1 | UTXISEL0);
    if (onEachMove || (this.status.has(UTXISEL1) && this.transmitFifo.length === 0)) {
      this.transmitFlag.raise();
    }
  };

  private finishFrame(): void {
    const sent = this.shifting;
    this.shifting = undefined;
    if (sent === 'break') this.status.clear(UTXBRK);
    if (this.transmitterEmpty && this.status.has(UTXISEL0)) this.transmitFlag.raise();
    if (this.mode.has(LPBACK)) this.receive(typeof sent === 'number' ? sent : FRAMING_ERROR);
    this.sendNext();
    this.updateRts();
    if (typeof sent === 'number') this.transmitted.emit(sent);
  }

  private readCharacter(): number {
    this.lastRead = (this.receiveFifo.shift() ?? this.lastRead) & DATA_BITS;
    this.updateRts();
    return this.lastRead;
  }

  private listenToPin(): void {
    const listening = this.mode.has(UARTEN) && !this.mode.has(LPBACK) && !this.fedDirectly;
    if (!listening) this.receiver.abort();
    this.rx.listen(listening ? this.onReceiveEdge : undefined);
  }

  private readonly onReceiveEdge = (pinLevel: Level): void => {
    const level = levelOf(this.receiveInverted ? !pinLevel : pinLevel);
    if (this.wakesOnStartBit && !level) this.wake();
    else if (!this.accepting) return;
    else if (!this.mode.has(ABAUD)) this.receiver.edge(level);
    else if (level) this.timeAutoBaud();
  };

  private timeAutoBaud(): void {
    if (this.autoBaudRises.push(this.clock.now) < AUTO_BAUD_RISES) return;
    const bitCycles = (this.clock.now - this.autoBaudRises[0]) / AUTO_BAUD_BITS;
    this.divisor.value = Math.max(0, Math.round(bitCycles / this.format.cyclesPerCount) - 1);
    this.finishAutoBaud();
  }

  private finishAutoBaud(): void {
    this.autoBaudRises = [];
    this.mode.clear(ABAUD);
    this.format = new UartFormat(this.mode.value, this.divisor.value);
    this.receiveFlag.raise();
  }
}
