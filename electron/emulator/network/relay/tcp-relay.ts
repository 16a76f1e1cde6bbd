import { formatEndpoint } from '../../../../shared/network/lan-settings.ts';
import type { ConnectionStatus } from '../../../../shared/network/lan-status.ts';
import { type Endpoint, reasonOf } from '../outside.ts';
import { type Segment, writeTcp } from '../packets/tcp.ts';
import { MAIL_PORTS, type Message, SmtpSession } from '../protocols/smtp.ts';
import type { Stream } from '../stream.ts';
import { TCP_PROBLEM, type TcpConnection } from '../tcp/connection.ts';
import { TcpStack } from '../tcp/tcp-stack.ts';
import { cyclesIn } from '../../time.ts';
import { FtpPassive } from './ftp-passive.ts';
import type { RelayContext } from './relay-context.ts';
import { closeEntry, splice } from './splice.ts';

const FIRST_PORT = 49152;
const PORT_COUNT = 12_000;
const RETRY_MS = 100;
/** Long enough for a radio to derive a WPA key. */
const ADDRESS_TIMEOUT_MS = 60_000;
/** Firmware opens its server a little after it has an address, and again after each client. */
const REFUSED_RETRY_TIMEOUT_MS = 3000;
/** Callers that wait for the board, and real connections that are being made. */
const MAX_WAITING = 128;
const MAX_DATA_PORTS = 16;

interface Route {
  /** The endpoint whose mapping allows it: for FTP's data, that of the command connection. */
  permit: Endpoint;
  permitted: Endpoint;
  target: Endpoint;
}

interface Caller {
  peer: Stream;
  entry: ConnectionStatus;
  waitedMs: number;
  refusedMs: number;
}

/** Carries TCP between the board and real sockets, and keeps mail that has nowhere to go. */
export class TcpRelay {
  private readonly stack: TcpStack;
  private readonly outgoing = new Map<TcpConnection, Route>();
  /** Announced by FTP servers, each good for one connection. */
  private dataPorts: { wanted: Endpoint; route: Route }[] = [];
  private portCount = 0;
  private waiting = 0;

  constructor(
    private readonly context: RelayContext,
    random: () => number,
    private readonly onMail: (message: Message, server: string) => void,
  ) {
    const send = (segment: Segment): void => context.router.sendIp(writeTcp(segment));
    this.stack = new TcpStack(context.clock, send, random, (board) => this.answer(board));
  }

  receive(segment: Segment): void {
    this.stack.receive(segment);
  }

  /** A real program has connected to a forwarded port. It waits until the board takes it. */
  accept(peer: Stream, from: Endpoint, boardPort: number): void {
    const entry = this.context.journal.addConnection({
      protocol: 'tcp',
      direction: 'in',
      boardPort,
      peer: formatEndpoint(from.host, from.port),
      state: 'connecting',
    });
    this.call({ peer, entry, waitedMs: 0, refusedMs: 0 });
  }

  /** Ends the connections that the user no longer allows. */
  enforcePolicy(): void {
    for (const [board, route] of this.outgoing) {
      if (!this.isAllowed(route)) board.fail('the host is no longer mapped');
    }
  }

  private isAllowed({ permit, permitted }: Route): boolean {
    return this.context.hosts.stillRoutes(permit, permitted);
  }

  private call(caller: Caller): void {
    const { addressing, peerWait } = this.context;
    const { peer, entry } = caller;
    const destination = addressing.board;
    if (destination === undefined) {
      const hasTime = (caller.waitedMs += RETRY_MS) <= ADDRESS_TIMEOUT_MS;
      if (hasTime && this.callLater(caller)) return;
      closeEntry(entry, 'the board has no address');
      return peer.abort();
    }
    const board = this.stack.open({
      source: addressing.own,
      sourcePort: FIRST_PORT + (this.portCount++ % PORT_COUNT),
      destination,
      destinationPort: entry.boardPort,
    });
    let timeouts = 0;
    const hasMoved = (): boolean => !board.isOpen && addressing.board !== destination;
    board.onSilence = () => {
      if (hasMoved()) board.close(TCP_PROBLEM.silent);
      else if (!board.isOpen && ++timeouts % 8 === 0) addressing.search();
    };
    const onClose = (problem?: string): boolean => {
      const mayListenSoon =
        problem === TCP_PROBLEM.refused &&
        (caller.refusedMs += RETRY_MS) <= REFUSED_RETRY_TIMEOUT_MS;
      return (mayListenSoon || hasMoved()) && this.callLater(caller);
    };
    splice({ board, peer, entry, peerWait, onClose });
  }

  private callLater(caller: Caller): boolean {
    if (this.waiting >= MAX_WAITING) return false;
    this.waiting++;
    const retry = this.context.clock.createAlarm(() => {
      this.waiting--;
      this.call(caller);
    });
    retry.after(cyclesIn(RETRY_MS));
    return true;
  }

  private answer(board: TcpConnection): void {
    const { hosts, journal } = this.context;
    const wanted = { host: hosts.nameOf(board.ends.source), port: board.ends.sourcePort };
    const route = this.routeTo(wanted);
    if (!route && !MAIL_PORTS.includes(wanted.port)) {
      journal.refuse('tcp', wanted.host, wanted.port);
      return board.abort();
    }
    if (this.waiting >= MAX_WAITING) return board.abort();
    const entry = journal.addConnection({
      protocol: 'tcp',
      direction: 'out',
      boardPort: board.ends.destinationPort,
      peer: formatEndpoint(wanted.host, wanted.port),
      state: 'connecting',
    });
    if (route) void this.connect(board, entry, wanted, route);
    else this.catchMail(board, entry);
  }

  private routeTo(wanted: Endpoint): Route | undefined {
    const announced = this.dataPorts.find(
      (each) => each.wanted.host === wanted.host && each.wanted.port === wanted.port,
    );
    this.dataPorts = this.dataPorts.filter((each) => each !== announced);
    if (announced && this.isAllowed(announced.route)) return announced.route;
    const target = this.context.hosts.route(wanted);
    return target && { permit: wanted, permitted: target, target };
  }

  /** The board gets its answer only when the real host has given one. */
  private async connect(
    board: TcpConnection,
    entry: ConnectionStatus,
    wanted: Endpoint,
    route: Route,
  ): Promise<void> {
    const { outside, peerWait, journal } = this.context;
    const { target } = route;
    let peer: Stream;
    this.outgoing.set(board, route);
    this.waiting++;
    try {
      peer = await peerWait.during(outside.connect(target));
    } catch (error) {
      const real = formatEndpoint(target.host, target.port);
      const where = real === entry.peer ? real : `${entry.peer}, mapped to ${real}`;
      journal.warn(`the firmware could not connect to ${where}: ${reasonOf(error)}`);
      closeEntry(entry, reasonOf(error));
      this.outgoing.delete(board);
      return board.abort();
    } finally {
      this.waiting--;
    }
    const ftp = new FtpPassive(board.ends.source, (port) => {
      const data = {
        wanted: { ...wanted, port },
        route: { ...route, target: { ...target, port } },
      };
      this.dataPorts = [...this.dataPorts, data].slice(-MAX_DATA_PORTS);
    });
    const onClose = (): boolean => {
      this.outgoing.delete(board);
      return false;
    };
    splice({ board, peer, entry, peerWait, ftp, onClose });
  }

  private catchMail(board: TcpConnection, entry: ConnectionStatus): void {
    board.onProgress = () => {
      entry.state = 'open';
      entry.bytesToBoard = board.bytesSent;
      entry.bytesFromBoard = board.bytesReceived;
    };
    new SmtpSession(
      board,
      (message) => this.onMail(message, entry.peer),
      () => closeEntry(entry),
    );
  }
}
