import { type Eeprom, EEPROM_MODELS, eepromAddresses } from '../../../shared/bench/parts/eeprom.ts';
import { ACTIVE_MS, type AttachedPart, type Leads } from './attached-part.ts';

const ERASED = 0xff;
const ROW_BYTES = 8;

/** A 24Cxx. A write wraps within its page and takes effect at the stop; a read runs on. */
export function attachEeprom(part: Eeprom, leads: Leads): AttachedPart {
  const { bytes, pageBytes, addressBytes } = EEPROM_MODELS[part.model];
  const addresses = eepromAddresses(part);
  const memory = new Uint8Array(bytes).fill(ERASED);
  const pageBuffer = new Map<number, number>();
  let pointer = 0;
  let incoming = { address: 0, bytesLeft: 0 };
  let busyUntilMs = 0;
  let usedAtMs = -Infinity;
  let lastSelected = 0;

  leads.joinBus(part, {
    start(address, reading) {
      pageBuffer.clear();
      const block = addresses.indexOf(address);
      if (block < 0 || leads.nowMs < busyUntilMs) return false;
      usedAtMs = leads.nowMs;
      incoming = { address: block, bytesLeft: reading ? 0 : addressBytes };
      return true;
    },
    write(byte) {
      if (incoming.bytesLeft > 0) {
        incoming.address = (incoming.address << 8) | byte;
        if (--incoming.bytesLeft === 0) lastSelected = pointer = incoming.address % bytes;
      } else {
        pageBuffer.set(pointer, byte);
        pointer = pointer - (pointer % pageBytes) + ((pointer + 1) % pageBytes);
      }
      return true;
    },
    read() {
      const byte = memory[pointer];
      pointer = (pointer + 1) % bytes;
      return byte;
    },
    stop() {
      if (pageBuffer.size > 0) busyUntilMs = leads.nowMs + part.writeMs;
      for (const [address, byte] of pageBuffer) memory[address] = byte;
      pageBuffer.clear();
    },
  });

  return {
    memory,
    read() {
      const address = lastSelected - (lastSelected % ROW_BYTES);
      return {
        value: 0,
        isActive: leads.nowMs - usedAtMs < ACTIVE_MS,
        row: { address, bytes: [...memory.subarray(address, address + ROW_BYTES)] },
      };
    },
  };
}
