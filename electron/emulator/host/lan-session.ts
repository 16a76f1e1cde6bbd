import { type Diagnostic, InputError } from '../../../shared/diagnostic.ts';
import type { LanSettings } from '../../../shared/network/lan-settings.ts';
import type { Board } from '../board/board.ts';
import { HostSockets } from '../network/host/host-sockets.ts';
import { Lan } from '../network/lan.ts';
import type { NetworkListeners, NetworkRequest } from '../network/network-request.ts';
import { PcapRecorder } from '../network/pcap.ts';
import { likelyPorts } from '../network/relay/port-finder.ts';
import type { RunNetwork } from '../run/run-loop.ts';
import type { RunRequest } from '../run/run-request.ts';
import type { Unsubscribe } from '../signals/emitter.ts';

const STATUS_INTERVAL_MS = 200;

interface SessionListeners extends NetworkListeners {
  onNotice(notice: Diagnostic): void;
}

/** The LAN of one run, with its real sockets and its reports. */
export class LanSession implements RunNetwork {
  private readonly sockets = new HostSockets();
  private readonly lan: Lan;
  private readonly recorder = new PcapRecorder();
  private readonly statusTimer = setInterval(() => this.publishStatus(), STATUS_INTERVAL_MS);
  private readonly endNotices: Unsubscribe;
  private lastStatus = '';

  private constructor(
    board: Board,
    ports: number[] | undefined,
    private readonly listeners: SessionListeners,
  ) {
    const options = { startUnixMs: Date.now(), likelyPorts: ports };
    const lan = (this.lan = new Lan(board.medium, board.processor.time, this.sockets, options));
    this.endNotices = lan.journal.noticed.listen(listeners.onNotice);
    lan.mailCaught.listen((mail) => listeners.onMail?.(mail));
    if (listeners.onCapture)
      lan.captured.listen((frame) => this.recorder.record(frame, lan.unixMs));
  }

  /** Resolves once the forwards listen. Rejects with an `InputError` if one of them cannot. */
  static async open(
    board: Board,
    { image, httpPort }: Pick<RunRequest, 'image' | 'httpPort'>,
    { settings = {}, autoForward, allowsFailedForwards }: NetworkRequest,
    listeners: SessionListeners,
  ): Promise<LanSession> {
    const ports = autoForward ? likelyPorts(image, httpPort) : undefined;
    const session = new LanSession(board, ports, listeners);
    await session.change(settings);
    const problem = session.lan.status.forwards.find((each) => each.problem)?.problem;
    if (problem === undefined || allowsFailedForwards) return session;
    await session.close();
    throw new InputError(problem);
  }

  async change(changes: Partial<LanSettings>): Promise<void> {
    await this.lan.change(changes);
    this.publishStatus();
  }

  limit(wallMs: number): number {
    return this.lan.peerWait.limit(wallMs);
  }

  flush(): number {
    const { length } = this.recorder;
    if (length > 0) this.listeners.onCapture?.(this.recorder.take());
    return length;
  }

  async close(): Promise<void> {
    // A connection that fails because the run is over is no news.
    this.endNotices();
    clearInterval(this.statusTimer);
    this.publishStatus();
    await this.sockets.close();
  }

  private publishStatus(): void {
    const { status } = this.lan;
    const text = JSON.stringify(status);
    if (text !== this.lastStatus) this.listeners.onNetwork?.(status);
    this.lastStatus = text;
  }
}
