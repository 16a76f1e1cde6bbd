import { EventEmitter } from 'node:events';
import { InputError } from '../../shared/diagnostic.ts';
import { MAX_PENDING_INPUT_BYTES } from '../../shared/emulation.ts';
import { createTaskQueue } from '../../shared/task-queue.ts';
import {
  type TranscriptChunk,
  type TerminalStatus,
  type TerminalTarget,
  type TerminalInfo,
  type TerminalOptions,
  terminalTitle,
} from '../../shared/terminals/terminal.ts';
import type { TerminalLink, LinkListeners } from './link.ts';
import { LogFile } from './log-file.ts';
import { Transcript } from './transcript.ts';

export type OpenLink = (
  target: TerminalTarget,
  listeners: LinkListeners,
) => Promise<TerminalLink> | TerminalLink;

type FindLogFolder = () => Promise<string>;

/** New output is announced no more often than the window could draw it. */
const NOTIFY_INTERVAL_MS = 20;

/** What a log misses between two checks is still in the transcript, with which the next begins. */
const LOG_CHECK_MS = 1000;

const LINE_ENDING = { emulator: 'cr', port: 'cr', tcp: 'crlf', udp: 'none' } as const;

/** One terminal: its connection, all that it carried, and its log. It needs no page. */
export class TerminalSession extends EventEmitter<{ changed: []; grew: []; cleared: [] }> {
  readonly transcript = new Transcript();
  info: TerminalInfo;
  private link?: TerminalLink;
  /** Identifies the current connection, so that events of an old one are ignored. */
  private wantedListeners?: LinkListeners;
  private log?: LogFile;
  private notifyTimer?: NodeJS.Timeout;
  private logCheck?: NodeJS.Timeout;
  private unsentBytes = 0;
  /** Set while the forward that the terminal follows is not open. */
  private awaitedForward?: string;
  private readonly enqueue = createTaskQueue();

  constructor(
    id: string,
    target: TerminalTarget,
    private readonly openLink: OpenLink,
  ) {
    super();
    // A server does not show what was sent to it, as firmware with a console does.
    const echo = target.kind === 'tcp' || target.kind === 'udp';
    const lineEnding = LINE_ENDING[target.kind];
    this.info = { id, target, status: 'closed', view: 'text', lineEnding, echo, timestamps: false };
  }

  configure(options: Partial<TerminalOptions>): void {
    this.update(options);
  }

  connect(): Promise<void> {
    return this.enqueue(async () => {
      if (this.info.status === 'closed') await this.replaceLink();
    });
  }

  /**
   * Points a socket at the port on which its forward is open now. UDP moves at once. A TCP
   * connection has ended with the old port, and the user makes the next.
   */
  followForward(boardPort: number, port: number | undefined): Promise<void> {
    return this.enqueue(async () => {
      const { target, status } = this.info;
      if (target.kind !== 'tcp' && target.kind !== 'udp') return;
      if (port === (this.awaitedForward ? undefined : target.port)) return;
      this.awaitedForward = port
        ? undefined
        : `Port ${boardPort} of the emulated board is not forwarded now.`;
      if (port) this.update({ target: { ...target, port } });
      // A failure shows as the terminal's status.
      if (target.kind === 'udp' && status !== 'closed')
        await this.replaceLink().catch(() => undefined);
    });
  }

  disconnect(): Promise<void> {
    return this.enqueue(async () => {
      await this.dropLink();
      if (this.info.status !== 'closed') this.setStatus('closed', 'Disconnected.');
    });
  }

  setBaudRate(baudRate: number): Promise<void> {
    return this.enqueue(async () => {
      const { target } = this.info;
      if (target.kind !== 'port')
        throw new InputError(`${terminalTitle(target)} has no baud rate to set.`);
      await this.link?.setBaudRate?.(baudRate);
      this.update({ target: { ...target, baudRate } });
    });
  }

  async send(bytes: Uint8Array): Promise<void> {
    const { link, info } = this;
    if (!link || info.status !== 'open') {
      throw new InputError(`Nothing was sent. ${info.reason ?? 'The terminal is not connected.'}`);
    }
    if (this.unsentBytes + bytes.length > MAX_PENDING_INPUT_BYTES) {
      throw new InputError(`At most ${MAX_PENDING_INPUT_BYTES} bytes can wait to be sent.`);
    }
    if (info.echo) void this.record('sent', bytes);
    this.unsentBytes += bytes.length;
    await link.write(bytes).finally(() => (this.unsentBytes -= bytes.length));
  }

  clear(): void {
    this.transcript.clear();
    this.emit('cleared');
  }

  /** The log begins with what the terminal already holds. */
  startLog(findFolder: FindLogFolder): Promise<void> {
    return this.enqueue(async () => {
      if (!this.log) await this.openLog(findFolder, this.info.timestamps);
    });
  }

  stopLog(): Promise<void> {
    return this.enqueue(() => this.closeLog());
  }

  async dispose(): Promise<void> {
    this.removeAllListeners();
    await this.disconnect();
    await this.stopLog();
    clearTimeout(this.notifyTimer);
  }

  private async replaceLink(): Promise<void> {
    const { awaitedForward, info } = this;
    await this.dropLink();
    if (awaitedForward) {
      if (info.target.kind === 'tcp') throw new InputError(awaitedForward);
      return this.setStatus('waiting', `${awaitedForward} The terminal waits for it.`);
    }
    const listeners = this.listen();
    this.update({ status: 'connecting', reason: undefined });
    try {
      this.link = await this.openLink(this.info.target, listeners);
    } catch (error) {
      this.update({ status: 'closed', reason: (error as Error).message });
      throw error;
    }
  }

  private async openLog(findFolder: FindLogFolder, timestamps: boolean): Promise<LogFile> {
    const log = await LogFile.create(
      await findFolder(),
      terminalTitle(this.info.target),
      timestamps,
    );
    log.onFailure((reason) => {
      this.appendEvent(`The log ${log.path} has ended early: ${reason}.`);
      if (this.log === log) this.setLog(undefined);
    });
    for (const chunk of this.transcript.chunks()) void log.write(chunk);
    this.setLog(log);
    this.logCheck = setInterval(() => void this.replaceLostLog(log, findFolder), LOG_CHECK_MS);
    return log;
  }

  private async closeLog(): Promise<void> {
    const { log } = this;
    this.log = undefined;
    await log?.close();
    this.setLog(undefined);
  }

  /** An open file can still be written when it is in the trash, or has no name at all. */
  private async replaceLostLog(log: LogFile, findFolder: FindLogFolder): Promise<void> {
    if (await log.isInPlace()) return;
    await this.enqueue(async () => {
      if (this.log !== log) return;
      await this.closeLog();
      const outcome = await this.openLog(findFolder, log.timestamps).then(
        ({ path }) => `It goes on in ${path}.`,
        (error: Error) => `It has ended: ${error.message}.`,
      );
      this.appendEvent(`The log was moved or deleted. ${outcome}`);
    });
  }

  private listen(): LinkListeners {
    const isWanted = (): boolean => this.wantedListeners === listeners;
    const listeners: LinkListeners = {
      onData: (bytes) => (isWanted() ? this.record('received', bytes) : undefined),
      onStatus: (status, reason) => isWanted() && this.setStatus(status, reason),
      onEvent: (sentence) => isWanted() && this.appendEvent(sentence),
      onStale: () => this.clear(),
    };
    return (this.wantedListeners = listeners);
  }

  private async dropLink(): Promise<void> {
    const { link } = this;
    this.link = this.wantedListeners = undefined;
    await link?.release();
  }

  private setStatus(status: TerminalStatus, reason?: string): void {
    this.update({ status, reason });
    const { target } = this.info;
    // The toolbar already says whether the emulator runs.
    if (target.kind === 'emulator') return;
    const opened = target.kind === 'udp' ? 'Ready to send to' : 'Connected to';
    const name = target.kind === 'port' ? target.path : `${target.host}:${target.port}`;
    this.appendEvent(reason ?? `${opened} ${name}.`);
  }

  private setLog(log: LogFile | undefined): void {
    clearInterval(this.logCheck);
    this.log = log;
    this.update({ logPath: log?.path });
  }

  private appendEvent(sentence: string): void {
    void this.record('event', Buffer.from(sentence));
  }

  private record(kind: TranscriptChunk['kind'], bytes: Uint8Array): Promise<void> | undefined {
    const chunk = { kind, timeMs: Date.now(), bytes };
    this.transcript.append(chunk);
    this.notifyTimer ??= setTimeout(() => {
      this.notifyTimer = undefined;
      this.emit('grew');
    }, NOTIFY_INTERVAL_MS);
    return this.log?.write(chunk);
  }

  private update(change: Partial<TerminalInfo>): void {
    this.info = { ...this.info, ...change };
    this.emit('changed');
  }
}
