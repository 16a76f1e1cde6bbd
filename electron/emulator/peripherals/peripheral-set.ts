import type { PeripheralHost } from '../peripheral-host.ts';
import { Adc } from './adc.ts';
import { ChangeNotification } from './change-notification.ts';
import { ExternalInterrupt } from './external-interrupt.ts';
import { I2c } from './i2c.ts';
import { InputCapture } from './input-capture.ts';
import { ModuleDisable } from './module-disable.ts';
import { OutputCompare } from './output-compare.ts';
import { ParallelPort } from './parallel-port.ts';
import type { Peripheral } from './peripheral.ts';
import { PinSelect } from './pin-select.ts';
import { Ports } from './ports.ts';
import { Rtcc } from './rtcc.ts';
import { Spi, type SpiListener } from './spi.ts';
import { TimeBases } from './time-bases.ts';
import { Timer } from './timer.ts';
import { Uart } from './uart.ts';

/** Units numbered from 1. Each is made knowing the one before it. */
function units<Unit>(count: number, make: (unit: number, previous?: Unit) => Unit): Unit[] {
  const made: Unit[] = [];
  for (let unit = 1; unit <= count; unit++) made.push(make(unit, made.at(-1)));
  return made;
}

/** The modules of the PIC24FJ256GA106, connected to each other as they are on the die. */
export class PeripheralSet {
  readonly ports: Ports;
  readonly pins: PinSelect;
  readonly uarts: readonly Uart[];
  readonly adc: Adc;
  readonly parallelPort: ParallelPort;
  /** Hear the transfers of every SPI module. */
  readonly spiListeners: SpiListener[] = [];

  constructor(host: PeripheralHost) {
    const ports = (this.ports = new Ports(host));
    const pins = (this.pins = new PinSelect(host, ports));
    const modules = new Map<string, Peripheral>();
    const add = <Unit extends Peripheral>(prefix: string, made: Unit[]): Unit[] => {
      made.forEach((module, index) => modules.set(`${prefix}${index + 1}`, module));
      return made;
    };

    const [int0] = units(5, (unit) => new ExternalInterrupt(host, pins, unit - 1));
    new ChangeNotification(host, ports);
    const timers = add(
      'T',
      units<Timer>(5, (unit, lower) => new Timer(host, pins, unit, unit % 2 ? lower : undefined)),
    );
    const triggers = { 1: int0.triggered, 2: timers[2].periodEnded, 4: timers[4].periodEnded };
    [this.adc] = add('ADC', [new Adc(host, ports, triggers)]);

    const bases = new TimeBases(host, timers, this.adc.sequenceEnded);
    const paired = <Unit>(Kind: PairedUnit<Unit>): Unit[] =>
      units(9, (unit, lower) => new Kind(host, pins, bases, unit, unit % 2 ? undefined : lower));
    add('OC', paired(OutputCompare));
    add('IC', paired(InputCapture));

    this.uarts = add(
      'U',
      units(4, (unit) => new Uart(host, pins, unit)),
    );
    add(
      'SPI',
      units(3, (unit) => new Spi(host, pins, unit, this.spiListeners)),
    );
    add(
      'I2C',
      units(3, (unit) => new I2c(host, pins, unit)),
    );
    this.parallelPort = new ParallelPort(host);
    modules.set('PMP', this.parallelPort).set('RTCC', new Rtcc(host, pins));
    new ModuleDisable(host, modules);
  }
}

type PairedUnit<Unit> = new (
  host: PeripheralHost,
  pins: PinSelect,
  bases: TimeBases,
  unit: number,
  lower?: Unit,
) => Unit;
