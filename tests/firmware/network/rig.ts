import type { BoardId } from '../../../shared/boards/board-id.ts';
import type { PartialSettings } from '../../../shared/settings/settings.ts';
import { attachNetwork, type NetworkOptions } from '../../support/network.ts';
import { forward, remote, type RemoteBoard } from '../remote.ts';
import { Peer } from './peer.ts';

export const BOARDS = ['ethernet', 'wifi'] as const;
export const [CUSTOM, DEFAULT] = [0, 1];
export const INVALID_SOCKET = 0xfe;
const PARAMETER = {
  ip: 0,
  dns: 1,
  dns2: 2,
  gateway: 3,
  mask: 4,
  name: 5,
  dhcp: 6,
  ssid: 7,
  type: 8,
};

/** `A` to `C` stand for the arguments as pointers. */
const CALLS = [
  'NETSetParam(a, B)',
  'NETCustomSave()',
  'NETCustomExist()',
  'NETCustomLoad()',
  'NETCustomDelete()',
  'TCPClientOpen(A, B)',
  'TCPServerOpen(A)',
  'TCPGenericOpen(A, b, C, d)',
  'TCPisConn(a)',
  'TCPWrite(a, B, c)',
  'TCPRxLen(a)',
  'TCPRead(a, B, c)',
  'TCPpRead(a, B, c, d)',
  'TCPRxFlush(a)',
  'TCPServerDetach(a)',
  'TCPClientClose(a)',
  'TCPServerClose(a)',
  'TCPGenericClose(a)',
  'TCPOpen(a, b, c, d)',
  'TCPIsConnected(a)',
  'TCPWasReset(a)',
  'TCPDisconnect(a)',
  'TCPClose(a)',
  'TCPIsPutReady(a)',
  'TCPGetTxFIFOFull(a)',
  'TCPPut(a, b)',
  'TCPPutArray(a, B, c)',
  'TCPFlush(a)',
  'TCPIsGetReady(a)',
  'TCPGetRxFIFOFree(a)',
  'TCPGet(a, B)',
  'TCPGetArray(a, B, c)',
  'TCPPeekArray(a, B, c, d)',
  'TCPDiscard(a)',
  'TCPFind(a, b, c, d)',
  'TCPFindArray(a, B, strlen(B), c, d)',
  'TCPPutString(a, B) - (BYTE *)B',
  'UDPServerOpen(A)',
  'UDPClientOpen(A, B)',
  'UDPBroadcastOpen(A)',
  'UDPMultiOn(A)',
  'UDPMultiOpen(A, B)',
  'UDPGenericOpen(A, B, C)',
  'UDPGenericClose(a)',
  'UDPClientClose(a)',
  'UDPServerClose(a)',
  'UDPWrite(a, B, c)',
  'UDPRxLen(a)',
  'UDPRead(a, B, c)',
  'UDPpRead(a, B, c, d)',
  'UDPRxFlush(a)',
  'UDPRxOver(a)',
  'UDPLocalPort(a)',
  'ARPResolveMAC(A)',
  'ARPResolve(A)',
  'ARPIsResolved(A, B)',
  'useProfile(a)',
  'scanType()',
  'writeWhileSuspended(a, b, C)',
] as const;

const calls = Object.fromEntries(
  Object.entries({
    ...forward(...CALLS),
    TCPRemote: '(void)(*(NODE_INFO *)B = TCPRemote(a))',
    startEcho: 'startTask(echo, a)',
    startSpinning: 'startTask(spin, 0)',
    reset: 'Reset()',
    // Or the linker would drop it.
    scratch: '(int)scratch',
  }).map(([name, text]) => [
    name,
    text.replace(/\b[ABC]\b/g, (letter) => `((void *)(int)${letter.toLowerCase()})`),
  ]),
);

type NameOf<Call> = Call extends `${infer Name}(${string}` ? Name : never;
type Name = NameOf<(typeof CALLS)[number]> | 'TCPRemote' | 'startEcho' | 'startSpinning' | 'reset';

/** Calls the network API on a running board. Text and bytes are passed by pointer. */
export class NetworkRig {
  /** The last call's text and byte arguments, as the call left them. */
  buffers: Buffer[] = [];

  constructor(readonly board: RemoteBoard<string>) {}

  ram(symbol: string, length: number) {
    const { buffer, byteOffset } = this.board.processor.data;
    return Buffer.from(buffer, byteOffset + this.addressOf(symbol), length);
  }

  /** AppConfig's addresses. */
  get config() {
    const bytes = this.ram('AppConfig', 20);
    const [ip, mask, gateway, dns, dns2] = [0, 4, 8, 12, 16].map((at) =>
      bytes.subarray(at, at + 4).join('.'),
    );
    return { ip, mask, gateway, dns, dns2 };
  }

  get mac() {
    return Buffer.from(this.ram('AppConfig', 51).subarray(45));
  }

  call(name: Name, ...values: (number | string | Uint8Array)[]) {
    let used = 0;
    this.buffers = [];
    const numbers = values.map((value) => {
      if (typeof value === 'number') return value;
      const bytes = typeof value === 'string' ? Buffer.from(`${value}\0`) : value;
      const start = used;
      used += bytes.length + (bytes.length % 2);
      const place = this.ram('scratch', start + bytes.length).subarray(start);
      place.set(bytes);
      this.buffers.push(place);
      return this.addressOf('scratch') + start;
    });
    this.board.begin(name, ...numbers);
    return this.board.finish(30_000).result;
  }

  /** The first buffer of the last call, without the NUL that a text was given. */
  get text() {
    return this.buffers[0].toString('latin1').slice(0, -1);
  }

  /** Everything that waits in a TCP socket. */
  read(socket: number) {
    const length = this.call('TCPRxLen', socket);
    this.call('TCPRead', socket, '.'.repeat(length), length);
    return this.text;
  }

  write(socket: number, text: string) {
    return this.call('TCPWrite', socket, text, text.length);
  }

  setParameters(values: Partial<Record<keyof typeof PARAMETER, string>>) {
    for (const [name, value] of Object.entries(values)) {
      this.call('NETSetParam', PARAMETER[name as keyof typeof PARAMETER], value);
    }
  }

  private addressOf(symbol: string) {
    return this.board.firmware.debugInfo.symbols.find(({ name }) => name === symbol)!.address;
  }
}

const USUAL_SETTINGS = {
  services: { mdns: true },
  udp: { sockets: 3, bufferSizes: [200, 1500] },
} satisfies PartialSettings;

/** Ways to start one firmware, which is built at its first use. */
export function networkFirmware(board: BoardId, settings: PartialSettings = USUAL_SETTINGS) {
  const startBoard = remote({ calls, program: 'network.c', board, settings });
  const start = async () => new NetworkRig(await startBoard());
  return {
    start,

    /** On the virtual LAN, with an address from its DHCP server. */
    async onLan(options?: NetworkOptions) {
      const rig = await start();
      const net = attachNetwork(rig.board, options);
      if (board !== 'ethernet') rig.call('useProfile', DEFAULT);
      await net.until(() => rig.board.readVariable('DHCPAssigned') !== 0);
      await net.runFor(5);
      return { rig, net };
    },

    /** On a wire with nothing but the test. With no changes it has the static address .115. */
    async withPeer(changes: Parameters<NetworkRig['setParameters']>[0] = { dhcp: 'Off' }) {
      const rig = await start();
      const peer = new Peer(rig);
      rig.setParameters(changes);
      rig.call('useProfile', CUSTOM);
      rig.board.runFor(10);
      return { rig, peer };
    },
  };
}
