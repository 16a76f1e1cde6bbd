import type { Clock } from '../peripheral-host.ts';
import { cyclesIn } from '../time.ts';
import type { Journal } from './journal.ts';
import type { Link } from './link.ts';

/** The default of hostapd, which many access points run. */
const USUAL_IDLE_SECONDS = 300;

/** Makes the access point throw out a station that has been silent for too long. */
export function dropIdleStation(
  link: Link,
  clock: Clock,
  journal: Journal,
  maxIdleSeconds = USUAL_IDLE_SECONDS,
): void {
  const timeout = clock.createAlarm(() => {
    journal.warn(`the access point dropped the board, which sent nothing for ${maxIdleSeconds} s`);
    link.dropStation('disassociated');
  });
  const restart = (): void => {
    if (link.association?.kind === 'infrastructure') timeout.after(cyclesIn(1000 * maxIdleSeconds));
    else timeout.cancel();
  };
  link.changed.listen(restart);
  link.transmitted.listen(restart);
}
