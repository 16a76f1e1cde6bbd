import type { Clock } from '../../peripheral-host.ts';
import { type Ends, reversed } from '../packets/ipv4.ts';
import { ACK, FIN, RST, type Segment, SYN } from '../packets/tcp.ts';
import { type ConnectionOwner, TCP_PROBLEM, TcpConnection } from './connection.ts';

/** A board holds a dozen at most, so the oldest of this many is one that it has forgotten. */
const MAX_CONNECTIONS = 256;
const MAX_LINGERING = 64;

const keyOf = ({ source, sourcePort, destination, destinationPort }: Ends): string =>
  `${source}:${sourcePort} ${destination}:${destinationPort}`;

/** The reset that answers a segment for which there is no connection. */
export function resetFor(segment: Segment): Segment {
  const { flags, sequence, acknowledgment, data } = segment;
  const length = data.length + (flags & SYN ? 1 : 0) + (flags & FIN ? 1 : 0);
  const numbers =
    flags & ACK
      ? { flags: RST, sequence: acknowledgment, acknowledgment: 0 }
      : { flags: RST | ACK, sequence: 0, acknowledgment: sequence + length };
  return { ...reversed(segment), ...numbers, window: 0, data: Buffer.alloc(0) };
}

/** The LAN's TCP connections with the board, under whatever address each was made to. */
export class TcpStack implements ConnectionOwner {
  private readonly connections = new Map<string, TcpConnection>();
  private readonly lingering = new Map<string, TcpConnection>();

  /** `onRequest` gets each connection that the board asks for, to `start` or to `abort`. */
  constructor(
    readonly clock: Clock,
    readonly send: (segment: Segment) => void,
    private readonly random: () => number,
    private readonly onRequest: (connection: TcpConnection) => void,
  ) {}

  /** Nothing is sent until it is started. */
  open(ends: Ends, syn?: Segment): TcpConnection {
    if (this.connections.size >= MAX_CONNECTIONS) {
      const [oldest] = this.connections.values();
      oldest.fail('too many connections are open');
    }
    const key = keyOf(ends);
    this.connections.get(key)?.close(TCP_PROBLEM.reset);
    this.lingering.delete(key);
    const connection = new TcpConnection(this, ends, Math.floor(this.random() * 2 ** 32), syn);
    this.connections.set(key, connection);
    return connection;
  }

  receive(segment: Segment): void {
    const ends = reversed(segment);
    const key = keyOf(ends);
    const live = this.connections.get(key);
    const isRequest = (segment.flags & (SYN | ACK | RST)) === SYN;
    // A board that has been reset uses the same ports again, and may use the same numbers.
    if (isRequest && (!live || live.isOpen || live.peerStart !== segment.sequence)) {
      const isLateRepeat = live?.peerStart === segment.sequence && live.bytesReceived === 0;
      if (!isLateRepeat) return this.onRequest(this.open(ends, segment));
    }
    const connection = live ?? this.lingering.get(key);
    if (connection) connection.receive(segment);
    else if (!(segment.flags & RST)) this.send(resetFor(segment));
  }

  release(connection: TcpConnection, mayLinger: boolean): void {
    const key = keyOf(connection.ends);
    this.connections.delete(key);
    if (mayLinger) this.lingering.set(key, connection);
    if (this.lingering.size <= MAX_LINGERING) return;
    const [oldest] = this.lingering.keys();
    this.lingering.delete(oldest);
  }
}
