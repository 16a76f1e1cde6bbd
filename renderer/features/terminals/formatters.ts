/** From what a terminal carried to the text that is shown or copied. */
import {
  type TranscriptChunk,
  clockTime,
  type TerminalOptions,
} from '../../../shared/terminals/terminal.ts';

/** xterm treats a wrapped line as one when it resizes and searches, so endless ones are broken. */
export const MAX_LINE_LENGTH = 4096;
const HEX_ROW_BYTES = 16;
/** A pause this long ends a row of the hex view, so that packets stand apart. */
const HEX_PAUSE_MS = 250;

const COLOURS = { time: 90, sent: 36, event: 33 };

interface FormatOptions extends Pick<TerminalOptions, 'view' | 'timestamps'> {
  /** For xterm: with colours and cursor moves. Otherwise for the clipboard. */
  isForScreen: boolean;
}

abstract class LineWriter {
  protected isAtLineStart = true;

  constructor(protected readonly options: FormatOptions) {}

  format(chunk: TranscriptChunk): string {
    if (chunk.kind !== 'event') return this.formatData(chunk);
    const sentence = `── ${new TextDecoder().decode(chunk.bytes)}`;
    return `${this.endLine()}${this.stamp(chunk)}${this.paint('event', sentence)}\n`;
  }

  /** What is still held back at the end. */
  abstract finish(): string;
  protected abstract endLine(): string;
  protected abstract formatData(chunk: TranscriptChunk): string;

  protected stamp({ timeMs }: TranscriptChunk): string {
    return this.options.timestamps ? this.paint('time', `${clockTime(timeMs)} `) : '';
  }

  protected paint(role: keyof typeof COLOURS, text: string): string {
    return this.options.isForScreen ? `\x1b[${COLOURS[role]}m${text}\x1b[39m` : text;
  }
}

class TextWriter extends LineWriter {
  private readonly decoders = { received: new TextDecoder(), sent: new TextDecoder() };
  private lineLength = 0;

  finish(): string {
    return this.decoders.received.decode();
  }

  protected endLine(): string {
    const ending = this.isAtLineStart ? '' : '\n';
    this.isAtLineStart = true;
    this.lineLength = 0;
    return ending;
  }

  protected formatData(chunk: TranscriptChunk): string {
    const isSent = chunk.kind === 'sent';
    let text = this.decoders[isSent ? 'sent' : 'received'].decode(chunk.bytes, { stream: true });
    if (isSent) text = text.replace(/\r\n?/g, '\n');
    if (isSent && this.options.isForScreen) text = text.replaceAll('\x7f', '\b \b');
    const stamp = this.stamp(chunk);
    let shown = '';
    for (const [line] of text.matchAll(/[^\n]{1,512}\n?|\n/gu)) {
      if (this.options.isForScreen && this.lineLength >= MAX_LINE_LENGTH) shown += this.endLine();
      shown += (this.isAtLineStart ? stamp : '') + (isSent ? this.paint('sent', line) : line);
      this.isAtLineStart = line.endsWith('\n');
      // After a carriage return the line is written over, and does not grow.
      const start = Math.max(line.lastIndexOf('\r'), line.lastIndexOf('\n')) + 1;
      this.lineLength = start > 0 ? line.length - start : this.lineLength + line.length;
    }
    return shown;
  }
}

const HEX = Array.from({ length: 256 }, (_, byte) =>
  byte.toString(16).toUpperCase().padStart(2, '0'),
);

class HexWriter extends LineWriter {
  private row: number[] = [];
  private prefix = '';
  private last?: TranscriptChunk;
  private receivedBytes = 0;

  finish(): string {
    return this.endLine();
  }

  protected endLine(): string {
    const text = this.row.length > 0 ? `${this.drawRow()}\n` : '';
    this.row = [];
    return text;
  }

  protected formatData(chunk: TranscriptChunk): string {
    const { last } = this;
    const goesOn = last?.kind === chunk.kind && chunk.timeMs - last.timeMs < HEX_PAUSE_MS;
    let shown = goesOn ? '' : this.endLine();
    const stamp = this.stamp(chunk);
    const isSent = chunk.kind === 'sent';
    this.last = chunk;
    for (const byte of chunk.bytes) {
      if (this.row.length === 0) {
        const offset = (this.receivedBytes % 2 ** 24).toString(16).toUpperCase().padStart(6, '0');
        this.prefix = stamp || this.paint('time', isSent ? '  sent  ' : `${offset}  `);
        if (stamp && isSent) this.prefix += '>';
      }
      if (!isSent) this.receivedBytes++;
      if (this.row.push(byte) === HEX_ROW_BYTES) shown += this.endLine();
    }
    return this.row.length > 0 && this.options.isForScreen ? shown + this.drawRow() : shown;
  }

  private drawRow(): string {
    const { row, options } = this;
    const digits = row.map((byte) => HEX[byte]).join(' ');
    const letters = String.fromCharCode(...row).replace(/[^ -~]/g, '.');
    const text = `${digits.padEnd(HEX_ROW_BYTES * 3)}${letters}`;
    const body = this.last?.kind === 'sent' ? this.paint('sent', text) : text;
    // An unfinished row is drawn again as it grows, over itself. Wrapping is off meanwhile, as
    // the carriage return would not reach the start of a row that had wrapped.
    return options.isForScreen
      ? `\r\x1b[?7l${this.prefix}${body}\x1b[?7h`
      : `${this.prefix}${body}`;
  }
}

export type Writer = Pick<LineWriter, 'format' | 'finish'>;

export function createWriter(options: FormatOptions): Writer {
  return options.view === 'hex' ? new HexWriter(options) : new TextWriter(options);
}
