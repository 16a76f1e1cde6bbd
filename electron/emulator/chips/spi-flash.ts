import { hex } from '../../../shared/pic24/disassembler.ts';
import type { SpiDevice } from '../signals/spi-device.ts';
import { microseconds, milliseconds } from '../time.ts';
import type { ChipHost } from './chip-host.ts';

export const SPI_FLASH_BYTES = 2 * 1024 * 1024;
const ERASED = 0xff;

const WRITE_STATUS = 0x01;
const PROGRAM_BYTE = 0x02;
const READ = 0x03;
const WRITE_DISABLE = 0x04;
const READ_STATUS = 0x05;
const WRITE_ENABLE = 0x06;
const FAST_READ = 0x0b;
const ENABLE_WRITE_STATUS = 0x50;
const READ_ID = 0x90;
const READ_JEDEC_ID = 0x9f;
const READ_ID_TOO = 0xab;
const PROGRAM_WORDS = 0xad;
/** Opcode to the bytes that it erases. */
const ERASE_SIZES = new Map([
  [0x20, 4 * 1024],
  [0x52, 32 * 1024],
  [0xd8, 64 * 1024],
  [0x60, SPI_FLASH_BYTES],
  [0xc7, SPI_FLASH_BYTES],
]);

const [BUSY, WEL, BLOCK_PROTECT, AAI, BPL] = [0x01, 0x02, 0x3c, 0x40, 0x80];
/** BP0 to BP2, which are set at power-on. */
const PROTECT_ALL = 0x1c;
const SMALLEST_PROTECTED_BYTES = 64 * 1024;

const [MANUFACTURER, MEMORY_TYPE, DEVICE] = [0xbf, 0x25, 0x41];
const JEDEC_ID = [MANUFACTURER, MEMORY_TYPE, DEVICE];

const PROGRAM_CYCLES = microseconds(10);
const ERASE_CYCLES = milliseconds(18);
const CHIP_ERASE_CYCLES = milliseconds(35);

/** The opcode and three bytes of address. */
const HEADER_BYTES = 4;
/** Stands for the opcode of a command that the chip has refused. */
const IGNORED = -1;

/** An SST25VF016B. Reads are served byte by byte; all else happens when the select line rises. */
export class SpiFlash implements SpiDevice {
  readonly memory = new Uint8Array(SPI_FLASH_BYTES).fill(ERASED);
  private status = PROTECT_ALL;
  private busyUntil = 0;
  private statusUnlocked = false;
  private nextWordAddress = 0;

  private opcode = IGNORED;
  private readonly command = new Uint8Array(HEADER_BYTES + 2);
  private length = 0;

  constructor(private readonly host: ChipHost) {}

  select(): void {
    this.length = 0;
    this.opcode = IGNORED;
  }

  exchange(byte: number): number {
    const position = this.length++;
    if (position < this.command.length) this.command[position] = byte;
    if (position === 0) {
      this.opcode = this.accepts(byte) ? byte : IGNORED;
      return ERASED;
    }
    switch (this.opcode) {
      case READ:
        return this.readAt(position - HEADER_BYTES);
      case FAST_READ:
        return this.readAt(position - HEADER_BYTES - 1);
      case READ_STATUS:
        return this.status | (this.busy ? BUSY : 0);
      case READ_ID:
      case READ_ID_TOO:
        if (position < HEADER_BYTES) return ERASED;
        return (this.address + position) & 1 ? DEVICE : MANUFACTURER;
      case READ_JEDEC_ID:
        return JEDEC_ID[(position - 1) % JEDEC_ID.length];
      default:
        return ERASED;
    }
  }

  deselect(cutShort: boolean): void {
    if (this.opcode === IGNORED) return;
    if (cutShort) return this.fault('it was deselected in the middle of a byte');
    this.execute();
    this.statusUnlocked = this.opcode === ENABLE_WRITE_STATUS;
  }

  private get busy(): boolean {
    return this.host.time.now < this.busyUntil;
  }

  private get address(): number {
    const { command } = this;
    return ((command[1] << 16) | (command[2] << 8) | command[3]) % SPI_FLASH_BYTES;
  }

  private readAt(offset: number): number {
    return offset < 0 ? ERASED : this.memory[(this.address + offset) % SPI_FLASH_BYTES];
  }

  private accepts(opcode: number): boolean {
    if (opcode === READ_STATUS) return true;
    if (this.busy) {
      this.fault(`command ${hex(opcode)} came while it was still writing or erasing`);
      return false;
    }
    // After a reset of the PIC, drivers ask for the ID before they end this mode.
    if (!(this.status & AAI) || opcode === PROGRAM_WORDS || opcode === WRITE_DISABLE) return true;
    if (opcode !== READ_ID) this.fault(`command ${hex(opcode)} came before word programming ended`);
    return false;
  }

  private execute(): void {
    switch (this.opcode) {
      case READ:
      case FAST_READ:
      case READ_STATUS:
      case READ_ID:
      case READ_ID_TOO:
      case READ_JEDEC_ID:
      case ENABLE_WRITE_STATUS:
        break;
      case WRITE_ENABLE:
        this.status |= WEL;
        break;
      case WRITE_DISABLE:
        this.status &= ~(WEL | AAI);
        break;
      case WRITE_STATUS:
        return this.writeStatus();
      case PROGRAM_BYTE:
        return this.programByte();
      case PROGRAM_WORDS:
        return this.programWord();
      default:
        return this.erase();
    }
  }

  private writeStatus(): void {
    if (!this.hasLength(2)) return;
    if (!this.statusUnlocked && !(this.status & WEL)) {
      return this.fault('its status was written without being unlocked first');
    }
    this.status = this.command[1] & (BLOCK_PROTECT | BPL);
  }

  private programByte(): void {
    if (!this.hasLength(HEADER_BYTES + 1) || !this.mayChange(this.address)) return;
    this.program(this.address, this.command[HEADER_BYTES]);
    this.status &= ~WEL;
  }

  private programWord(): void {
    const continues = (this.status & AAI) !== 0;
    const dataStart = continues ? 1 : HEADER_BYTES;
    const address = continues ? this.nextWordAddress : this.address & ~1;
    if (!this.hasLength(dataStart + 2) || !this.mayChange(address)) return;
    this.program(address, this.command[dataStart]);
    this.program(address + 1, this.command[dataStart + 1]);
    this.nextWordAddress = address + 2;
    // The address does not wrap: the chip leaves the mode at the end of what may be written.
    if (this.nextWordAddress < this.protectedFrom) this.status |= AAI;
    else this.status &= ~(WEL | AAI);
  }

  private program(address: number, byte: number): void {
    if (byte !== ERASED && byte & ~this.memory[address]) {
      this.fault('a byte was programmed without its sector being erased first');
    }
    this.memory[address] &= byte;
    this.busyUntil = this.host.time.now + PROGRAM_CYCLES;
  }

  private erase(): void {
    const size = ERASE_SIZES.get(this.opcode);
    if (size === undefined) {
      return this.host.reportUnmodelled(`Command ${hex(this.opcode)} of the SPI flash`);
    }
    const whole = size === SPI_FLASH_BYTES;
    const start = this.address - (this.address % size);
    if (!this.hasLength(whole ? 1 : HEADER_BYTES) || !this.mayChange(start + size - 1)) return;
    this.memory.fill(ERASED, start, start + size);
    this.busyUntil = this.host.time.now + (whole ? CHIP_ERASE_CYCLES : ERASE_CYCLES);
    this.status &= ~WEL;
  }

  /** Each step of the protection bits doubles the part at the top that is protected. */
  private get protectedFrom(): number {
    const level = (this.status & PROTECT_ALL) >> 2;
    return level ? SPI_FLASH_BYTES - (SMALLEST_PROTECTED_BYTES << (level - 1)) : SPI_FLASH_BYTES;
  }

  private mayChange(address: number): boolean {
    if (!(this.status & WEL)) this.fault(`command ${hex(this.opcode)} came without a write enable`);
    else if (address >= this.protectedFrom) this.fault('a protected block was written or erased');
    else return true;
    return false;
  }

  private hasLength(expected: number): boolean {
    if (this.length === expected) return true;
    this.fault(`command ${hex(this.opcode)} must be ${expected} bytes long`);
    return false;
  }

  private fault(problem: string): void {
    this.host.reportFault(`SPI flash: ${problem}`);
  }
}
