import type { Switch } from '../../../shared/bench/parts/switch.ts';
import { SUPPLY_VOLTS } from '../../../shared/boards/pins.ts';
import { type AttachedPart, CONTACT_OHMS, type Leads } from './attached-part.ts';

export function attachSwitch({ pin }: Switch, leads: Leads): AttachedPart {
  const contact = leads.driver(pin);
  let position = 0;
  return {
    read: () => ({ value: position }),
    operate(value) {
      position = value;
      contact.drive(value * SUPPLY_VOLTS, CONTACT_OHMS);
    },
  };
}
