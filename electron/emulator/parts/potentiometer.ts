import {
  type Potentiometer,
  TRAVEL_PERCENT,
  wiperVolts,
} from '../../../shared/bench/parts/potentiometer.ts';
import type { AttachedPart, Leads } from './attached-part.ts';

const TRACK_OHMS = 10_000;
/** In series with the wiper, so that even at an end of its travel it is a weak source. */
const WIPER_OHMS = 220;

export function attachPotentiometer(part: Potentiometer, leads: Leads): AttachedPart {
  const wiper = leads.driver(part.pin);
  let percent = 0;
  return {
    read: () => ({ value: percent }),
    operate(value) {
      percent = value;
      const share = value / TRAVEL_PERCENT.max;
      wiper.drive(wiperVolts(part, value), WIPER_OHMS + TRACK_OHMS * share * (1 - share));
    },
  };
}
