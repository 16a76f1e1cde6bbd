import type { Led } from '../../../shared/bench/parts/led.ts';
import type { AttachedPart, Leads } from './attached-part.ts';

/** As bright as the share of time that it was lit since the last look. It puts no load on the pin. */
export function attachLed({ pin, to }: Led, leads: Leads): AttachedPart {
  const net = leads.net(pin);
  let since = { ms: leads.nowMs, highMs: leads.highMs(pin) };
  let highShare: number = net.level;
  return {
    read() {
      const now = { ms: leads.nowMs, highMs: leads.highMs(pin) };
      const elapsedMs = now.ms - since.ms;
      if (elapsedMs > 0) highShare = (now.highMs - since.highMs) / elapsedMs;
      else if (Number.isInteger(highShare)) highShare = net.level;
      since = now;
      const lit = to === 'ground' ? highShare : 1 - highShare;
      // Rounding takes off what the sums of cycles leave over.
      return { value: net.floating ? 0 : Math.abs(Math.round(lit * 1000)) / 1000 };
    },
  };
}
