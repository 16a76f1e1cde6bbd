import type { SerialLineName } from '../../shared/emulation.ts';
import type { TerminalLink, LinkListeners } from './link.ts';

/** Connects terminals to the emulator's serial lines. The terminals stay open from run to run. */
export class EmulatedLines {
  private readonly terminals = new Map<SerialLineName, LinkListeners>();
  private isPowered = false;

  constructor(private readonly write: (line: SerialLineName, bytes: Uint8Array) => Promise<void>) {}

  link(line: SerialLineName, listeners: LinkListeners): TerminalLink {
    this.terminals.set(line, listeners);
    this.tellStatus(listeners);
    return {
      write: (bytes) => this.write(line, bytes),
      release: () => this.terminals.delete(line),
    };
  }

  deliver(line: SerialLineName, bytes: Uint8Array): Promise<void> | undefined {
    return this.terminals.get(line)?.onData(bytes);
  }

  setPowered(isPowered: boolean): void {
    if (isPowered === this.isPowered) return;
    this.isPowered = isPowered;
    this.terminals.forEach((listeners) => this.tellStatus(listeners));
  }

  forgetOutput(): void {
    this.terminals.forEach((listeners) => listeners.onStale());
  }

  private tellStatus(listeners: LinkListeners): void {
    if (this.isPowered) listeners.onStatus('open');
    else listeners.onStatus('closed', 'The emulator is not running.');
  }
}
