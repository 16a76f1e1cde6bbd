import { CONFIG_WORD_2 } from '../../../shared/pic24/memory-map.ts';
import {
  addressOf,
  fieldValue,
  masksOf,
  register,
  withField,
} from '../../../shared/pic24/registers.ts';
import type { PeripheralHost, ResetCause } from '../peripheral-host.ts';
import { KeySequence } from './key-sequence.ts';
import type { ProgramMemory } from './program-memory.ts';

const OSCCON = addressOf('OSCCON');
const CLKDIV = register('CLKDIV');
const { OSWEN, SOSCEN, POSCEN, IOLOCK, CLKLOCK, NOSC, COSC } = masksOf('OSCCON');
const { DOZEN } = masksOf('CLKDIV');
const PRIMARY_OSCILLATOR = 2;

// Fields of configuration word 2.
const IOL1WAY = 0x0010;
const FNOSC = 0x0700;

/** OSCCON and its unlock sequences. The clock itself is always the board's 32 MHz crystal. */
export class Oscillator {
  /** Called after each write to OSCCON. */
  readonly listeners: (() => void)[] = [];
  private readonly lowKey: KeySequence;
  private readonly highKey: KeySequence;
  private configuration = 0;
  /** SOSCEN outlasts every reset but power-on, so that the RTCC keeps time. */
  private secondary = 0;

  constructor(
    private readonly host: PeripheralHost,
    private readonly flash: ProgramMemory,
  ) {
    const { registers } = host;
    this.lowKey = new KeySequence(host.time, 0x46, 0x57);
    this.highKey = new KeySequence(host.time, 0x78, 0x9a);
    registers.map(OSCCON, { write: (value, mask) => this.write(value, mask) });
    registers.map(addressOf('OSCTUN'));
    registers.map(CLKDIV.address, {
      write: (value) => {
        registers.words[CLKDIV.address >> 1] = value & CLKDIV.mask;
        if (value & DOZEN) host.reportUnmodelled('Doze mode (the processor stays at full speed)');
      },
    });
    host.onReset((cause) => this.reset(cause));
  }

  private reset(cause: ResetCause): void {
    const { words } = this.host.registers;
    if (cause === 'power-on') this.secondary = 0;
    this.configuration = this.flash.read(CONFIG_WORD_2);
    const source = PRIMARY_OSCILLATOR;
    words[OSCCON >> 1] = withField(withField(this.secondary, NOSC, source), COSC, source);
    words[CLKDIV.address >> 1] = CLKDIV.reset;
    if (fieldValue(this.configuration, FNOSC) !== source) {
      this.host.reportUnmodelled('The clock that the configuration words select (it stays 32 MHz)');
    }
  }

  private write(value: number, mask: number): void {
    const { words } = this.host.registers;
    const old = words[OSCCON >> 1];
    const [lowOpen, highOpen] = [this.lowKey.isOpen, this.highKey.isOpen];
    if (mask === 0x00ff) this.lowKey.write(value & 0xff);
    if (mask === 0xff00) this.highKey.write(value >> 8);

    const writable =
      mask & ((lowOpen ? SOSCEN | POSCEN | IOLOCK | CLKLOCK : 0) | (highOpen ? NOSC : 0));
    const staySet = CLKLOCK | (this.configuration & IOL1WAY ? IOLOCK : 0);
    const control = (old & (~writable | staySet)) | (value & writable);
    words[OSCCON >> 1] = control;
    this.secondary = control & SOSCEN;
    for (const listener of this.listeners) listener();
    if (lowOpen && value & mask & OSWEN && fieldValue(control, NOSC) !== PRIMARY_OSCILLATOR) {
      this.host.reportUnmodelled('Clock switching (the clock stays 32 MHz)');
    }
  }
}
