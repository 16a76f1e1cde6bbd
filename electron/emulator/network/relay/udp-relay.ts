import {
  BROADCAST_ADDRESS,
  formatAddress,
  isGroup,
  isLoopback,
  parseAddress,
} from '../../../../shared/network/addresses.ts';
import { formatEndpoint, type Forward } from '../../../../shared/network/lan-settings.ts';
import type { ConnectionStatus } from '../../../../shared/network/lan-status.ts';
import { type DatagramPort, type Endpoint, reasonOf } from '../outside.ts';
import { type Datagram, MAX_DATAGRAM_BYTES, UDP_PORT } from '../packets/udp.ts';
import { PEER_TIMEOUT_MS } from '../peer-wait.ts';
import type { RelayContext } from './relay-context.ts';
import { closeEntry } from './splice.ts';

/** The limit for each direction. A new entry replaces the one that has been idle longest. */
const MAX_FLOWS = 64;
/** Datagrams that wait for a real socket to open, or for the board to have an address. */
const MAX_UNSENT = 32;
/**
 * A network stack uses these ports by itself, so an undelivered datagram to them needs no warning.
 */
export const HOUSEKEEPING_PORTS: readonly number[] = Object.values(UDP_PORT);

/** A real program that has sent to a forwarded port. The board sees it at the router's address. */
interface UdpClient {
  entry: ConnectionStatus;
  socket: DatagramPort;
  from: Endpoint;
}

/** From one port of the board to one real endpoint, through a socket of its own. */
interface Flow {
  entry: ConnectionStatus;
  /** As of its latest datagram. */
  boardAddress: number;
  wanted: Endpoint;
  target: Endpoint;
  unsent: Buffer[];
  open?: { socket: DatagramPort; to: Endpoint };
}

/** Moves `key` to the end of the map, and gives the first entry if the map is then too large. */
function touch<Key, Value>(map: Map<Key, Value>, key: Key, value: Value): Key | undefined {
  map.delete(key);
  map.set(key, value);
  const [oldest] = map.keys();
  return map.size > MAX_FLOWS ? oldest : undefined;
}

/** Carries datagrams between the board and real sockets. */
export class UdpRelay {
  private readonly clients = new Map<string, UdpClient>();
  private readonly flows = new Map<string, Flow>();

  private readonly early: (() => void)[] = [];

  constructor(private readonly context: RelayContext) {
    context.addressing.found.listen(() => this.early.splice(0).forEach((send) => send()));
  }

  /** A datagram has come to the socket of a forward. */
  accept({ boardPort, group }: Forward, socket: DatagramPort, data: Buffer, from: Endpoint): void {
    const { addressing, journal } = this.context;
    const key = `${boardPort} ${from.port}`;
    const entry =
      this.clients.get(key)?.entry ??
      journal.addConnection({
        protocol: 'udp',
        direction: 'in',
        boardPort,
        peer: formatEndpoint(from.host, from.port),
        state: 'open',
      });
    const evicted = touch(this.clients, key, { entry, socket, from });
    if (evicted) this.dropClient(evicted);
    const send = (): void => {
      const destination = (group ? parseAddress(group) : addressing.board) ?? 0;
      this.sendToBoard(entry, { source: addressing.own, sourcePort: from.port, destination, data });
    };
    // Firmware says that it is ready a little before the LAN is sure of its address.
    if (addressing.board !== undefined) send();
    else if (this.early.push(send) > MAX_UNSENT) this.early.shift();
  }

  /** The socket of a forward has closed. */
  forget(socket: DatagramPort): void {
    for (const [key, client] of this.clients) {
      if (client.socket === socket) this.dropClient(key);
    }
  }

  receive(datagram: Datagram, isBroadcast: boolean): void {
    const { hosts, journal } = this.context;
    const { destination, destinationPort: port } = datagram;
    const isForAll = isBroadcast || isGroup(destination);
    const clients = this.clientsFor(datagram, isForAll);
    for (const { entry, socket, from } of clients) {
      socket.send(datagram.data, from);
      this.noteSent(entry, datagram.data);
    }
    if (clients.length > 0 && !isForAll) return;

    // Nothing real has the address of this subnet's broadcasts.
    const name = hosts.nameOf(destination);
    const host = isBroadcast && !hosts.isMapped(name) ? formatAddress(BROADCAST_ADDRESS) : name;
    const isHousekeeping =
      HOUSEKEEPING_PORTS.includes(port) || HOUSEKEEPING_PORTS.includes(datagram.sourcePort);
    // Even on an open LAN: these would advertise an address that means nothing outside it.
    const staysInside = isHousekeeping && (isForAll || destination === this.context.addressing.own);
    const target = staysInside ? hosts.mapped({ host, port }) : hosts.route({ host, port });
    if (target) this.sendOut(datagram, { host, port }, target, isForAll);
    else if (clients.length === 0 && !isHousekeeping) journal.refuse('udp', host, port);
  }

  /** Ends the flows that the user no longer allows. */
  enforcePolicy(): void {
    for (const [key, { wanted, target }] of this.flows) {
      if (!this.context.hosts.stillRoutes(wanted, target)) this.dropFlow(key);
    }
  }

  /** A broadcast goes to every real program that has sent to its source or destination port. */
  private clientsFor(datagram: Datagram, isForAll: boolean): UdpClient[] {
    const { sourcePort, destination, destinationPort } = datagram;
    const clients = [...this.clients.values()];
    if (isForAll) {
      return clients.filter(({ entry }) => [sourcePort, destinationPort].includes(entry.boardPort));
    }
    if (destination !== this.context.addressing.own) return [];
    const addressed = clients.filter(({ from }) => from.port === destinationPort);
    const asked = addressed.filter(({ entry }) => entry.boardPort === sourcePort);
    return asked.length > 0 ? asked : addressed.slice(-1);
  }

  private sendOut(datagram: Datagram, wanted: Endpoint, target: Endpoint, isForAll: boolean): void {
    const { source: boardAddress, sourcePort: boardPort, data } = datagram;
    const peer = formatEndpoint(wanted.host, wanted.port);
    const key = `${boardPort} ${peer}`;
    let flow = this.flows.get(key);
    if (!flow) {
      const facts = { protocol: 'udp', direction: 'out', boardPort, peer, state: 'open' } as const;
      const entry = this.context.journal.addConnection(facts);
      flow = { entry, boardAddress, wanted, target, unsent: [] };
      void this.openFlow(key, flow, isForAll ? undefined : datagram.destination);
    }
    flow.boardAddress = boardAddress;
    const evicted = touch(this.flows, key, flow);
    if (evicted) this.dropFlow(evicted);
    if (flow.open) flow.open.socket.send(data, flow.open.to);
    else if (flow.unsent.length < MAX_UNSENT) flow.unsent.push(data);
    this.noteSent(flow.entry, data);
  }

  /** Replies seem to come from `source`; those to a broadcast, from whoever sent them. */
  private async openFlow(key: string, flow: Flow, source?: number): Promise<void> {
    const { outside, peerWait, journal, addressing } = this.context;
    const { entry, wanted, target } = flow;
    try {
      const host = await peerWait.during(outside.lookUp(target.host));
      const address = parseAddress(host) ?? 0;
      const hear = (data: Buffer, from: Endpoint): void => {
        if (from.host !== host && !isGroup(address)) return;
        const destination = flow.boardAddress;
        const sender = isGroup(address) ? parseAddress(from.host) : undefined;
        const sourcePort = from.port === target.port ? wanted.port : from.port;
        const origin = source ?? sender ?? addressing.own;
        this.sendToBoard(entry, { source: origin, sourcePort, destination, data });
      };
      const scope = isLoopback(address) ? 'loopback' : 'network';
      const socket = await peerWait.during(outside.bind(0, scope, hear));
      flow.open = { socket, to: { host, port: target.port } };
      if (this.flows.get(key) !== flow) return socket.close();
      for (const data of flow.unsent.splice(0)) socket.send(data, flow.open.to);
    } catch (error) {
      journal.warn(`the firmware could not send to ${entry.peer}: ${reasonOf(error)}`);
      entry.problem = reasonOf(error);
      if (this.flows.get(key) === flow) this.dropFlow(key);
    }
  }

  private noteSent(entry: ConnectionStatus, data: Buffer): void {
    entry.bytesFromBoard += data.length;
    this.context.peerWait.expect(entry, PEER_TIMEOUT_MS.datagram);
  }

  private sendToBoard(entry: ConnectionStatus, datagram: Omit<Datagram, 'destinationPort'>): void {
    const { router, journal } = this.context;
    if (datagram.data.length > MAX_DATAGRAM_BYTES) {
      return journal.warn(
        `a datagram for port ${entry.boardPort} was dropped: a board takes at most ${MAX_DATAGRAM_BYTES} bytes`,
      );
    }
    entry.bytesToBoard += datagram.data.length;
    router.sendUdp({ ...datagram, destinationPort: entry.boardPort });
  }

  private dropClient(key: string): void {
    const client = this.clients.get(key);
    this.clients.delete(key);
    if (client) closeEntry(client.entry);
  }

  private dropFlow(key: string): void {
    const flow = this.flows.get(key);
    this.flows.delete(key);
    flow?.open?.socket.close();
    if (flow) closeEntry(flow.entry);
  }
}
