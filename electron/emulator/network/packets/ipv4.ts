export const IP_PROTOCOL = { icmp: 1, tcp: 6, udp: 17 } as const;
const HEADER_BYTES = 20;
/** What one Ethernet frame holds after the header. */
export const MAX_IP_PAYLOAD_BYTES = 1500 - HEADER_BYTES;
const MORE_FRAGMENTS_AND_OFFSET = 0x3fff;
const TIME_TO_LIVE = 64;

export interface IpPacket {
  source: number;
  destination: number;
  protocol: number;
  payload: Buffer;
}

/** The two ends of a UDP datagram or a TCP segment. */
export interface Ends {
  source: number;
  sourcePort: number;
  destination: number;
  destinationPort: number;
}

export function reversed({ source, sourcePort, destination, destinationPort }: Ends): Ends {
  return {
    source: destination,
    sourcePort: destinationPort,
    destination: source,
    destinationPort: sourcePort,
  };
}

/** RFC 1071. It is 0 over data that includes its right checksum. */
export function checksum(bytes: Uint8Array, seed = 0): number {
  const { length } = bytes;
  let words = length & 1 ? bytes[length - 1] << 8 : 0;
  for (let i = 1; i < length; i += 2) words += (bytes[i - 1] << 8) | bytes[i];
  let sum = seed + words;
  while (sum > 0xffff) sum = (sum % 0x10000) + Math.floor(sum / 0x10000);
  return sum ^ 0xffff;
}

/** Of UDP and TCP, which count a pseudo-header too. */
export function transportChecksum({ source, destination, protocol, payload }: IpPacket): number {
  return checksum(payload, source + destination + protocol + payload.length);
}

/** Fragments count as damaged: no Flyport stack makes or joins them. */
export function readIpv4(bytes: Buffer): IpPacket | undefined {
  if (bytes.length < HEADER_BYTES || bytes[0] >> 4 !== 4) return undefined;
  const headerBytes = (bytes[0] & 0x0f) * 4;
  const totalBytes = bytes.readUInt16BE(2);
  if (headerBytes < HEADER_BYTES || totalBytes < headerBytes || totalBytes > bytes.length) {
    return undefined;
  }
  if (checksum(bytes.subarray(0, headerBytes)) !== 0) return undefined;
  if (bytes.readUInt16BE(6) & MORE_FRAGMENTS_AND_OFFSET) return undefined;
  return {
    source: bytes.readUInt32BE(12),
    destination: bytes.readUInt32BE(16),
    protocol: bytes[9],
    payload: bytes.subarray(headerBytes, totalBytes),
  };
}

export function writeIpv4({ source, destination, protocol, payload }: IpPacket, id = 0): Buffer {
  const header = Buffer.alloc(HEADER_BYTES);
  header[0] = 0x45;
  header.writeUInt16BE(HEADER_BYTES + payload.length, 2);
  header.writeUInt16BE(id & 0xffff, 4);
  header[8] = TIME_TO_LIVE;
  header[9] = protocol;
  header.writeUInt32BE(source, 12);
  header.writeUInt32BE(destination, 16);
  header.writeUInt16BE(checksum(header), 10);
  return Buffer.concat([header, payload]);
}
