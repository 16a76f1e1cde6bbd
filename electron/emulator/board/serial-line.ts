import { InputError } from '../../../shared/diagnostic.ts';
import { MAX_PENDING_INPUT_BYTES } from '../../../shared/emulation.ts';
import type { Alarm, PeripheralHost } from '../peripheral-host.ts';
import type { Pad } from '../peripherals/pad.ts';
import type { Uart } from '../peripherals/uart.ts';
import { Emitter, type Unsubscribe } from '../signals/emitter.ts';
import type { Driver } from '../signals/net.ts';
import { levelOf, Waveform } from '../signals/waveform.ts';

/** A terminal drives through a resistor, so that firmware may use the pin for something else. */
const TERMINAL_OHMS = 1000;

/** A terminal's connection to the firmware. It takes on the format of the UART that it talks to. */
export class SerialLine {
  private readonly output = new Emitter<number>();
  private readonly waveform: Waveform;
  private readonly alarm: Alarm;
  private readonly chunks: Uint8Array[] = [];
  private offset = 0;
  private pending = 0;
  /** The UARTs that hear the frame being sent. */
  private receivers: Uart[] = [];
  private plug?: { pad: Pad; driver: Driver };

  /**
   * With `socket` the line is soldered to two pins and talks to whichever of `uarts` is routed to
   * them. Without, it is a probe on one UART, wherever that is routed.
   */
  constructor(
    host: PeripheralHost,
    private readonly uarts: readonly Uart[],
    private readonly socket?: { receive: Pad; transmit: Pad },
  ) {
    this.waveform = new Waveform(host.systemClock);
    this.waveform.hold(1);
    this.alarm = host.systemClock.createAlarm(() => this.advance());
    if (socket) this.plugInto(socket.receive);
    for (const uart of uarts) {
      uart.transmitted.listen((character) => {
        if (!socket || socket.transmit.activeOutput === uart.tx) this.output.emit(character & 0xff);
      });
      uart.receiverChanged.listen(() => this.receiverChanged());
    }
  }

  /** Input that the firmware has not yet received. */
  get pendingBytes(): number {
    return this.pending;
  }

  /** Hears each byte that the firmware sends, as its stop bit ends. */
  onByte(listener: (byte: number) => void): Unsubscribe {
    return this.output.listen(listener);
  }

  /** The bytes wait until the firmware's receiver is on, and then arrive at its baud rate. */
  send(bytes: Uint8Array): void {
    if (this.pending + bytes.length > MAX_PENDING_INPUT_BYTES) {
      throw new InputError(
        `At most ${MAX_PENDING_INPUT_BYTES} bytes can wait for the firmware to receive them.`,
      );
    }
    if (bytes.length === 0) return;
    this.chunks.push(Uint8Array.from(bytes));
    this.pending += bytes.length;
    this.receiverChanged();
  }

  private connected(): Uart[] {
    return this.uarts.filter((uart) => !this.socket || uart.rx.pad === this.socket.receive);
  }

  private receiverChanged(): void {
    if (!this.socket && this.plug?.pad !== this.uarts[0].rx.pad) this.plugInto(undefined);
    if (this.pending === 0) return;
    const connected = this.connected();
    if (this.receivers.some((uart) => !uart.accepting || !connected.includes(uart))) {
      // The byte that was on its way is sent again later.
      this.stopFrame();
    }
    for (const uart of connected) if (uart.wakesOnStartBit) uart.wake();

    const first = connected.find((uart) => uart.accepting);
    if (!first || this.alarm.pending) return;
    // The line rests for one frame first, so that the start bit is a clean edge and so that
    // firmware has set the receiver's speed, which it often does just after turning it on.
    this.alarm.after(first.format.frameBits * first.format.bitCycles);
    this.waveform.hold(levelOf(!first.receiveInverted));
    if (!this.socket) this.plugInto(first.rx.pad);
  }

  /** A probe drives the receiver's pin only once it is used, so that a trace shows its bits. */
  private plugInto(pad: Pad | undefined): void {
    if (pad === this.plug?.pad) return;
    this.plug?.pad.net.removeDriver(this.plug.driver);
    this.plug = pad && { pad, driver: pad.net.addDriver() };
    this.plug?.driver.follow(this.waveform, TERMINAL_OHMS);
  }

  private stopFrame(): void {
    this.alarm.cancel();
    this.waveform.hold(levelOf(!this.receivers[0]?.receiveInverted));
    this.setReceivers([]);
  }

  private setReceivers(uarts: Uart[]): void {
    for (const uart of this.receivers) if (!uarts.includes(uart)) uart.feedDirectly(false);
    for (const uart of uarts) uart.feedDirectly(true);
    this.receivers = uarts;
  }

  /** Delivers the frame that has just ended, if there is one, and begins the next. */
  private advance(): void {
    if (this.receivers.length > 0) {
      const byte = this.takeByte();
      for (const uart of this.receivers) uart.receive(byte);
    }
    const receivers = this.pending > 0 ? this.connected().filter((uart) => uart.accepting) : [];
    if (receivers.length === 0) return this.stopFrame();

    const [{ format, receiveInverted }] = receivers;
    const frame = format.encode(this.chunks[0][this.offset]);
    const { frameBits, bitCycles } = format;
    this.setReceivers(receivers);
    this.alarm.after(frameBits * bitCycles);
    const bits = receiveInverted ? ~frame : frame;
    this.waveform.playBits(bits, frameBits, bitCycles, levelOf(!receiveInverted));
  }

  private takeByte(): number {
    const byte = this.chunks[0][this.offset++];
    this.pending--;
    if (this.offset === this.chunks[0].length) {
      this.chunks.shift();
      this.offset = 0;
    }
    return byte;
  }
}
