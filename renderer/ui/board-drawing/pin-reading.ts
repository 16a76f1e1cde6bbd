import type { PinState } from '../../../shared/boards/pin-state.ts';
import type { ConnectorPin } from '../../../shared/boards/pins.ts';

/** A pin's state as the drawing shows it. */
export interface PinReading {
  look: 'off' | 'high' | 'low' | 'floating' | 'analog' | 'service';
  value: string;
  /** Its direction, or the peripheral that has it. */
  role: string;
  /** The same in words, for a tooltip and a screen reader. */
  description: string;
}

export function readPin(pin: ConnectorPin, state?: PinState): PinReading {
  if (pin.kind !== 'io') {
    return {
      look: 'service',
      value: pin.label,
      role: '',
      description: `${pin.name}: ${pin.label}`,
    };
  }
  const reading = (
    look: PinReading['look'],
    value: string,
    role: string,
    words: string,
  ): PinReading => ({
    look,
    value,
    role,
    description: `${pin.name}: ${words}`,
  });
  if (!state) return reading('off', '', '', pin.customaryUse ?? 'general purpose');

  const { direction, floating, level, volts, functions, duty } = state;
  if (direction === 'analog') {
    const text = `${volts.toFixed(2)} V`;
    return reading('analog', text, '', `analog, ${text}`);
  }
  const role = functions[0] ?? (direction === 'output' ? 'out' : 'in');
  // Its level at one instant would only flicker.
  if (role.startsWith('OC') && duty > 0 && duty < 1) {
    return reading('high', '~', role, [direction, ...functions, 'pulsing'].join(', '));
  }
  const look = floating ? 'floating' : level === 1 ? 'high' : 'low';
  return reading(
    look,
    floating ? '–' : `${level}`,
    role,
    [direction, ...functions, look].join(', '),
  );
}
