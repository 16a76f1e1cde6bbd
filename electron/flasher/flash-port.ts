import type { SerialConnection } from '../serial/connection.ts';
import { unpluggedError } from '../serial/port-error.ts';
import type { PortOwner } from '../serial/port-owner.ts';
import type { ByteLink } from './byte-link.ts';
import type { DownloadPlan } from './download-plan.ts';
import { download, type DownloadOptions } from './download.ts';
import { BAUD_RATE, BOOTLOADER_GONE_MS } from './protocol.ts';

/** While a program is still sending, only the last bytes can be the bootloader's answer. */
const MAX_UNREAD_BYTES = 4096;
/**
 * If this process was suspended, its timers fire before it reads the bytes that arrived meanwhile.
 */
const LATE_INPUT_MS = 5;

class PortLink implements ByteLink {
  private unread: Uint8Array = new Uint8Array();
  private wake?: () => void;

  constructor(private readonly connection: SerialConnection) {
    connection.receiveWith((bytes) => {
      this.unread = Buffer.concat([this.unread, bytes]).subarray(-MAX_UNREAD_BYTES);
      this.wake?.();
    });
    void connection.closed.then(() => this.wake?.());
  }

  write(bytes: Uint8Array): Promise<void> {
    return this.connection.write(bytes);
  }

  async read(timeoutMs: number): Promise<number | undefined> {
    if (timeoutMs > 0) {
      await this.waitForInput(timeoutMs);
      await this.waitForInput(LATE_INPUT_MS);
    }
    const byte = this.unread.at(0);
    this.unread = this.unread.subarray(1);
    if (byte === undefined && !this.connection.isOpen) throw unpluggedError(this.connection.path);
    return byte;
  }

  setResetLines(asserted: boolean): Promise<boolean> {
    return this.connection.setResetLines(asserted);
  }

  nowMs(): number {
    return performance.now();
  }

  private async waitForInput(timeoutMs: number): Promise<void> {
    if (this.unread.length > 0 || !this.connection.isOpen) return;
    let timer: NodeJS.Timeout | undefined;
    await new Promise<void>((wake) => (timer = setTimeout((this.wake = wake), timeoutMs)));
    clearTimeout(timer);
  }
}

/** Until the bootloader has gone, it would take what a terminal sends for packets. */
const TERMS = { baudRate: BAUD_RATE, quietMs: BOOTLOADER_GONE_MS };

export function flashPort(
  ports: PortOwner,
  path: string,
  plan: DownloadPlan,
  options: DownloadOptions,
): Promise<void> {
  return ports.borrow(path, TERMS, (connection) =>
    download(new PortLink(connection), plan, options),
  );
}
