import {
  formatForward,
  type Forward,
  FORWARD_ADDRESS,
  MAX_FORWARDS,
  type Protocol,
} from '../../../../shared/network/lan-settings.ts';
import type { ForwardStatus } from '../../../../shared/network/lan-status.ts';
import { createTaskQueue } from '../../../../shared/task-queue.ts';
import { type OpenPort, type Outside, reasonOf } from '../outside.ts';
import type { TcpRelay } from './tcp-relay.ts';
import type { UdpRelay } from './udp-relay.ts';

/** Ports below this need privileges, so the board's 80 is offered on 8080. */
const FIRST_USER_PORT = 1024;
const PRIVILEGED_PORT_SHIFT = 8000;

interface Entry {
  status: ForwardStatus;
  open?: OpenPort;
}

/** The host's ports that lead to the board: those that the user asked for, and those found. */
export class Forwards {
  private entries: Entry[] = [];
  /** Changes wait for each other, so that a port is closed before it is opened again. */
  private readonly enqueue = createTaskQueue();

  constructor(
    private readonly outside: Outside,
    private readonly tcp: TcpRelay,
    private readonly udp: UdpRelay,
  ) {}

  get status(): ForwardStatus[] {
    return this.entries.map(({ status }) => ({ ...status }));
  }

  covers(protocol: Protocol, boardPort: number): boolean {
    return this.entries.some(
      ({ status }) =>
        status.protocol === protocol && status.boardPort === boardPort && !status.problem,
    );
  }

  /** Resolves when each is open or has its `problem`. */
  set(wanted: readonly Forward[]): Promise<void> {
    return this.enqueue(async () => {
      const missing = new Map(wanted.map((forward) => [formatForward(forward), forward]));
      this.entries = this.entries.filter(({ status, open }) => {
        const stays = status.isAutomatic
          ? !wanted.some(
              (each) => each.protocol === status.protocol && each.boardPort === status.boardPort,
            )
          : open !== undefined && missing.delete(formatForward(status));
        if (!stays) open?.close();
        return stays;
      });
      for (const forward of missing.values()) this.entries.push(await this.open(forward, false));
    });
  }

  /** On the same port of the host if that is free, so that it is the same from run to run. */
  addFound(protocol: Protocol, boardPort: number): Promise<void> {
    return this.enqueue(async () => {
      if (this.covers(protocol, boardPort) || this.entries.length >= 2 * MAX_FORWARDS) return;
      const hostPort = boardPort + (boardPort < FIRST_USER_PORT ? PRIVILEGED_PORT_SHIFT : 0);
      let entry = await this.open({ protocol, hostPort, boardPort }, true);
      if (!entry.open) entry = await this.open({ protocol, hostPort: 0, boardPort }, true);
      if (entry.open) this.entries.push(entry);
    });
  }

  private async open(forward: Forward, isAutomatic: boolean): Promise<Entry> {
    const { protocol, hostPort } = forward;
    try {
      const open = await (protocol === 'tcp' ? this.listen(forward) : this.bind(forward));
      return { status: { ...forward, isAutomatic, openPort: open.port }, open };
    } catch (error) {
      const port = `${protocol.toUpperCase()} port ${hostPort} of ${FORWARD_ADDRESS}`;
      const problem = `Cannot forward ${port}: ${reasonOf(error)}.`;
      return { status: { ...forward, isAutomatic, problem } };
    }
  }

  private listen({ hostPort, boardPort }: Forward): Promise<OpenPort> {
    return this.outside.listen(hostPort, (peer, from) => this.tcp.accept(peer, from, boardPort));
  }

  private async bind(forward: Forward): Promise<OpenPort> {
    const socket = await this.outside.bind(forward.hostPort, 'loopback', (data, from) =>
      this.udp.accept(forward, socket, data, from),
    );
    return {
      port: socket.port,
      close: () => {
        this.udp.forget(socket);
        socket.close();
      },
    };
  }
}
