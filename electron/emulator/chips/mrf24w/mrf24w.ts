import { SUPPLY_VOLTS } from '../../../../shared/boards/pins.ts';
import { hex } from '../../../../shared/pic24/disassembler.ts';
import type { LossCause, Medium, Station } from '../../network/medium.ts';
import type { Driver, Net } from '../../signals/net.ts';
import type { SpiDevice } from '../../signals/spi-device.ts';
import { type Level, levelOf } from '../../signals/waveform.ts';
import { microseconds, milliseconds } from '../../time.ts';
import type { ChipHost } from '../chip-host.ts';
import { dataMessage, Transmitter } from './data-path.ts';
import { Management } from './management.ts';
import { ModuleContext } from './module-context.ts';
import { type RawWindow, RawWindows } from './raw-windows.ts';
import { type Variant, VARIANTS, type WindowLayout } from './variants.ts';

const READ = 0x40;
const REGISTER_COUNT = 0x40;
const [FLAGS, MASK, FLAGS_2, MASK_2] = [0x01, 0x02, 0x2d, 0x2e];
const [DATA_ROOM, MANAGEMENT_ROOM, WAITING_BYTES] = [0x2f, 0x31, 0x33];
const [RESET_CONTROL, SLEEP_CONTROL, INDIRECT_NUMBER, INDIRECT_VALUE] = [0x3c, 0x3d, 0x3e, 0x3f];
/** Indirect registers. */
const [HARDWARE_STATUS, OLD_RESET_CONTROL, COPY_ROUTE, POWER_STATUS] = [0x2a, 0x2e, 0x3d, 0x3e];

const MESSAGE_FLAGS = { management: 0x80, data: 0x40 };
const SECOND_LEVEL_FLAG = 0x01;
const SECOND_LEVEL_MOVE_FLAGS = 0x3c;
const OUT_OF_RESET = 0x1000;
const OLD_HOLD_IN_RESET = 0x8000;

const RESET_CYCLES = milliseconds(1);
const BOOT_CYCLES = milliseconds(5);
const WAKE_CYCLES = microseconds(100);
/** The module's capacitors keep it alive through a short hibernation. The original waits 50 ms. */
const DISCHARGE_CYCLES = milliseconds(40);
const PULL_UP_OHMS = 10_000;

/** Stand for the register while the first byte has not come, and while the module is off. */
const [NO_REGISTER, POWERED_OFF] = [-1, -2];

export interface RadioPins {
  readonly interrupt: Net;
  readonly reset: Net;
  readonly hibernate: Net;
}

/** All that a reset forgets. */
interface Parts {
  readonly raw: RawWindows;
  readonly management: Management;
  /** By register number. */
  readonly windowOf: readonly (RawWindow | undefined)[];
}

/** An MRF24WB0M or MRF24WG0M module: its pins and its registers on the SPI bus. */
export class Mrf24w implements SpiDevice, Station {
  /**
   * Windows 2 to 5 end their moves with each other's flags. Microchip's driver takes any of the
   * four, so nothing shows that a real module uses the ones that its headers name.
   */
  mixesUpMoveFlags = false;
  private readonly context: ModuleContext;
  private readonly interrupt: Driver;
  private parts: Parts;
  private isSupplied = true;
  private powered = false;
  private isLockedUp = false;
  private hibernatedAt = Infinity;
  /** When the module last left reset; infinite while it is held there. */
  private startedAt = Infinity;
  private awakeAt = 0;
  private flags = 0;
  private mask = 0;
  private secondFlags = 0;
  private secondMask = 0;
  private resetControl = 0;
  private sleepControl = 0;
  private indirectNumber = 0;

  private register = NO_REGISTER;
  private reading = false;
  private dataWindow?: RawWindow;
  private value = 0;
  private bytesLeft = 0;

  constructor(
    host: ChipHost,
    name: Variant['name'],
    medium: Medium,
    private readonly pins: RadioPins,
  ) {
    this.context = new ModuleContext(host, VARIANTS[name], medium);
    this.parts = this.makeParts();
    this.interrupt = pins.interrupt.addDriver();
    for (const net of [pins.interrupt, pins.reset])
      net.addDriver().drive(SUPPLY_VOLTS, PULL_UP_OHMS);
    pins.hibernate.edges.listen((level) => this.hibernateChanged(level));
    for (const net of [pins.reset, pins.hibernate]) net.edges.listen(() => this.updatePower());
    this.updatePower();
    medium.attach(this);
  }

  get power(): 'off' | 'asleep' | 'awake' {
    if (!this.powered) return 'off';
    const maySleep = (this.sleepControl & 1) !== 0 && this.parts.management.powerSave;
    return maySleep || this.context.host.time.now < this.awakeAt ? 'asleep' : 'awake';
  }

  /** A fault of the module's own supply, while the PIC runs on. */
  setSupplied(isSupplied: boolean): void {
    this.isSupplied = isSupplied;
    this.updatePower();
  }

  /** A fault: the registers still answer, but the firmware stands until a long hibernation. */
  lockUp(): void {
    this.isLockedUp = true;
    this.parts.management.connection.disconnect();
  }

  select(): void {
    this.register = this.powered ? NO_REGISTER : POWERED_OFF;
    this.dataWindow = undefined;
    this.bytesLeft = 0;
  }

  deselect(cutShort: boolean): void {
    if (this.register < 0) return;
    if (cutShort) this.context.fault('it was deselected in the middle of a byte');
    else if (this.bytesLeft > 0 && !this.reading) {
      this.context.fault(`a write to register ${hex(this.register)} ended early`);
    }
  }

  exchange(byte: number): number {
    const window = this.dataWindow;
    if (!window) return this.exchangeWithRegister(byte);
    const { bytes } = window;
    const index = window.index++;
    if (index >= bytes.length) this.parts.raw.reportBadAccess(window);
    else if (this.reading) return bytes[index];
    else bytes[index] = byte;
    return 0;
  }

  receive(frame: Uint8Array): void {
    if (this.parts.management.admits(frame)) this.parts.raw.post('data', dataMessage(frame));
  }

  onNetworkLost(cause: LossCause): void {
    this.parts.management.connection.networkLost(cause);
  }

  private makeParts(): Parts {
    const { context } = this;
    const management = new Management(context, (message) => raw.post('management', message));
    const transmitter = new Transmitter(context, management.connection, (frame) =>
      this.receive(frame),
    );
    const raw: RawWindows = new RawWindows(context, {
      moveFinished: (layout) => this.flagMove(layout),
      messageWaiting: (kind) => this.setFlags(this.flags | MESSAGE_FLAGS[kind]),
      handedOver: (kind, message, done) => {
        if (kind === 'data') transmitter.take(message, management.mac, done);
        else management.take(message, done);
      },
    });
    const windowOf = new Array<RawWindow | undefined>(REGISTER_COUNT).fill(undefined);
    for (const window of raw.windows) {
      const { data, move, result, index, status } = window.layout;
      for (const register of [data, move, result, index, status]) windowOf[register] = window;
    }
    return { raw, management, windowOf };
  }

  private hibernateChanged(level: Level): void {
    const { now } = this.context.host.time;
    if (level === 1) this.hibernatedAt = now;
    else if (now - this.hibernatedAt >= DISCHARGE_CYCLES) this.isLockedUp = false;
  }

  private updatePower(): void {
    const { reset, hibernate } = this.pins;
    const powered = this.isSupplied && reset.level === 1 && hibernate.level === 0;
    if (powered === this.powered) return;
    this.powered = powered;
    this.resetControl = this.sleepControl = 0;
    this.holdInReset(true);
    this.holdInReset(!powered);
  }

  private holdInReset(held: boolean): void {
    const { context } = this;
    if (held === (this.startedAt === Infinity)) return;
    this.startedAt = held ? Infinity : context.host.time.now;
    if (!held) return;
    context.dropAlarms();
    context.medium.leave();
    this.parts = this.makeParts();
    this.mask = this.secondMask = this.secondFlags = 0;
    this.setFlags(0);
  }

  private hasRunFor(cycles: number): boolean {
    return this.context.host.time.now >= this.startedAt + cycles;
  }

  private get firmwareRuns(): boolean {
    return !this.isLockedUp && this.hasRunFor(BOOT_CYCLES);
  }

  private flagMove({ flag, secondLevel }: WindowLayout): void {
    if (!secondLevel) return this.setFlags(this.flags | flag);
    const raised = this.mixesUpMoveFlags
      ? ((flag << 2) | (flag >> 2)) & SECOND_LEVEL_MOVE_FLAGS
      : flag;
    this.secondFlags |= raised;
    if (raised & this.secondMask) this.setFlags(this.flags | SECOND_LEVEL_FLAG);
  }

  private setFlags(flags: number): void {
    this.flags = flags;
    this.interrupt.output(levelOf(!(flags & this.mask)), true);
  }

  private exchangeWithRegister(byte: number): number {
    if (this.register === NO_REGISTER) {
      this.begin(byte);
    } else if (this.bytesLeft > 0) {
      this.bytesLeft--;
      if (this.reading) return (this.value >> (8 * this.bytesLeft)) & 0xff;
      this.value = (this.value << 8) | byte;
      if (this.bytesLeft === 0) this.writeRegister(this.register, this.value);
    } else if (this.register !== POWERED_OFF) {
      this.context.fault(`register ${hex(this.register)} got more bytes than it has`);
    }
    return 0;
  }

  private begin(byte: number): void {
    const register = (this.register = byte % REGISTER_COUNT);
    const window = this.parts.windowOf[register];
    this.reading = (byte & READ) !== 0;
    if (window) {
      if (!this.hasRunFor(BOOT_CYCLES))
        this.context.fault('a window was used before start-up ended');
      else if (this.power === 'asleep') this.context.fault('a window was used while it was asleep');
      if (register === window.layout.data) return void (this.dataWindow = window);
    }
    this.bytesLeft = register === FLAGS || register === MASK ? 1 : 2;
    this.value = this.reading ? this.readRegister(register) : 0;
  }

  private readRegister(register: number): number {
    const { raw, windowOf } = this.parts;
    const window = windowOf[register];
    if (window) {
      if (register === window.layout.status) return Number(window.busy);
      if (window.moved.pending) raw.reportBadAccess(window);
      return register === window.layout.index ? window.index : window.result;
    }
    switch (register) {
      case FLAGS:
        return this.flags;
      case MASK:
        return this.mask;
      case FLAGS_2:
        return this.secondFlags;
      case MASK_2:
        return this.secondMask;
      case DATA_ROOM:
        return this.firmwareRuns ? raw.dataOut.freeBytes : 0;
      case MANAGEMENT_ROOM:
        return this.firmwareRuns ? raw.managementOut.freeBytes : 0;
      case WAITING_BYTES:
        return raw.waitingBytes;
      case RESET_CONTROL:
        return this.resetControl;
      case SLEEP_CONTROL:
        return this.sleepControl;
      case INDIRECT_NUMBER:
        return this.indirectNumber;
      case INDIRECT_VALUE:
        return this.readIndirect();
      default:
        this.context.unmodelled(`Register ${hex(register)}`);
        return 0;
    }
  }

  private writeRegister(register: number, value: number): void {
    const { raw, windowOf } = this.parts;
    const window = windowOf[register];
    if (register === window?.layout.move) return raw.beginMove(window, value);
    if (register === window?.layout.index) {
      if (window.moved.pending) raw.reportBadAccess(window);
      window.index = value;
      return;
    }
    switch (register) {
      case FLAGS:
        return this.setFlags(this.flags & ~value);
      case MASK:
        this.mask = value;
        return this.setFlags(this.flags);
      case FLAGS_2:
        this.secondFlags &= ~value;
        break;
      case MASK_2:
        this.secondMask = value;
        break;
      case RESET_CONTROL:
        // On the G module the other bits clock settings into the analog parts.
        this.resetControl = value;
        return this.holdInReset((value & 1) !== 0);
      case SLEEP_CONTROL:
        if (this.sleepControl & ~value & 1 && this.parts.management.powerSave) {
          this.awakeAt = this.context.host.time.now + WAKE_CYCLES;
        }
        this.sleepControl = value;
        break;
      case INDIRECT_NUMBER:
        this.indirectNumber = value;
        break;
      case INDIRECT_VALUE:
        return this.writeIndirect(value);
      default:
        this.context.unmodelled(`Writing register ${hex(register)}`);
    }
  }

  private readIndirect(): number {
    const number = this.indirectNumber;
    if (number === HARDWARE_STATUS) return this.hasRunFor(RESET_CYCLES) ? OUT_OF_RESET : 0;
    if (number === POWER_STATUS) return Number(this.power === 'asleep');
    this.context.unmodelled(`Indirect register ${hex(number)}`);
    return 0;
  }

  private writeIndirect(value: number): void {
    const number = this.indirectNumber;
    if (number === OLD_RESET_CONTROL) this.holdInReset((value & OLD_HOLD_IN_RESET) !== 0);
    else if (number === COPY_ROUTE && this.context.variant.isG) this.parts.raw.copyRoute = value;
    else this.context.unmodelled(`Writing indirect register ${hex(number)}`);
  }
}
