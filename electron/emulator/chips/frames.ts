/** What the network chips know of Ethernet frames. */

export const MAC_BYTES = 6;

/** Microchip's prefix, and an ending that tells the boards apart. */
export const factoryMac = (last: number): Uint8Array => Uint8Array.of(0, 4, 0xa3, 0x46, 0x50, last);

export function isAddressedTo(frame: Uint8Array, mac: Uint8Array): boolean {
  for (let index = 0; index < MAC_BYTES; index++) if (frame[index] !== mac[index]) return false;
  return true;
}

export const isGroupAddressed = (frame: Uint8Array): boolean => (frame[0] & 1) !== 0;
