import { z } from 'zod';
import type { PortInfo } from '../serial.ts';
import { call, event, type ServiceContract } from './define.ts';

export const ports = {
  calls: {
    /** Likely programmers first. From the first call on, `changed` follows plug and unplug. */
    list: call(z.void()).returns<PortInfo[]>(),
  },
  events: {
    changed: event<PortInfo[]>(),
  },
} satisfies ServiceContract;
