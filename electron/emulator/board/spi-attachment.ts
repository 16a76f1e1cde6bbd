import { SUPPLY_VOLTS } from '../../../shared/boards/pins.ts';
import type { Clock } from '../peripheral-host.ts';
import type { Pad } from '../peripherals/pad.ts';
import type { Spi, SpiListener } from '../peripherals/spi.ts';
import type { Unsubscribe } from '../signals/emitter.ts';
import type { Driver } from '../signals/net.ts';
import type { SpiDevice } from '../signals/spi-device.ts';
import { Waveform } from '../signals/waveform.ts';

/** Keeps the chip deselected while the PIC's pin is still an input. */
const SELECT_PULL_UP_OHMS = 10_000;

/** Directions are the PIC's. */
export interface SpiPads {
  readonly clock: Pad;
  readonly dataOut: Pad;
  readonly dataIn: Pad;
  readonly select: Pad;
}

/** Ties a device to four pins. It hears whichever SPI module has its clock routed to them. */
export class SpiAttachment implements SpiListener {
  private readonly reply?: { waveform: Waveform; driver: Driver };
  private readonly pullUp: Driver;
  private readonly stopWatching: Unsubscribe;
  private selected = false;
  private master?: Spi;

  /**
   * Without `showsReply` the device's bits are not put on the pin. That is faster, for pins that
   * nothing can probe.
   */
  constructor(
    clock: Clock,
    private readonly pads: SpiPads,
    private readonly device: SpiDevice,
    showsReply: boolean,
  ) {
    if (showsReply)
      this.reply = { waveform: new Waveform(clock), driver: pads.dataIn.net.addDriver() };
    this.pullUp = pads.select.net.addDriver();
    this.pullUp.drive(SUPPLY_VOLTS, SELECT_PULL_UP_OHMS);
    this.stopWatching = pads.select.net.edges.listen((level) => this.setSelected(!level));
    this.setSelected(!pads.select.net.level);
  }

  detach(): void {
    this.stopWatching();
    this.setSelected(false);
    this.pads.select.net.removeDriver(this.pullUp);
    if (this.reply) this.pads.dataIn.net.removeDriver(this.reply.driver);
  }

  transfer(master: Spi, word: number): number | undefined {
    const { clock, dataOut, dataIn } = this.pads;
    if (!this.selected || clock.activeOutput !== master.sck) return undefined;
    this.master = master;
    const heard = dataOut.activeOutput === master.sdo ? word : dataOut.net.level * 0xffff;
    const high = master.wordBits > 8 ? this.device.exchange(heard >> 8) & 0xff : 0;
    const answer = (high << 8) | (this.device.exchange(heard & 0xff) & 0xff);
    if (this.reply) master.playWord(this.reply.waveform, answer);
    return master.sdi.pad === dataIn && !dataIn.analog && !dataIn.isOutput ? answer : undefined;
  }

  private setSelected(selected: boolean): void {
    if (selected === this.selected) return;
    this.selected = selected;
    if (selected) {
      this.master = undefined;
      this.reply?.driver.follow(this.reply.waveform);
      this.device.select();
    } else {
      this.reply?.driver.release();
      this.device.deselect(this.master?.busy ?? false);
    }
  }
}
