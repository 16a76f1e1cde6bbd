import type { Clock } from '../../peripheral-host.ts';
import type { Addressing } from '../addressing.ts';
import type { HostTable } from '../host-table.ts';
import type { Journal } from '../journal.ts';
import type { Outside } from '../outside.ts';
import type { PeerWait } from '../peer-wait.ts';
import type { Router } from '../router.ts';

/** What the relays need of the LAN to carry traffic to and from real sockets. */
export interface RelayContext {
  clock: Clock;
  router: Router;
  addressing: Addressing;
  hosts: HostTable;
  journal: Journal;
  peerWait: PeerWait;
  outside: Outside;
}
