import { hex } from '../../../../shared/pic24/disassembler.ts';
import type { Medium, Station } from '../../network/medium.ts';
import { FRAME_HEADER_BYTES, MAX_FRAME_BYTES } from '../../network/packets/ethernet.ts';
import type { Alarm } from '../../peripheral-host.ts';
import type { ParallelDevice } from '../../peripherals/parallel-port.ts';
import { fillWithNoise } from '../../random.ts';
import { microseconds, milliseconds } from '../../time.ts';
import type { ChipHost } from '../chip-host.ts';
import { factoryMac } from '../frames.ts';
import { PacketMemory, SRAM_BYTES } from './packet-memory.ts';
import * as r from './registers.ts';

/** PMA14 drives the chip's ninth address line, which selects the registers that set and clear. */
const BIT_ACCESS = 0x4000;
const CLEARS_BITS = 0x80;

const RESET_CYCLES = microseconds(256);
const MII_CYCLES = microseconds(26);
/** A real link needs over a second, which would only keep every run waiting. */
const NEGOTIATION_CYCLES = milliseconds(50);
const WIRE_BYTES_PER_MICROSECOND = 12.5;
/** Preamble, CRC and the gap between frames. */
const WIRE_OVERHEAD_BYTES = 24;
const DMA_BYTES_PER_MICROSECOND = 25;

/** The Ethernet controller, in its 8-bit multiplexed parallel mode. */
export class Enc424j600 implements ParallelDevice, Station {
  private readonly memory = new PacketMemory();
  private readonly phy = new Uint16Array(r.PHY_REGISTER_COUNT);
  private readonly transmitted: Alarm;
  private readonly dmaEnded: Alarm;
  private readonly negotiated: Alarm;
  private readyAt = 0;
  private miiBusyUntil = 0;
  private linked = false;
  private isSupplied = true;

  constructor(
    private readonly host: ChipHost,
    private readonly medium: Medium,
  ) {
    this.transmitted = host.time.createAlarm(() => this.finishTransmission());
    this.dmaEnded = host.time.createAlarm(() => this.finishDma());
    this.negotiated = host.time.createAlarm(() => this.setLinked(true));
    medium.attach(this);
    this.powerOn();
  }

  read(address: number): number {
    const { memory } = this;
    const offset = address & 0xff;
    if (address & BIT_ACCESS || !this.isSupplied) return 0;
    switch (offset) {
      case r.ERXDATA:
        return this.readSram(r.ERXRDPT);
      case r.EGPDATA:
        return this.readSram(r.EGPRDPT);
      case r.ESTAT:
        return memory.frameCount;
      case r.ESTAT + 1:
        return this.status >> 8;
      case r.EIR:
        return (memory.bytes[r.EIR] & ~r.PKTIF) | (memory.frameCount ? r.PKTIF : 0);
      case r.MISTAT:
        return this.miiBusy ? r.MII_BUSY : 0;
      default:
        return memory.bytes[offset];
    }
  }

  write(address: number, byte: number): void {
    if (!this.isSupplied) return;
    const offset = address & 0xff;
    if (address & BIT_ACCESS) this.changeBits(offset & ~CLEARS_BITS, byte, !(offset & CLEARS_BITS));
    else if (offset === r.EGPDATA) this.writeSram(r.EGPWRPT, byte);
    else if (offset === r.ERXDATA) this.writeSram(r.ERXWRPT, byte);
    else this.writeRegister(offset, byte);
  }

  receive(frame: Uint8Array): void {
    if (this.linked && this.memory.has(r.ECON1, r.RXEN)) this.memory.store(frame);
  }

  onCableChange(): void {
    this.updateLink();
  }

  /** A fault of the chip's own supply, while the PIC runs on. */
  setSupplied(isSupplied: boolean): void {
    this.isSupplied = isSupplied;
    this.powerOn();
  }

  private get ready(): boolean {
    return this.host.time.now >= this.readyAt;
  }

  private get miiBusy(): boolean {
    return this.host.time.now < this.miiBusyUntil;
  }

  private get status(): number {
    const ready = this.ready ? r.CLKRDY | r.RSTDONE | r.PHYRDY : 0;
    return ready | (this.linked ? r.PHYLNK | r.PHYDPX : 0);
  }

  private powerOn(): void {
    fillWithNoise(this.memory.sram, this.host.seed);
    this.reset();
  }

  private reset(): void {
    const { memory } = this;
    memory.bytes.fill(0);
    memory.frameCount = 0;
    for (const [register, value] of r.RESET_VALUES) memory.set(register, value);
    factoryMac(0x0e).forEach((byte, index) => (memory.bytes[r.MAC_OFFSETS[index]] = byte));
    this.phy.fill(0);
    this.linked = false;
    for (const alarm of [this.transmitted, this.dmaEnded, this.negotiated]) alarm.cancel();
    this.updateLink();
  }

  private updateLink(): void {
    const powered = this.memory.has(r.ECON2, r.ETHEN) && !(this.phy[r.PHCON1] & r.PSLEEP);
    if (!powered || !this.medium.cablePlugged) {
      this.negotiated.cancel();
      this.setLinked(false);
    } else if (!this.linked && !this.negotiated.pending) this.negotiated.after(NEGOTIATION_CYCLES);
  }

  private setLinked(linked: boolean): void {
    if (linked !== this.linked) this.memory.setBits(r.EIR, r.LINKIF);
    this.linked = linked;
  }

  private readSram(pointer: number): number {
    const address = this.memory.step(pointer);
    if (address < SRAM_BYTES) return this.memory.sram[address];
    this.fault('a window was read past the end of the SRAM');
    return 0;
  }

  private writeSram(pointer: number, byte: number): void {
    const address = this.memory.step(pointer);
    if (address >= SRAM_BYTES) return this.fault('a window was written past the end of the SRAM');
    if (this.transmitted.pending) {
      const offset = address - this.memory.get(r.ETXST);
      if (offset >= 0 && offset < this.memory.get(r.ETXLEN)) {
        this.fault('a frame was changed while it was being sent');
      }
    }
    this.memory.sram[address] = byte;
  }

  private changeBits(offset: number, bits: number, sets: boolean): void {
    if (r.isMacRegister(offset)) {
      return this.fault(`setting or clearing bits has no effect on register ${hex(offset & ~1)}`);
    }
    const old = this.memory.bytes[offset];
    this.writeRegister(offset, sets ? old | bits : old & ~bits);
  }

  private writeRegister(offset: number, byte: number): void {
    const { memory } = this;
    const register = offset & ~1;
    if (register >= r.EGPRDPT && register <= r.ERXWRPT) return void (memory.bytes[offset] = byte);
    if (!this.ready) {
      // ETHRST lies in the low byte, so the high one of the same write comes during the reset.
      if (offset !== r.ECON2 + 1) this.fault('a register was written before its reset had ended');
      return;
    }
    if (register === r.ERXHEAD || register === r.ESTAT) return;
    const old = memory.get(register);
    memory.bytes[offset] = byte;
    const isHighByte = offset !== register;
    switch (register) {
      case r.ECON1:
        return this.controlWritten(old);
      case r.ECON2:
        return this.powerWritten();
      case r.ERXST:
        if (memory.has(r.ECON1, r.RXEN)) this.fault('ERXST was written while reception was on');
        return memory.set(r.ERXHEAD, memory.get(r.ERXST));
      case r.ERXTAIL:
        if (isHighByte) this.checkTail();
        break;
      case r.ETXST:
      case r.ETXLEN:
        if (this.transmitted.pending) this.fault('a frame was set up while one was being sent');
        break;
      case r.EDMAST:
      case r.EDMALEN:
      case r.EDMADST:
        if (this.dmaEnded.pending) this.fault('the DMA engine was set up while it was running');
        break;
      case r.MICMD:
        if (memory.get(r.MICMD) & ~old & r.MIIRD) memory.set(r.MIRD, this.phy[this.beginMii()]);
        break;
      case r.MIWR:
        if (isHighByte) this.phy[this.beginMii()] = memory.get(r.MIWR);
        return this.updateLink();
      case r.ERXFCON:
        if (memory.has(r.ERXFCON, r.PATTERN_FILTERS)) this.unmodelled('The pattern filters');
        break;
      default:
        if (!r.MODELLED_REGISTERS.has(register)) this.unmodelled(`Register ${hex(register)}`);
    }
  }

  private checkTail(): void {
    const tail = this.memory.get(r.ERXTAIL);
    if (tail & 1 || tail < this.memory.get(r.ERXST) || tail >= SRAM_BYTES) {
      this.fault('ERXTAIL must be an even address within the receive ring');
    }
  }

  /** Gives the number of the PHY register. */
  private beginMii(): number {
    if (this.miiBusy) this.fault('the PHY was accessed while it was busy');
    this.miiBusyUntil = this.host.time.now + MII_CYCLES;
    return this.memory.get(r.MIREGADR) % r.PHY_REGISTER_COUNT;
  }

  private powerWritten(): void {
    if (this.memory.has(r.ECON2, r.ETHRST)) {
      this.readyAt = this.host.time.now + RESET_CYCLES;
      return this.reset();
    }
    if (this.memory.has(r.ECON2, r.TXMAC)) this.unmodelled('The insertion of the source address');
    this.updateLink();
  }

  private controlWritten(old: number): void {
    const { memory } = this;
    const control = memory.get(r.ECON1);
    const [raised, cleared] = [control & ~old, old & ~control];
    if (raised & r.PKTDEC) {
      memory.setBits(r.ECON1, r.PKTDEC, false);
      if (memory.frameCount > 0) memory.frameCount--;
      else this.fault('a frame was released when none was waiting');
    }
    if (raised & r.TXRTS) this.beginTransmission();
    if (cleared & r.TXRTS) this.transmitted.cancel();
    if (raised & r.DMAST) this.beginDma();
    if (cleared & r.DMAST) this.dmaEnded.cancel();
    if (raised & r.CRYPTOGRAPHY_STARTS) this.unmodelled('The cryptographic engines');
  }

  private beginTransmission(): void {
    const length = this.memory.get(r.ETXLEN);
    if (this.dmaEnded.pending) this.fault('a frame was sent while the DMA engine was running');
    if (length < FRAME_HEADER_BYTES || length > MAX_FRAME_BYTES) {
      this.fault(`a frame must have ${FRAME_HEADER_BYTES} to ${MAX_FRAME_BYTES} bytes`);
      return this.memory.setBits(r.ECON1, r.TXRTS, false);
    }
    const isFullDuplex =
      this.memory.has(r.MACON2, r.FULDPX) && this.memory.get(r.MABBIPG) === r.FULL_DUPLEX_GAP;
    if (this.linked && !isFullDuplex) {
      this.fault('MACON2 or MABBIPG is set for half duplex, but the link is full duplex');
    }
    this.transmitted.after(
      microseconds((length + WIRE_OVERHEAD_BYTES) / WIRE_BYTES_PER_MICROSECOND),
    );
  }

  private finishTransmission(): void {
    const { memory } = this;
    memory.setBits(r.ECON1, r.TXRTS, false);
    memory.setBits(r.EIR, r.TXIF);
    if (this.linked)
      this.medium.transmit(memory.readRun(memory.get(r.ETXST), memory.get(r.ETXLEN)));
  }

  private beginDma(): void {
    const { memory } = this;
    const copies = memory.has(r.ECON1, r.DMACPY);
    if (memory.get(r.EDMAST) >= SRAM_BYTES || (copies && memory.get(r.EDMADST) >= SRAM_BYTES)) {
      this.fault('the DMA engine was given an address past the end of the SRAM');
    }
    if (memory.has(r.ECON1, r.DMACSSD)) this.unmodelled('The checksum seed');
    this.dmaEnded.after(microseconds(memory.get(r.EDMALEN) / DMA_BYTES_PER_MICROSECOND));
  }

  private finishDma(): void {
    this.memory.runDma();
    this.memory.setBits(r.ECON1, r.DMAST, false);
    this.memory.setBits(r.EIR, r.DMAIF);
  }

  private fault(problem: string): void {
    this.host.reportFault(`ENC424J600: ${problem}`);
  }

  private unmodelled(what: string): void {
    this.host.reportUnmodelled(`${what} of the ENC424J600`);
  }
}
