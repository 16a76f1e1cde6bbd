import { PORT_LETTERS, PORT_PINS, type PortLetter } from '../../../shared/pic24/port-pins.ts';
import type { PeripheralHost } from '../peripheral-host.ts';
import { Emitter } from '../signals/emitter.ts';
import { levelOf } from '../signals/waveform.ts';
import { Pad } from './pad.ts';
import { ALL_BITS, Peripheral } from './peripheral.ts';
import type { Sfr } from './sfr.ts';

export const CN_WORDS = 6;

/** Ports B to G, with the pull resistors and the choice between analog and digital. */
export class Ports extends Peripheral {
  readonly pads: readonly Pad[];
  /** Firmware is reading the PORT register that holds these pads. */
  readonly portRead = new Emitter<readonly Pad[]>();
  private readonly refreshers: (() => void)[] = [];

  constructor(host: PeripheralHost) {
    super(host);
    this.pads = PORT_PINS.map((pin) => new Pad(pin, host.time));
    for (const letter of PORT_LETTERS) this.addPort(letter);
    for (let word = 0; word < CN_WORDS; word++) this.addPulls(word);
    this.addAnalogSelect();
  }

  pad(name: string): Pad {
    const pad = this.pads.find(({ pin }) => pin.name === name);
    if (!pad) throw new Error(`The PIC24FJ256GA106 has no pin ${name}.`);
    return pad;
  }

  protected reset(): void {
    for (const refresh of this.refreshers) refresh();
  }

  /** A lazy net scales its waveform's duty to real time, which only holds between such stops. */
  protected override powerChanged(): void {
    for (const { net } of this.pads) net.settleAccount();
  }

  private addPort(letter: PortLetter): void {
    const pads = this.pads.filter(({ pin }) => pin.port === letter);
    const padsByBit = Array.from({ length: 16 }, (_, bit) =>
      pads.find(({ pin }) => pin.bit === bit),
    );
    const apply = (changed: number): void => {
      for (let left = changed; left; left &= left - 1) {
        const bit = left & -left;
        const pad = padsByBit[31 - Math.clz32(bit)];
        pad?.setPort(!tris.has(bit), levelOf(lat.has(bit)), odc.has(bit));
      }
    };
    const control = (name: string): Sfr => {
      const sfr = this.register(name + letter, { written: (old) => apply(old ^ sfr.value) });
      return sfr;
    };
    const [tris, lat, odc] = ['TRIS', 'LAT', 'ODC'].map(control);
    const port = this.register(`PORT${letter}`, {
      read: () => {
        this.portRead.emit(pads);
        return pads.reduce((word, pad) => word | (pad.inputLevel << pad.pin.bit), 0);
      },
      // A write to PORT goes to the latch.
      beforeWrite: () => (port.value = lat.value),
      written: (old) => {
        lat.value = port.value;
        apply(old ^ lat.value);
      },
    });
    this.refreshers.push(() => apply(ALL_BITS));
  }

  private addPulls(word: number): void {
    const pads = this.pads.filter(({ pin }) => pin.cn >> 4 === word);
    const apply = (): void => {
      for (const pad of pads) {
        const bit = 1 << (pad.pin.cn & 15);
        pad.setPull(up.has(bit) ? 'up' : down.has(bit) ? 'down' : 'none');
      }
    };
    const up = this.register(`CNPU${word + 1}`, { written: apply });
    const down = this.register(`CNPD${word + 1}`, { written: apply });
    this.refreshers.push(apply);
  }

  private addAnalogSelect(): void {
    const apply = (): void => {
      for (const pad of this.pads) {
        if (pad.pin.analog !== undefined) pad.setAnalog(!digital.has(1 << pad.pin.analog));
      }
    };
    const digital = this.register('AD1PCFGL', { written: apply });
    this.refreshers.push(apply);
  }
}
