/** Hardware type Ethernet, protocol IPv4, and the lengths of their addresses (RFC 826). */
const PREAMBLE = Buffer.of(0x00, 0x01, 0x08, 0x00, 6, 4);
const PACKET_BYTES = 28;
const [REQUEST, REPLY] = [1, 2];

export interface ArpPacket {
  isRequest: boolean;
  senderMac: Uint8Array;
  sender: number;
  targetMac: Uint8Array;
  target: number;
}

export function readArp(bytes: Buffer): ArpPacket | undefined {
  if (bytes.length < PACKET_BYTES || !PREAMBLE.equals(bytes.subarray(0, 6))) return undefined;
  return {
    isRequest: bytes.readUInt16BE(6) === REQUEST,
    senderMac: bytes.subarray(8, 14),
    sender: bytes.readUInt32BE(14),
    targetMac: bytes.subarray(18, 24),
    target: bytes.readUInt32BE(24),
  };
}

export function writeArp({ isRequest, senderMac, sender, targetMac, target }: ArpPacket): Buffer {
  const bytes = Buffer.alloc(PACKET_BYTES);
  bytes.set(PREAMBLE);
  bytes.writeUInt16BE(isRequest ? REQUEST : REPLY, 6);
  bytes.set(senderMac, 8);
  bytes.writeUInt32BE(sender, 14);
  bytes.set(targetMac, 18);
  bytes.writeUInt32BE(target, 24);
  return bytes;
}
