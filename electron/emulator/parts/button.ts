import type { Button } from '../../../shared/bench/parts/button.ts';
import { SUPPLY_VOLTS } from '../../../shared/boards/pins.ts';
import { type AttachedPart, CONTACT_OHMS, type Leads } from './attached-part.ts';

const RESISTOR_OHMS = 10_000;
/** No finger is quicker, and a click that fell between two slices of the run would be lost. */
const SHORTEST_PRESS_MS = 50;
/** The times between the contact's changes while it bounces. Their count is even. */
const BOUNCES_MS = [0.08, 0.05, 0.2, 0.1, 0.45, 0.12];

export function attachButton({ pin, to, resistor, bounce }: Button, leads: Leads): AttachedPart {
  const railVolts = to === 'ground' ? 0 : SUPPLY_VOLTS;
  if (resistor) leads.driver(pin).drive(SUPPLY_VOLTS - railVolts, RESISTOR_OHMS);
  const contact = leads.driver(pin);
  let isPressed = false;
  let pressedAtMs = 0;
  let bouncesLeft: number[] = [];

  function settle(): void {
    const isClosed = isPressed === (bouncesLeft.length % 2 === 0);
    if (isClosed) contact.drive(railVolts, CONTACT_OHMS);
    else contact.release();
    if (bouncesLeft.length > 0) bounceAt(leads.nowMs + bouncesLeft[0]);
  }

  function move(pressed: boolean): void {
    if (pressed === isPressed) return;
    isPressed = pressed;
    bouncesLeft = bounce ? [...BOUNCES_MS] : [];
    settle();
  }

  const bounceAt = leads.timer(() => {
    bouncesLeft.shift();
    settle();
  });
  let isHeld = false;
  const releaseAt = leads.timer(() => move(isHeld));

  return {
    read: () => ({ value: +isPressed }),
    operate(value) {
      isHeld = value === 1;
      if (isHeld && !isPressed) pressedAtMs = leads.nowMs;
      if (isHeld || leads.nowMs >= pressedAtMs + SHORTEST_PRESS_MS) move(isHeld);
      else releaseAt(pressedAtMs + SHORTEST_PRESS_MS);
    },
  };
}
