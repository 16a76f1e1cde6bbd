import { checksum, IP_PROTOCOL, type IpPacket } from './ipv4.ts';

const HEADER_BYTES = 8;
const [ECHO_REPLY, ECHO_REQUEST] = [0, 8];

export interface Echo {
  source: number;
  destination: number;
  isRequest: boolean;
  /** Identifier, sequence number and data, which a reply repeats. */
  body: Buffer;
}

export function readEcho({ source, destination, protocol, payload }: IpPacket): Echo | undefined {
  if (protocol !== IP_PROTOCOL.icmp || payload.length < HEADER_BYTES) return undefined;
  const [type] = payload;
  if ((type !== ECHO_REQUEST && type !== ECHO_REPLY) || checksum(payload) !== 0) return undefined;
  return { source, destination, isRequest: type === ECHO_REQUEST, body: payload.subarray(4) };
}

export function writeEcho({ source, destination, isRequest, body }: Echo): IpPacket {
  const payload = Buffer.concat([Buffer.of(isRequest ? ECHO_REQUEST : ECHO_REPLY, 0, 0, 0), body]);
  payload.writeUInt16BE(checksum(payload), 2);
  return { source, destination, protocol: IP_PROTOCOL.icmp, payload };
}
