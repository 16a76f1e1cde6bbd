import { BOARD_TITLES, type BoardId } from '../../../shared/boards/board-id.ts';
import { DEFAULT_CONFIGURATION_WORDS } from '../../../shared/boards/configuration-words.ts';
import type { PinState, PinWarning } from '../../../shared/boards/pin-state.ts';
import {
  ADC_REFERENCE_VOLTS,
  findAdcPin,
  ioPins,
  PROGRAMMER_RX_PIN,
  PROGRAMMER_TX_PIN,
  RESET_PIN,
  SUPPLY_VOLTS,
} from '../../../shared/boards/pins.ts';
import type { SpiWiring } from '../../../shared/boards/wiring.ts';
import { InputError } from '../../../shared/diagnostic.ts';
import type { SerialLineName } from '../../../shared/emulation.ts';
import { FlashImage } from '../../../shared/firmware/flash-image.ts';
import { FIXED_FUNCTION_PINS } from '../../../shared/pic24/port-pins.ts';
import { BoardChips } from '../chips/board-chips.ts';
import { Processor } from '../cpu/processor.ts';
import { Link } from '../network/link.ts';
import type { ParallelDevice } from '../peripherals/parallel-port.ts';
import { PeripheralSet } from '../peripherals/peripheral-set.ts';
import { DEFAULT_SEED } from '../random.ts';
import type { Unsubscribe } from '../signals/emitter.ts';
import type { Net } from '../signals/net.ts';
import type { SpiDevice } from '../signals/spi-device.ts';
import type { Level } from '../signals/waveform.ts';
import { BoardPin } from './board-pin.ts';
import { I2cAttachment, type I2cDevice } from './i2c-device.ts';
import { PinWarnings } from './pin-warnings.ts';
import { SerialLine } from './serial-line.ts';
import { SpiAttachment } from './spi-attachment.ts';

const [REFERENCE_HIGH_PIN, REFERENCE_LOW_PIN] = ['RB0', 'RB1'];

function withConfigurationWords(image: FlashImage): FlashImage {
  const complete = new FlashImage(image.words.slice());
  for (const [address, word] of DEFAULT_CONFIGURATION_WORDS) {
    if (!complete.has(address)) complete.set(address, word);
  }
  return complete;
}

/**
 * A Flyport module, powered and at its reset vector: run it with `processor.runUntil`. Pins are
 * given by their connector number, N of `pN`; one that the board lacks is an `InputError`.
 */
export class Board {
  readonly processor: Processor;
  readonly lines: Readonly<Record<SerialLineName, SerialLine>>;
  /** The cable or the air. The network chip takes it as a `Medium`, and a `Lan` joins it. */
  readonly medium: Link;
  readonly chips: BoardChips;
  private readonly chip: PeripheralSet;
  private readonly pins = new Map<number, BoardPin>();
  private readonly warnings: PinWarnings;

  /** `seed` decides what the RAM of each chip holds at first. */
  constructor(
    readonly id: BoardId,
    image: FlashImage,
    seed = DEFAULT_SEED,
  ) {
    const processor = (this.processor = new Processor(seed));
    const chip = (this.chip = new PeripheralSet(processor));
    this.medium = new Link(id !== 'ethernet');
    for (const pin of ioPins(id)) {
      const pad = chip.ports.pad(pin.port.name);
      this.pins.set(pin.number, new BoardPin(pin, pad, processor.time));
    }
    this.portNet(REFERENCE_HIGH_PIN).addDriver().drive(ADC_REFERENCE_VOLTS);
    this.portNet(REFERENCE_LOW_PIN).addDriver().drive(0);

    const receive = this.pin(PROGRAMMER_RX_PIN).pad;
    const transmit = this.pin(PROGRAMMER_TX_PIN).pad;
    const [uart1, uart2, uart3, uart4] = chip.uarts.map(
      (uart) => new SerialLine(processor, [uart]),
    );
    const programmer = new SerialLine(processor, chip.uarts, { receive, transmit });
    this.lines = { programmer, uart1, uart2, uart3, uart4 };
    this.warnings = new PinWarnings(processor, chip, [...this.pins.values()]);
    this.chips = new BoardChips(this, seed);

    processor.flash.load(withConfigurationWords(image));
    processor.reset('power-on');
  }

  /** Ties a pin to ground or to the supply. The reset pin holds the chip while it is low. */
  drivePin(pin: number, level: Level): void {
    if (pin === RESET_PIN) this.processor.holdInReset(level === 0);
    else this.setPinVolts(pin, level * SUPPLY_VOLTS);
  }

  /** Undoes `drivePin` and `setPinVolts`. */
  releasePin(pin: number): void {
    if (pin === RESET_PIN) this.processor.holdInReset(false);
    else this.pin(pin).source.release();
  }

  setPinVolts(number: number, volts: number): void {
    if (!Number.isFinite(volts)) throw new InputError(`${volts} is not a voltage for p${number}.`);
    const pin = this.pin(number);
    pin.source.drive(volts);
    this.warnings.checkVoltage(pin);
  }

  /** `channel` is the number that `ADCVal` takes. */
  setAdcVolts(channel: number, volts: number): void {
    const pin = findAdcPin(this.id, channel);
    if (!pin) throw new InputError(`The ${BOARD_TITLES[this.id]} has no ADC channel ${channel}.`);
    this.setPinVolts(pin.number, volts);
  }

  pinLevel(pin: number): Level {
    return this.net(pin).level;
  }

  /** Every I/O pin, by rising number. Duty is measured from one call to the next. */
  samplePins(): PinState[] {
    return [...this.pins.values()].map((pin) => pin.sample(this.chip.pins.functionsOn(pin.pad)));
  }

  /** Hears each change of level. That makes an event of every edge of a PWM or a bus on the pin. */
  watchPin(pin: number, listener: (level: Level, cycle: number) => void): Unsubscribe {
    return this.net(pin).edges.listen((level) => listener(level, this.processor.time.now));
  }

  onWarning(listener: (warning: PinWarning) => void): Unsubscribe {
    return this.warnings.warned.listen(listener);
  }

  /** For parts: `addDriver` drives or pulls the pin; `highCycles` gives its duty at no cost. */
  net(pin: number): Net {
    return this.pin(pin).pad.net;
  }

  /** For the chips on the module, by the name of the PIC's pin: `RB2`. */
  portNet(name: string): Net {
    return this.chip.ports.pad(name).net;
  }

  /** A jumper between two pins. */
  wire(first: number, second: number): void {
    this.net(first).join(this.net(second));
  }

  /** On the pins of I2C1, p1 and p3, unless others are given. The result detaches it. */
  attachI2cDevice(
    device: I2cDevice,
    scl = this.portNet(FIXED_FUNCTION_PINS.SCL1),
    sda = this.portNet(FIXED_FUNCTION_PINS.SDA1),
  ): Unsubscribe {
    const attachment = new I2cAttachment(scl, sda, device);
    return () => attachment.detach();
  }

  /** The result detaches it. */
  attachSpiDevice(device: SpiDevice, wiring: SpiWiring): Unsubscribe {
    const names = [wiring.clock, wiring.dataOut, wiring.dataIn, wiring.select];
    const [clock, dataOut, dataIn, select] = names.map((name) => this.chip.ports.pad(name));
    const pads = { clock, dataOut, dataIn, select };
    const onConnector = [...this.pins.values()].some(({ pad }) => pad === dataIn);
    const attachment = new SpiAttachment(this.processor.systemClock, pads, device, onConnector);
    const { spiListeners } = this.chip;
    spiListeners.push(attachment);
    return () => {
      if (!spiListeners.includes(attachment)) return;
      spiListeners.splice(spiListeners.indexOf(attachment), 1);
      attachment.detach();
    };
  }

  attachParallelDevice(device: ParallelDevice): void {
    this.chip.parallelPort.device = device;
  }

  private pin(number: number): BoardPin {
    const pin = this.pins.get(number);
    if (!pin) throw new InputError(`The ${BOARD_TITLES[this.id]} has no I/O pin p${number}.`);
    return pin;
  }
}
