import { BROADCAST_ADDRESS, isMulticast } from '../../../shared/network/addresses.ts';
import { ROUTER_MAC } from './medium.ts';
import { type ArpPacket, writeArp } from './packets/arp.ts';
import { BROADCAST_MAC, ETHER_TYPE, multicastMac, writeFrame } from './packets/ethernet.ts';
import { type IpPacket, writeIpv4 } from './packets/ipv4.ts';
import { type Datagram, writeUdp } from './packets/udp.ts';

/** The router's port toward the board, which is the only other station. */
export class Router {
  boardMac: Uint8Array = BROADCAST_MAC;
  private nextPacketId = 1;

  constructor(private readonly sendFrame: (frame: Uint8Array) => void) {}

  sendIp(packet: IpPacket): void {
    const payload = writeIpv4(packet, this.nextPacketId++);
    this.send(this.macOf(packet.destination), ETHER_TYPE.ipv4, payload);
  }

  sendUdp(datagram: Datagram): void {
    this.sendIp(writeUdp(datagram));
  }

  askWhoHas(target: number, sender: number): void {
    const targetMac = new Uint8Array(6);
    const request = { isRequest: true, senderMac: ROUTER_MAC, sender, targetMac, target };
    this.send(BROADCAST_MAC, ETHER_TYPE.arp, writeArp(request));
  }

  /**
   * Stands in for every address, so that any gateway, mask or peer that the firmware was set up
   * with works. A board that announces its address, or checks that it is free, gets no answer.
   */
  answerArp({ isRequest, senderMac, sender, target }: ArpPacket): void {
    if (!isRequest || sender === 0 || sender === target) return;
    const reply = writeArp({
      isRequest: false,
      senderMac: ROUTER_MAC,
      sender: target,
      targetMac: senderMac,
      target: sender,
    });
    this.send(senderMac, ETHER_TYPE.arp, reply);
  }

  private macOf(address: number): Uint8Array {
    if (address === BROADCAST_ADDRESS) return BROADCAST_MAC;
    return isMulticast(address) ? multicastMac(address) : this.boardMac;
  }

  private send(destination: Uint8Array, type: number, payload: Buffer): void {
    this.sendFrame(writeFrame({ destination, source: ROUTER_MAC, type, payload }));
  }
}
