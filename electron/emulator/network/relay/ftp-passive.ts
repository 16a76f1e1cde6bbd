import { formatAddress } from '../../../../shared/network/addresses.ts';

const COMMAND = 'pasv\r\n';
const MAX_REPLY_BYTES = 512;

/**
 * An FTP server names its real address in its reply to PASV, which the firmware may not reach.
 * As a home router does, this puts in the address under which the firmware knows the server.
 */
export class FtpPassive {
  private tail = '\n';
  /** Set while the reply is awaited. */
  private reply?: string;

  constructor(
    private readonly serverAddress: number,
    private readonly onDataPort: (port: number) => void,
  ) {}

  fromBoard(bytes: Buffer): void {
    const length = COMMAND.length + 1;
    this.tail = (this.tail + bytes.subarray(-length).toString('latin1')).slice(-length);
    if (this.tail.toLowerCase() === `\n${COMMAND}`) this.reply ??= '';
  }

  /** Gives what the board is to get, which is nothing until the reply's line is complete. */
  toBoard(bytes: Buffer): Buffer {
    if (this.reply === undefined) return bytes;
    const text = this.reply + bytes.toString('latin1');
    const mayBeReply = '227 '.startsWith(text.slice(0, 4)) && text.length < MAX_REPLY_BYTES;
    this.reply = mayBeReply && !text.includes('\n') ? text : undefined;
    if (this.reply !== undefined) return Buffer.alloc(0);
    const pattern = /^(227 \D*)(?:\d{1,3},){4}(\d{1,3}),(\d{1,3})/m;
    const rewritten = text.replace(pattern, (_, lead: string, high: string, low: string) => {
      this.onDataPort(Number(high) * 256 + Number(low));
      return `${lead}${formatAddress(this.serverAddress).replaceAll('.', ',')},${high},${low}`;
    });
    return Buffer.from(rewritten, 'latin1');
  }
}
