import type { Thermometer } from '../../../shared/bench/parts/thermometer.ts';
import { ACTIVE_MS, type AttachedPart, type Leads } from './attached-part.ts';

const [TEMPERATURE, CONFIGURATION] = [0, 1];
const SHUTDOWN = 0x01;
/** The bits that can be written, in each byte of each register. */
const WRITABLE = [[0, 0], [0xff], [0xff, 0x80], [0xff, 0x80]];

/** Eighths of a degree in the top 11 bits, high byte first. */
function encode(celsius: number): number[] {
  const word = Math.round(celsius * 8) << 5;
  return [(word >> 8) & 0xff, word & 0xff];
}

/** An LM75B, without its thermostat output. Its registers: Temp, Conf, Thyst and Tos. */
export function attachThermometer(part: Thermometer, leads: Leads): AttachedPart {
  const registers = [encode(0), [0], encode(75), encode(80)];
  let celsius = 0;
  let pointer = TEMPERATURE;
  /** Of the next byte in the register; -1 while the pointer is awaited. */
  let index = 0;
  let usedAtMs = -Infinity;

  leads.joinBus(part, {
    start(address, reading) {
      if (address !== part.address) return false;
      usedAtMs = leads.nowMs;
      index = reading ? 0 : -1;
      if (!(registers[CONFIGURATION][0] & SHUTDOWN)) registers[TEMPERATURE] = encode(celsius);
      return true;
    },
    write(byte) {
      const writable = WRITABLE[pointer][index];
      if (index < 0) pointer = byte % registers.length;
      else if (writable) registers[pointer][index] = byte & writable;
      index++;
      return true;
    },
    read: () => registers[pointer][index++ % registers[pointer].length],
  });

  return {
    read: () => ({ value: celsius, isActive: leads.nowMs - usedAtMs < ACTIVE_MS }),
    operate: (value) => void (celsius = value),
  };
}
