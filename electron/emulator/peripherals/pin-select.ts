import { FIXED_FUNCTION_PINS } from '../../../shared/pic24/port-pins.ts';
import { masksOf } from '../../../shared/pic24/registers.ts';
import {
  outputFieldOf,
  REMAP_FIELD_WIDTH,
  REMAP_INPUTS,
  remapOutput,
} from '../../../shared/pic24/remap.ts';
import type { Clock, PeripheralHost } from '../peripheral-host.ts';
import { InputLine, OutputLine, type Pad } from './pad.ts';
import { Peripheral } from './peripheral.ts';
import type { Ports } from './ports.ts';
import { Sfr } from './sfr.ts';

const { IOLOCK } = masksOf('OSCCON');
const FIELD_MASK = (1 << REMAP_FIELD_WIDTH) - 1;

interface Selector {
  readonly bit: number;
  select(value: number): void;
}

/** Peripheral pin select. Modules get their inputs and outputs here, remappable or not. */
export class PinSelect extends Peripheral {
  private readonly inputs = new Map<string, InputLine[]>();
  private readonly outputsByCode = new Map<number, OutputLine>();
  private readonly registers = new Map<string, { sfr: Sfr; selectors: Selector[] }>();
  private readonly oscillatorControl: Sfr;

  constructor(
    host: PeripheralHost,
    private readonly ports: Ports,
  ) {
    super(host);
    this.oscillatorControl = new Sfr(host, 'OSCCON');
    for (const { name, register, bit } of REMAP_INPUTS) {
      const lines: InputLine[] = [];
      this.inputs.set(name, lines);
      const select = (rp: number): void => {
        const pad = ports.pads.find(({ pin }) => pin.rp === rp);
        for (const line of lines) line.connect(pad);
      };
      this.addSelector(register, { bit, select });
    }
    for (const pad of ports.pads) {
      if (pad.pin.rp === undefined || !pad.pin.remapsOutput) continue;
      const { register, bit } = outputFieldOf(pad.pin.rp);
      const select = (code: number): void => pad.remapOutput(this.outputsByCode.get(code));
      this.addSelector(register, { bit, select });
    }
  }

  input(name: string): InputLine {
    const line = new InputLine(name);
    const remappable = this.inputs.get(name);
    if (remappable) remappable.push(line);
    else line.connect(this.ports.pad(FIXED_FUNCTION_PINS[name]));
    return line;
  }

  output(name: string, clock: Clock): OutputLine {
    const line = new OutputLine(name, clock);
    if (name in FIXED_FUNCTION_PINS) {
      const pad = this.ports.pad(FIXED_FUNCTION_PINS[name]);
      pad.fixedOutputs.push(line);
      line.pads.add(pad);
    } else {
      this.outputsByCode.set(remapOutput(name).code, line);
    }
    return line;
  }

  /** What is routed to a pad now, outputs first. Fixed functions count while they are on. */
  functionsOn(pad: Pad): string[] {
    const outputs = pad.fixedOutputs.filter(({ mode }) => mode !== 'port');
    if (pad.remappedOutput) outputs.push(pad.remappedOutput);
    const inputs = [...pad.inputs].filter(({ name }) => this.inputs.has(name));
    return [...new Set([...outputs, ...inputs].map(({ name }) => name))];
  }

  protected reset(): void {
    for (const { sfr, selectors } of this.registers.values()) {
      for (const { bit, select } of selectors) select((sfr.value >> bit) & FIELD_MASK);
    }
  }

  private addSelector(name: string, selector: Selector): void {
    const known = this.registers.get(name);
    if (known) {
      known.selectors.push(selector);
      return;
    }
    const selectors = [selector];
    const sfr = this.register(name, {
      writable: () => !this.oscillatorControl.has(IOLOCK),
      written: (previous) => {
        for (const { bit, select } of selectors) {
          if (((previous ^ sfr.value) >> bit) & FIELD_MASK) select((sfr.value >> bit) & FIELD_MASK);
        }
      },
    });
    this.registers.set(name, { sfr, selectors });
  }
}
