/** The classic capture format, which Wireshark and tcpdump read: a header, then records. */

const LINK_TYPE_ETHERNET = 1;
const RECORD_HEADER_BYTES = 16;

export function pcapHeader(): Uint8Array {
  const header = Buffer.alloc(24);
  header.writeUInt32LE(0xa1b2c3d4, 0);
  header.writeUInt16LE(2, 4);
  header.writeUInt16LE(4, 6);
  header.writeUInt32LE(0xffff, 16);
  header.writeUInt32LE(LINK_TYPE_ETHERNET, 20);
  return header;
}

/** Records that wait to be taken. */
export class PcapRecorder {
  length = 0;
  private parts: Uint8Array[] = [];

  record(frame: Uint8Array, unixMs: number): void {
    const header = Buffer.alloc(RECORD_HEADER_BYTES);
    header.writeUInt32LE(Math.floor(unixMs / 1000) >>> 0, 0);
    header.writeUInt32LE(Math.floor((unixMs % 1000) * 1000), 4);
    header.writeUInt32LE(frame.length, 8);
    header.writeUInt32LE(frame.length, 12);
    this.parts.push(header, frame);
    this.length += RECORD_HEADER_BYTES + frame.length;
  }

  /** Whole records, in an array that shares its memory with nothing. */
  take(): Uint8Array {
    const records = new Uint8Array(Buffer.concat(this.parts));
    this.parts = [];
    this.length = 0;
    return records;
  }
}
