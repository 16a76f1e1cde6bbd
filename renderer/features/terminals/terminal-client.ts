import {
  type TranscriptChunk,
  LINE_ENDINGS,
  type TerminalInfo,
} from '../../../shared/terminals/terminal.ts';
import { createStore } from '../../platform/create-store.ts';
import { api } from '../../platform/host/api.ts';
import { attempt } from '../../platform/messages-store.ts';
import { createWriter } from './formatters.ts';
import { PlotData } from './plot-data.ts';
import { TerminalScreen } from './screen.ts';
import { TranscriptReader } from './transcript-reader.ts';

/** About what the screen's scrollback holds, so drawing anything older would be wasted. */
const MAX_BEHIND_BYTES = { text: 1024 * 1024, hex: 160 * 1024 };

function skipNotice(skippedBytes: number, { timeMs }: TranscriptChunk): TranscriptChunk {
  const sentence = `${skippedBytes.toLocaleString('en')} bytes are not shown here. Copy all reaches further back.`;
  return { kind: 'event', timeMs, bytes: new TextEncoder().encode(sentence) };
}

/** The page's side of one terminal: its screen and its plot, each kept up with the host. */
export class TerminalClient {
  readonly screen = new TerminalScreen((text) => this.type(text));
  /** What the user has chosen or typed, kept while another tab is shown. */
  readonly useView = createStore({ plotSpan: '1000', hiddenSeries: new Set<string>(), draft: '' });
  private screenFeed?: TranscriptReader;
  private plot?: { data: PlotData; feed: TranscriptReader };

  constructor(private info: TerminalInfo) {
    this.redraw();
  }

  /** Read from the start of the transcript when it is first wanted. */
  get plotData(): PlotData {
    if (!this.plot) {
      const data = new PlotData();
      const feed = new TranscriptReader(this.info.id, (chunks, skippedBytes) => {
        if (skippedBytes > 0) data.skipLine();
        for (const { kind, bytes } of chunks) if (kind === 'received') data.add(bytes);
      });
      this.plot = { data, feed };
    }
    return this.plot.data;
  }

  update(info: TerminalInfo): void {
    const before = this.info;
    this.info = info;
    const isHex = ({ view }: TerminalInfo): boolean => view === 'hex';
    if (isHex(info) !== isHex(before) || info.timestamps !== before.timestamps) this.redraw();
  }

  catchUp(): void {
    this.screenFeed?.catchUp();
    this.plot?.feed.catchUp();
  }

  reload(): void {
    this.plot?.feed.stop();
    this.plot = undefined;
    this.redraw();
  }

  /** All that the host still has, which is far more than the screen holds. */
  async allText(): Promise<string> {
    const { id } = this.info;
    const writer = createWriter({ ...this.info, isForScreen: false });
    let part = await api.terminals.read({ id });
    const { end } = part;
    let text = '';
    for (;;) {
      for (const chunk of part.chunks) text += writer.format(chunk);
      if (part.next >= end) return text + writer.finish();
      part = await api.terminals.read({ id, from: part.next });
    }
  }

  dispose(): void {
    this.screenFeed?.stop();
    this.plot?.feed.stop();
    this.screen.dispose();
  }

  private redraw(): void {
    const { id, view } = this.info;
    const writer = createWriter({ ...this.info, isForScreen: true });
    this.screenFeed?.stop();
    this.screen.clear();
    this.screenFeed = new TranscriptReader(
      id,
      (chunks, skippedBytes) => {
        const all = skippedBytes > 0 ? [skipNotice(skippedBytes, chunks[0]), ...chunks] : chunks;
        return this.screen.write(all.map((chunk) => writer.format(chunk)).join(''));
      },
      MAX_BEHIND_BYTES[view === 'hex' ? 'hex' : 'text'],
    );
  }

  private type(keys: string): void {
    const { id, lineEnding, status } = this.info;
    const bytes = new TextEncoder().encode(keys.replaceAll('\r', LINE_ENDINGS[lineEnding]));
    if (status === 'open' && bytes.length > 0) attempt(() => api.terminals.send({ id, bytes }));
  }
}
