import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import { HostSockets } from '../../electron/emulator/network/host/host-sockets.ts';
import { Lan, type LanOptions } from '../../electron/emulator/network/lan.ts';
import type { Link } from '../../electron/emulator/network/link.ts';
import { CYCLES_PER_MS, cyclesIn } from '../../electron/emulator/time.ts';
import type { Clock } from '../../electron/emulator/peripheral-host.ts';
import {
  type LanSettings,
  parseHostMapping,
  type Protocol,
} from '../../shared/network/lan-settings.ts';
import type { CaughtMail } from '../../shared/network/lan-status.ts';

/** What the LAN's NTP server says at cycle 0. */
export const START_UNIX_MS = Date.UTC(2024, 4, 17, 12, 0, 0);
/** Emulated time between two turns of the event loop. */
const STEP_MS = 2;
/** What a sleep counts for, however long it took: a slow machine does not use up time limits. */
const SLEEP_MS = 2;
const MAX_FRAMES = 20_000;

export interface NetworkChanges extends Partial<Omit<LanSettings, 'hosts' | 'forwards'>> {
  /** As `--host` takes them: `{ 'example.test': '127.0.0.1', 'ftp.test:21': '127.0.0.1:2121' }`. */
  hosts?: Record<string, string>;
}

export type NetworkOptions = NetworkChanges & LanOptions;

/** Whatever is plugged into the LAN. */
export interface Device {
  medium: Link;
  processor: { time: Clock };
  runFor(ms: number): void;
  failure(reason: string): Error;
}

/** A LAN with real sockets, run in step with Node's event loop. Times are emulated times. */
export class TestLan<Plugged extends Device> {
  readonly lan: Lan;
  /** The latest frames that the board sent. */
  readonly frames: Uint8Array[] = [];
  readonly notices: string[] = [];
  readonly mail: CaughtMail[] = [];
  readonly sockets = new HostSockets();
  private wallMs = 0;

  constructor(
    readonly board: Plugged,
    {
      startUnixMs = START_UNIX_MS,
      seed,
      leaseSeconds,
      lostReplies,
      maxIdleSeconds,
      likelyPorts,
      ...changes
    }: NetworkOptions = {},
  ) {
    const options = { startUnixMs, seed, leaseSeconds, lostReplies, maxIdleSeconds, likelyPorts };
    this.lan = new Lan(board.medium, board.processor.time, this.sockets, options);
    this.lan.journal.noticed.listen(({ message }) => this.notices.push(message));
    this.lan.mailCaught.listen((mail) => this.mail.push(mail));
    board.medium.transmitted.listen((frame) => {
      if (this.frames.push(frame) > 2 * MAX_FRAMES) this.frames.splice(0, MAX_FRAMES);
    });
    this.change(changes);
  }

  get status() {
    return this.lan.status;
  }

  /** `hosts` replaces all earlier mappings. */
  change({ hosts, ...changes }: NetworkChanges) {
    const mappings = Object.entries(hosts ?? {}).map((pair) => parseHostMapping(pair.join('=')));
    void this.lan.change({ ...changes, ...(hosts && { hosts: mappings }) });
  }

  /** Gives a free port of 127.0.0.1 that leads to the board's, or to a group's with `group`. */
  async forward(boardPort: number, protocol: Protocol = 'tcp', group?: string) {
    const forward = { protocol, hostPort: 0, boardPort, group };
    await this.lan.change({ forwards: [...this.lan.settings.forwards, forward] });
    const { openPort, problem } = this.status.forwards.find(
      (each) => each.protocol === protocol && each.boardPort === boardPort && each.group === group,
    )!;
    if (openPort === undefined) throw new Error(problem);
    return openPort;
  }

  async runFor(ms: number) {
    await this.runWhile(() => true, ms);
  }

  async until(isDone: () => boolean, maxMs = 30_000) {
    if (await this.runWhile(() => !isDone(), maxMs)) return;
    throw this.board.failure(`Not within ${maxMs} ms: ${isDone}\n${JSON.stringify(this.status)}`);
  }

  /** Runs until the LAN knows the board's address, and gives that. */
  async untilOnline(maxMs = 60_000) {
    await this.until(() => this.status.address !== undefined, maxMs);
    return this.status.address!.board;
  }

  /** Runs the board until `work`, such as a `fetch` from a forwarded port, has settled. */
  async during<Result>(work: Promise<Result>, maxMs = 60_000) {
    let isSettled = false;
    const settle = () => (isSettled = true);
    work.then(settle, settle);
    await this.until(() => isSettled, maxMs);
    return work;
  }

  close() {
    return this.sockets.close();
  }

  /** False if the time ran out. */
  protected async runWhile(goOn: () => boolean, maxMs: number) {
    const { time } = this.board.processor;
    const end = time.now + cyclesIn(maxMs);
    while (goOn() && time.now < end) {
      const limit = this.lan.peerWait.limit(this.wallMs);
      const target = Math.min(end, limit, time.now + cyclesIn(STEP_MS));
      if (target > time.now) {
        this.board.runFor((target - time.now) / CYCLES_PER_MS);
        await nextTurn();
      } else {
        await sleep(1);
        this.wallMs += SLEEP_MS;
      }
    }
    return !goOn();
  }
}
