import type { ConnectionStatus } from '../../../../shared/network/lan-status.ts';
import { PEER_TIMEOUT_MS, type PeerWait } from '../peer-wait.ts';
import type { Stream } from '../stream.ts';
import type { TcpConnection } from '../tcp/connection.ts';
import type { FtpPassive } from './ftp-passive.ts';

export interface Splice {
  board: TcpConnection;
  peer: Stream;
  entry: ConnectionStatus;
  peerWait: PeerWait;
  ftp?: FtpPassive;
  /** The board's side has closed. True keeps the peer, unread so far, for another attempt. */
  onClose(problem?: string): boolean;
}

export function closeEntry(entry: ConnectionStatus, problem?: string): void {
  entry.state = 'closed';
  entry.problem ??= problem;
}

/** Joins a connection with the board to a real one. The slower side holds back the faster. */
export function splice({ board, peer, entry, peerWait, ftp, onClose }: Splice): void {
  let hasBoardEnded = false;
  const expectMore = (): void => {
    entry.bytesToBoard = board.bytesSent;
    entry.bytesFromBoard = board.bytesReceived;
    if (entry.state !== 'closed') peerWait.expect(board, PEER_TIMEOUT_MS.stream);
  };

  board.onProgress = expectMore;
  board.onOpen = () => {
    entry.state = 'open';
    peer.start({
      onData(bytes) {
        expectMore();
        if (!board.write(ftp?.toBoard(bytes) ?? bytes)) peer.setPaused(true);
      },
      onDrain: () => board.setPaused(false),
      onEnd: () => board.end(),
      onClose(problem) {
        if (problem !== undefined) board.fail(problem);
      },
    });
  };
  board.start({
    onData(bytes) {
      expectMore();
      ftp?.fromBoard(bytes);
      if (!peer.write(bytes)) board.setPaused(true);
    },
    onDrain: () => peer.setPaused(false),
    onEnd() {
      hasBoardEnded = true;
      peer.end();
    },
    onClose(problem) {
      peerWait.settle(board);
      if (onClose(problem)) return;
      // Flyport firmware often follows its FIN with a reset, to free the socket at once.
      closeEntry(entry, hasBoardEnded ? undefined : problem);
      if (problem !== undefined) peer.abort();
    },
  });
}
