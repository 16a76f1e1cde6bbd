import { onTestFinished } from 'vitest';
import { Timeline } from '../../electron/emulator/cpu/timeline.ts';
import { Link } from '../../electron/emulator/network/link.ts';
import { ROUTER_MAC } from '../../electron/emulator/network/medium.ts';
import { type ArpPacket, readArp, writeArp } from '../../electron/emulator/network/packets/arp.ts';
import {
  BROADCAST_MAC,
  ETHER_TYPE,
  readFrame,
  writeFrame,
} from '../../electron/emulator/network/packets/ethernet.ts';
import {
  type IpPacket,
  readIpv4,
  writeIpv4,
} from '../../electron/emulator/network/packets/ipv4.ts';
import { readTcp, writeTcp } from '../../electron/emulator/network/packets/tcp.ts';
import { readUdp, writeUdp } from '../../electron/emulator/network/packets/udp.ts';
import type { TcpConnection } from '../../electron/emulator/network/tcp/connection.ts';
import { TcpStack } from '../../electron/emulator/network/tcp/tcp-stack.ts';
import { CYCLES_PER_MS, cyclesIn } from '../../electron/emulator/time.ts';
import { seededRandom } from '../../electron/emulator/random.ts';
import { parseAddress } from '../../shared/network/addresses.ts';
import { type NetworkOptions, TestLan } from './lan.ts';

export const ip = (text: string) => parseAddress(text)!;
export const BOARD_MAC = Uint8Array.of(0x02, 0, 0, 0, 0, 0x42);

/** The emulated clock with no processor on it. */
export class BareClock {
  private readonly timeline = new Timeline();
  readonly time = this.timeline.time;

  runFor(ms: number) {
    const { timeline } = this;
    const end = timeline.now + cyclesIn(ms);
    while (timeline.now < end) {
      timeline.beginBurst(end);
      timeline.budget = 0;
      timeline.fireDueAlarms();
    }
  }
}

/** Gathers what comes in on a connection. */
export function record(connection: TcpConnection, { echoes = false } = {}) {
  const seen = { data: Buffer.alloc(0), hasEnded: false, isClosed: false, problem: '' };
  connection.start({
    onData(bytes) {
      seen.data = Buffer.concat([seen.data, bytes]);
      if (echoes && !connection.write(bytes)) connection.setPaused(true);
    },
    onDrain: () => connection.setPaused(false),
    onEnd() {
      seen.hasEnded = true;
      if (echoes) connection.end();
    },
    onClose: (problem = '') => Object.assign(seen, { isClosed: true, problem }),
  });
  return seen;
}

/** A station that a test plays itself, to send what no firmware would and to need no compiler. */
export class ScriptedBoard {
  readonly processor = new BareClock();
  readonly medium: Link;
  readonly packets: IpPacket[] = [];
  readonly arps: ArpPacket[] = [];
  /** By port. A connection to any other is refused. */
  readonly servers = new Map<number, (connection: TcpConnection) => unknown>();
  address = ip('10.1.2.3');
  onPacket?: (packet: IpPacket) => void;
  private nextPort = 1024;
  private readonly tcp = new TcpStack(
    this.processor.time,
    (segment) => this.sendIp(writeTcp(segment)),
    seededRandom(7),
    (connection) => {
      const serve = this.servers.get(connection.ends.sourcePort);
      if (serve) serve(connection);
      else connection.abort();
    },
  );

  constructor(isWireless = false) {
    this.medium = new Link(isWireless);
    this.medium.attach({ receive: (frame) => this.receive(frame) });
  }

  get nowMs() {
    return this.processor.time.now / CYCLES_PER_MS;
  }

  get datagrams() {
    return this.packets.flatMap((packet) => readUdp(packet) ?? []);
  }

  runFor(ms: number) {
    this.processor.runFor(ms);
  }

  failure(reason: string) {
    return new Error(reason);
  }

  askWhoHas(target: number, sender = this.address) {
    const request = {
      isRequest: true,
      senderMac: BOARD_MAC,
      sender,
      targetMac: new Uint8Array(6),
      target,
    };
    this.send(BROADCAST_MAC, ETHER_TYPE.arp, writeArp(request));
  }

  sendIp(packet: IpPacket) {
    const isBroadcast = packet.destination % 256 === 255;
    this.send(isBroadcast ? BROADCAST_MAC : ROUTER_MAC, ETHER_TYPE.ipv4, writeIpv4(packet));
  }

  sendUdp(sourcePort: number, to: string, destinationPort: number, data: string | Buffer) {
    const ends = { source: this.address, sourcePort, destination: ip(to), destinationPort };
    this.sendIp(writeUdp({ ...ends, data: Buffer.from(data) }));
  }

  connect(to: string, destinationPort: number) {
    const { address: source } = this;
    return this.tcp.open({
      source,
      sourcePort: this.nextPort++,
      destination: ip(to),
      destinationPort,
    });
  }

  private send(destination: Uint8Array, type: number, payload: Buffer) {
    this.medium.transmit(writeFrame({ destination, source: BOARD_MAC, type, payload }));
  }

  private receive(bytes: Uint8Array) {
    const { type, payload } = readFrame(bytes)!;
    if (type === ETHER_TYPE.arp) return void this.arps.push(readArp(payload)!);
    const packet = readIpv4(payload)!;
    const segment = readTcp(packet);
    if (segment) this.tcp.receive(segment);
    else this.packets.push(packet);
    this.onPacket?.(packet);
  }
}

/** On a LAN that is closed when the test ends. It has said nothing yet. */
export function plugScriptedBoard(options: NetworkOptions = {}, board = new ScriptedBoard()) {
  const net = new TestLan(board, options);
  onTestFinished(() => net.close());
  return { net, board };
}

/** With its static address known to the LAN. */
export function startScriptedBoard({ lossPercent = 0, ...options }: NetworkOptions = {}) {
  const { net, board } = plugScriptedBoard(options);
  board.askWhoHas(board.address);
  board.runFor(400);
  net.change({ lossPercent });
  return { net, board };
}
