import type { TerminalStatus } from '../../shared/terminals/terminal.ts';

/** A terminal's connection, of whatever kind. */
export interface TerminalLink {
  write(bytes: Uint8Array): Promise<void>;
  setBaudRate?(baudRate: number): Promise<void>;
  release(): unknown;
}

export interface LinkListeners {
  /** While a promise that it returned is pending, a link that can wait reads no more. */
  onData(bytes: Uint8Array): Promise<void> | undefined;
  /** `reason` is a sentence. */
  onStatus(status: TerminalStatus, reason?: string): void;
  /** Something for the user to read among the output. */
  onEvent(sentence: string): void;
  /** What has been carried so far belongs to a run that is over. */
  onStale(): void;
}
