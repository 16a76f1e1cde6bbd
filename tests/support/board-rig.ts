import type { BoardId } from '../../shared/boards/board-id.ts';
import type { PinWarning } from '../../shared/boards/pin-state.ts';
import { findIoPin } from '../../shared/boards/pins.ts';
import { FlashImage } from '../../shared/firmware/flash-image.ts';
import { irqOf } from '../../shared/pic24/interrupts.ts';
import { addressOf, fieldValue, masksOf, withField } from '../../shared/pic24/registers.ts';
import { outputFieldOf, remapInput, remapOutput } from '../../shared/pic24/remap.ts';
import { Board } from '../../electron/emulator/board/board.ts';

const PWRSAV_IDLE = 0xfe4001;
const BRA_BACK = 0x37fffe;

/** A board whose processor idles, so that a test can play the firmware's part to the cycle. */
export class BoardRig extends Board {
  readonly unmodelled: string[] = [];
  readonly warned: PinWarning[] = [];

  constructor(id: BoardId = 'wifi', image?: FlashImage) {
    const idling = new FlashImage();
    idling.set(0, PWRSAV_IDLE);
    idling.set(2, BRA_BACK);
    super(id, image ?? idling);
    this.processor.onUnmodelled((what) => this.unmodelled.push(what));
    this.onWarning((warning) => this.warned.push(warning));
    if (!image) this.run(1);
  }

  get now() {
    return this.processor.time.now;
  }

  run(cycles: number) {
    this.processor.runUntil(this.now + cycles);
  }

  sleep() {
    this.processor.core.chip.savePower('sleep');
    this.run(0);
  }

  read(register: string) {
    return this.processor.readWord(addressOf(register));
  }

  field(register: string, field: string) {
    return fieldValue(this.read(register), masksOf(register)[field]);
  }

  write(register: string, value: number) {
    this.processor.writeWord(addressOf(register), value);
  }

  /** Reads the register, changes some fields and writes it back. */
  set(register: string, fields: Record<string, number>) {
    const masks = masksOf(register);
    let word = this.read(register);
    for (const [name, value] of Object.entries(fields)) word = withField(word, masks[name], value);
    this.write(register, word);
  }

  /** Changes OSCCON's low byte, behind its unlock sequence. */
  setOscillator(field: string, on: boolean) {
    const value = withField(this.read('OSCCON'), masksOf('OSCCON')[field], Number(on));
    for (const byte of [0x46, 0x57, value]) this.processor.writeByte(addressOf('OSCCON'), byte);
  }

  /** Whether the interrupt's flag was set; it is cleared. */
  takeFlag(interrupt: string) {
    const irq = irqOf(interrupt);
    const flags = this.read(`IFS${irq >> 4}`);
    this.write(`IFS${irq >> 4}`, flags & ~(1 << (irq & 15)));
    return (flags & (1 << (irq & 15))) !== 0;
  }

  /** Cycles until the flag is set, which is then cleared. */
  cyclesUntil(interrupt: string, limit = 100_000) {
    const start = this.now;
    while (!this.takeFlag(interrupt)) {
      if (this.now - start >= limit) return Infinity;
      this.run(1);
    }
    return this.now - start;
  }

  routeInput(name: string, pin: number) {
    const { register, field } = remapInput(name);
    this.set(register, { [field]: findIoPin(this.id, pin)!.port.rp! });
  }

  routeOutput(name: string | undefined, pin: number) {
    const { register, field } = outputFieldOf(findIoPin(this.id, pin)!.port.rp!);
    this.set(register, { [field]: name ? remapOutput(name).code : 0 });
  }

  state(pin: number) {
    return this.samplePins().find((state) => state.pin === pin)!;
  }

  /** A list that fills with the pin's edges, as `[cycles from now, level]`. */
  trace(pin: number) {
    const start = this.now;
    const edges: [number, number][] = [];
    this.watchPin(pin, (level, cycle) => edges.push([cycle - start, level]));
    return edges;
  }

  pulse(pin: number, count: number, halfPeriod = 5) {
    for (let edge = 0; edge < 2 * count; edge++) {
      this.drivePin(pin, edge % 2 ? 0 : 1);
      this.run(halfPeriod);
    }
  }
}
