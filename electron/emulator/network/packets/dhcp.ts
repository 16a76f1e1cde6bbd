/** RFC 2131 and 2132. */

export const DHCP = { discover: 1, offer: 2, request: 3, ack: 5, nak: 6 } as const;
export const DHCP_OPTION = {
  mask: 1,
  router: 3,
  dns: 6,
  requestedAddress: 50,
  leaseSeconds: 51,
  server: 54,
} as const;

const [PAD, MESSAGE_TYPE, END] = [0, 53, 255];
const [BOOT_REQUEST, BOOT_REPLY] = [1, 2];
const MAGIC_COOKIE = 0x63825363;
const OPTIONS_OFFSET = 240;
/** BOOTP's size, below which some stacks do not listen. */
const MIN_MESSAGE_BYTES = 300;
const BROADCAST_FLAG = 0x8000;

export interface DhcpMessage {
  type: number;
  transaction: number;
  /** What the client has, when it renews. */
  clientAddress: number;
  offeredAddress: number;
  mac: Uint8Array;
  /** The broadcast flag is clear: the client takes replies that are sent to the offered address. */
  wantsUnicast?: boolean;
  /** Those that hold one 32-bit value. */
  options: Record<number, number | undefined>;
}

export function readDhcp(bytes: Buffer): DhcpMessage | undefined {
  if (bytes.length < OPTIONS_OFFSET || bytes.readUInt32BE(236) !== MAGIC_COOKIE) return undefined;
  const options: DhcpMessage['options'] = {};
  let type: number | undefined;
  for (let at = OPTIONS_OFFSET; at + 1 < bytes.length && bytes[at] !== END;) {
    const code = bytes[at++];
    if (code === PAD) continue;
    const value = bytes.subarray(at + 1, at + 1 + bytes[at]);
    at += 1 + value.length;
    if (code === MESSAGE_TYPE) type = value.at(0);
    else if (value.length >= 4) options[code] = value.readUInt32BE(0);
  }
  if (type === undefined) return undefined;
  return {
    type,
    transaction: bytes.readUInt32BE(4),
    clientAddress: bytes.readUInt32BE(12),
    offeredAddress: bytes.readUInt32BE(16),
    mac: bytes.subarray(28, 34),
    wantsUnicast: !(bytes.readUInt16BE(10) & BROADCAST_FLAG),
    options,
  };
}

export function writeDhcp(message: DhcpMessage): Buffer {
  const { type } = message;
  const bytes = Buffer.alloc(MIN_MESSAGE_BYTES);
  const isFromClient = type === DHCP.discover || type === DHCP.request;
  bytes.set([isFromClient ? BOOT_REQUEST : BOOT_REPLY, 1, message.mac.length]);
  bytes.writeUInt32BE(message.transaction, 4);
  bytes.writeUInt16BE(message.clientAddress || message.wantsUnicast ? 0 : BROADCAST_FLAG, 10);
  bytes.writeUInt32BE(message.clientAddress, 12);
  bytes.writeUInt32BE(message.offeredAddress, 16);
  bytes.set(message.mac, 28);
  bytes.writeUInt32BE(MAGIC_COOKIE, 236);
  bytes.set([MESSAGE_TYPE, 1, type], OPTIONS_OFFSET);
  let at = OPTIONS_OFFSET + 3;
  for (const [code, value] of Object.entries(message.options)) {
    if (value === undefined) continue;
    bytes.set([Number(code), 4], at);
    at = bytes.writeUInt32BE(value, at + 2);
  }
  bytes[at] = END;
  return bytes;
}
