import {
  type Ends,
  IP_PROTOCOL,
  type IpPacket,
  MAX_IP_PAYLOAD_BYTES,
  transportChecksum,
} from './ipv4.ts';

const HEADER_BYTES = 8;
export const MAX_DATAGRAM_BYTES = MAX_IP_PAYLOAD_BYTES - HEADER_BYTES;

export const UDP_PORT = {
  dns: 53,
  dhcpServer: 67,
  dhcpClient: 68,
  ntp: 123,
  netbios: 137,
  mdns: 5353,
  announce: 30303,
} as const;

export interface Datagram extends Ends {
  data: Buffer;
}

export function readUdp(packet: IpPacket): Datagram | undefined {
  const { source, destination, protocol, payload } = packet;
  if (protocol !== IP_PROTOCOL.udp || payload.length < HEADER_BYTES) return undefined;
  const length = payload.readUInt16BE(4);
  if (length < HEADER_BYTES || length > payload.length) return undefined;
  const bytes = payload.subarray(0, length);
  const hasChecksum = bytes.readUInt16BE(6) !== 0;
  if (hasChecksum && transportChecksum({ ...packet, payload: bytes }) !== 0) return undefined;
  return {
    source,
    sourcePort: bytes.readUInt16BE(0),
    destination,
    destinationPort: bytes.readUInt16BE(2),
    data: bytes.subarray(HEADER_BYTES),
  };
}

export function writeUdp(datagram: Datagram): IpPacket {
  const { source, sourcePort, destination, destinationPort, data } = datagram;
  const payload = Buffer.concat([Buffer.alloc(HEADER_BYTES), data]);
  payload.writeUInt16BE(sourcePort, 0);
  payload.writeUInt16BE(destinationPort, 2);
  payload.writeUInt16BE(payload.length, 4);
  const packet = { source, destination, protocol: IP_PROTOCOL.udp, payload };
  // Zero would mean that there is no checksum.
  payload.writeUInt16BE(transportChecksum(packet) || 0xffff, 6);
  return packet;
}
