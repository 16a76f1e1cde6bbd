export const ETHER_TYPE = { ipv4: 0x0800, arp: 0x0806 } as const;
export const BROADCAST_MAC = Buffer.alloc(6, 0xff);
export const FRAME_HEADER_BYTES = 14;
/** Without the CRC. */
export const MAX_FRAME_BYTES = 1514;

export interface Frame {
  destination: Uint8Array;
  source: Uint8Array;
  type: number;
  payload: Buffer;
}

export function readFrame(bytes: Uint8Array): Frame | undefined {
  if (bytes.length < FRAME_HEADER_BYTES) return undefined;
  const frame = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  return {
    destination: frame.subarray(0, 6),
    source: frame.subarray(6, 12),
    type: frame.readUInt16BE(12),
    payload: frame.subarray(FRAME_HEADER_BYTES),
  };
}

export function writeFrame({ destination, source, type, payload }: Frame): Buffer {
  return Buffer.concat([destination, source, Uint8Array.of(type >> 8, type), payload]);
}

/** RFC 1112, 6.4. */
export function multicastMac(group: number): Uint8Array {
  return Uint8Array.of(0x01, 0x00, 0x5e, (group >>> 16) & 0x7f, group >>> 8, group);
}

export function formatMac(mac: Uint8Array): string {
  return [...mac].map((byte) => byte.toString(16).padStart(2, '0')).join(':');
}
