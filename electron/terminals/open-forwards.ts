import { EventEmitter } from 'node:events';
import type { Forward, Protocol } from '../../shared/network/lan-settings.ts';
import type { ForwardStatus } from '../../shared/network/lan-status.ts';

/** The ports of this computer that lead to the emulated board now. They may differ in each run. */
export class OpenForwards extends EventEmitter<{ changed: [] }> {
  private forwards: ForwardStatus[] = [];

  set(forwards: readonly ForwardStatus[]): void {
    const open = forwards.filter(({ openPort }) => openPort !== undefined);
    if (JSON.stringify(open) === JSON.stringify(this.forwards)) return;
    this.forwards = open;
    this.emit('changed');
  }

  at(protocol: Protocol, hostPort: number): Forward | undefined {
    return this.forwards.find((each) => each.protocol === protocol && each.openPort === hostPort);
  }

  /** The port that leads where `earlier` led. Among several, that of the same forward. */
  portLike(earlier: Forward): number | undefined {
    const { protocol, boardPort, group } = earlier;
    const alike = this.forwards.filter(
      (each) => each.protocol === protocol && each.boardPort === boardPort && each.group === group,
    );
    return (alike.find(({ hostPort }) => hostPort === earlier.hostPort) ?? alike.at(0))?.openPort;
  }
}
