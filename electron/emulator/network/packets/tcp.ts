import {
  type Ends,
  IP_PROTOCOL,
  type IpPacket,
  MAX_IP_PAYLOAD_BYTES,
  transportChecksum,
} from './ipv4.ts';

export const [FIN, SYN, RST, PSH, ACK] = [0x01, 0x02, 0x04, 0x08, 0x10];
const HEADER_BYTES = 20;
export const MAX_SEGMENT_BYTES = MAX_IP_PAYLOAD_BYTES - HEADER_BYTES;
const OPTION = { end: 0, padding: 1, maxSegmentSize: 2 } as const;

export interface Segment extends Ends {
  sequence: number;
  acknowledgment: number;
  flags: number;
  window: number;
  maxSegmentBytes?: number;
  data: Buffer;
}

function readMaxSegmentSize(options: Buffer): number | undefined {
  for (let at = 0; at + 4 <= options.length && options[at] !== OPTION.end;) {
    if (options[at] === OPTION.maxSegmentSize) return options.readUInt16BE(at + 2);
    at += options[at] === OPTION.padding ? 1 : Math.max(options[at + 1], 2);
  }
  return undefined;
}

export function readTcp(packet: IpPacket): Segment | undefined {
  const { source, destination, protocol, payload } = packet;
  if (protocol !== IP_PROTOCOL.tcp || payload.length < HEADER_BYTES) return undefined;
  const headerBytes = (payload[12] >> 4) * 4;
  if (headerBytes < HEADER_BYTES || headerBytes > payload.length) return undefined;
  if (transportChecksum(packet) !== 0) return undefined;
  return {
    source,
    sourcePort: payload.readUInt16BE(0),
    destination,
    destinationPort: payload.readUInt16BE(2),
    sequence: payload.readUInt32BE(4),
    acknowledgment: payload.readUInt32BE(8),
    flags: payload[13],
    window: payload.readUInt16BE(14),
    maxSegmentBytes: readMaxSegmentSize(payload.subarray(HEADER_BYTES, headerBytes)),
    data: payload.subarray(headerBytes),
  };
}

export function writeTcp(segment: Segment): IpPacket {
  const { source, destination, maxSegmentBytes: size } = segment;
  const options = size === undefined ? [] : [OPTION.maxSegmentSize, 4, size >> 8, size & 0xff];
  const payload = Buffer.concat([Buffer.alloc(HEADER_BYTES), Buffer.from(options), segment.data]);
  payload.writeUInt16BE(segment.sourcePort, 0);
  payload.writeUInt16BE(segment.destinationPort, 2);
  payload.writeUInt32BE(segment.sequence >>> 0, 4);
  payload.writeUInt32BE(segment.acknowledgment >>> 0, 8);
  payload[12] = ((HEADER_BYTES + options.length) / 4) << 4;
  payload[13] = segment.flags;
  payload.writeUInt16BE(segment.window, 14);
  const packet = { source, destination, protocol: IP_PROTOCOL.tcp, payload };
  payload.writeUInt16BE(transportChecksum(packet), 16);
  return packet;
}
