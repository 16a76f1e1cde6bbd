import type { Clock } from '../../peripheral-host.ts';
import type { Ends } from '../packets/ipv4.ts';
import { ACK, FIN, MAX_SEGMENT_BYTES, RST, type Segment, SYN } from '../packets/tcp.ts';
import type { Stream, StreamListener } from '../stream.ts';
import { TcpReceiver } from './receiver.ts';
import { TcpSender } from './sender.ts';

/** Past this much unacknowledged data the writer is asked to wait. */
const HIGH_WATER_BYTES = 16 * 1024;
const NO_DATA = Buffer.alloc(0);

export const TCP_PROBLEM = {
  refused: 'the board does not listen on that port',
  reset: 'the board reset the connection',
  silent: 'the board does not answer',
} as const;

/** The signed distance between two sequence numbers, which wrap at 32 bits. */
const distance = (from: number, to: number): number => (to - from) | 0;

export interface ConnectionOwner {
  clock: Clock;
  send(segment: Segment): void;
  /** `mayLinger`: it closed in good order, and can still acknowledge a repeated FIN. */
  release(connection: TcpConnection, mayLinger: boolean): void;
}

/**
 * The LAN's end of a TCP connection with the board (RFC 793). `start` sends the SYN, or answers
 * the board's. The states follow from what the sender and the receiver have got through.
 */
export class TcpConnection implements Stream {
  /** The handshake is complete. */
  onOpen?: () => void;
  /** The board has acknowledged something new. */
  onProgress?: () => void;
  /** Something had to be sent again. */
  onSilence?: () => void;
  /** The sequence number of the board's SYN. */
  peerStart?: number;
  bytesSent = 0;
  bytesReceived = 0;
  private listener?: StreamListener;
  private readonly sender: TcpSender;
  private readonly receiver = new TcpReceiver();
  private isPaused = false;
  private isClosed = false;
  private wantsDrain = false;
  private owesAck = false;
  private hasToldEnd = false;

  /** `ends` are those of the segments that it sends. */
  constructor(
    private readonly owner: ConnectionOwner,
    readonly ends: Ends,
    private readonly ownStart: number,
    syn?: Segment,
  ) {
    this.sender = new TcpSender(
      owner.clock,
      (offset, flags, data) => this.emit(offset, flags, data),
      (hasGivenUp) => (hasGivenUp ? this.fail(TCP_PROBLEM.silent) : this.onSilence?.()),
    );
    if (syn) this.synchronize(syn);
  }

  get isOpen(): boolean {
    return this.sender.acknowledged > 0;
  }

  start(listener: StreamListener): void {
    this.listener = listener;
    if (this.isClosed) listener.onClose(TCP_PROBLEM.reset);
    else this.flush();
  }

  write(bytes: Buffer): boolean {
    if (this.isClosed) return true;
    this.sender.queue(bytes);
    this.flush();
    this.wantsDrain = this.sender.queuedBytes >= HIGH_WATER_BYTES;
    return !this.wantsDrain;
  }

  setPaused(paused: boolean): void {
    const wasPaused = this.isPaused;
    this.isPaused = paused;
    if (paused || !wasPaused || !this.isOpen) return;
    this.owesAck = true;
    this.advance();
  }

  end(): void {
    this.sender.isEnding = true;
    this.flush();
  }

  abort(): void {
    this.listener = undefined;
    this.fail(TCP_PROBLEM.reset);
  }

  /** Resets the connection and tells the listener why. */
  fail(problem: string): void {
    if (this.isClosed) return;
    const { acknowledged, highest } = this.sender;
    // A reset counts only with the very number that the board expects, which may be either.
    if (this.isOpen && acknowledged < highest) this.emit(acknowledged, RST, NO_DATA);
    this.emit(highest, RST, NO_DATA);
    this.close(problem);
  }

  /** Ends it without a word to the board, which has forgotten it. */
  close(problem?: string): void {
    if (this.isClosed) return;
    this.isClosed = true;
    this.sender.stop();
    this.owner.release(this, problem === undefined);
    this.listener?.onClose(problem);
  }

  receive(segment: Segment): void {
    const { flags, sequence, data } = segment;
    const { sender, receiver, peerStart } = this;
    if (this.isClosed) {
      if (flags & FIN) this.emit(sender.highest, 0, NO_DATA);
    } else if (peerStart === undefined) {
      this.receiveAnswerToSyn(segment);
    } else {
      const offset = receiver.next + distance(peerStart + receiver.next, sequence);
      if (flags & RST) return this.receiveReset(offset);
      if (!this.listener) return;
      if (flags & SYN && !this.isOpen) sender.rewind();
      if (flags & ACK) this.receiveAck(segment);
      const hasContent = data.length > 0 || (flags & FIN) !== 0;
      if (hasContent && this.isOpen && !(flags & SYN)) {
        receiver.add({ offset, data, isLast: (flags & FIN) !== 0 });
      }
      // An old sequence number is a keep-alive probe, or a retransmission after our acknowledgment
      // was lost.
      this.owesAck ||= hasContent || offset < receiver.next - (receiver.hasEnded ? 1 : 0);
      this.advance();
    }
  }

  private synchronize({ sequence, maxSegmentBytes }: Segment): void {
    this.peerStart = sequence;
    this.sender.limitSegments(maxSegmentBytes);
  }

  private receiveAnswerToSyn(segment: Segment): void {
    const { flags, acknowledgment } = segment;
    if (!(flags & ACK)) return;
    if (distance(this.ownStart, acknowledgment) !== 1) {
      // The board still holds an earlier connection between these ports.
      if (!(flags & RST)) this.emit(distance(this.ownStart, acknowledgment), RST, NO_DATA);
    } else if (flags & RST) {
      this.close(TCP_PROBLEM.refused);
    } else if (flags & SYN) {
      this.synchronize(segment);
      this.receiveAck(segment);
      // Sent without data, because small stacks expect the handshake's last segment by itself.
      this.emit(1, 0, NO_DATA);
      this.advance();
    }
  }

  private receiveReset(offset: number): void {
    const { receiver } = this;
    // One below is where a FIN stood that the board sent just before.
    if (offset < receiver.next - 1 || offset > receiver.next + receiver.window) return;
    this.deliver();
    this.close(TCP_PROBLEM.reset);
  }

  private receiveAck({ acknowledgment, window, flags, data }: Segment): void {
    const { sender } = this;
    const { acknowledged, queuedBytes } = sender;
    const offset = acknowledged + distance(this.ownStart + acknowledged, acknowledgment);
    sender.acknowledge(offset, window, data.length === 0 && !(flags & (SYN | FIN)));
    if (sender.acknowledged === acknowledged) return;
    this.bytesSent += queuedBytes - sender.queuedBytes;
    if (acknowledged === 0) this.onOpen?.();
    this.onProgress?.();
  }

  private advance(): void {
    if (this.isClosed) return;
    if (!this.isPaused) this.deliver();
    if (this.wantsDrain && this.sender.queuedBytes < HIGH_WATER_BYTES / 2) {
      this.wantsDrain = false;
      this.listener?.onDrain();
    }
    this.flush();
    if (this.hasToldEnd && this.sender.isFinished) this.close();
  }

  private deliver(): void {
    const data = this.receiver.take();
    this.bytesReceived += data.length;
    if (data.length > 0) this.listener?.onData(data);
    if (!this.receiver.hasEnded || this.hasToldEnd) return;
    this.hasToldEnd = true;
    this.listener?.onEnd();
  }

  private flush(): void {
    if (this.isClosed || !this.listener) return;
    this.sender.flush();
    if (this.owesAck) this.emit(this.sender.highest, 0, NO_DATA);
  }

  private emit(offset: number, flags: number, data: Buffer): void {
    const { peerStart, receiver, ends } = this;
    this.owesAck = false;
    this.owner.send({
      // Spreading `ends` would take longer than all the rest of sending a segment.
      source: ends.source,
      sourcePort: ends.sourcePort,
      destination: ends.destination,
      destinationPort: ends.destinationPort,
      sequence: this.ownStart + offset,
      acknowledgment: peerStart === undefined ? 0 : peerStart + receiver.next,
      flags: peerStart === undefined ? flags : flags | ACK,
      window: receiver.window,
      maxSegmentBytes: flags & SYN ? MAX_SEGMENT_BYTES : undefined,
      data,
    });
  }
}
