import { z } from 'zod';
import type { PortInfo } from '../serial.ts';
import { call, event, type ServiceContract } from './define.ts';

/** Listed or typed. */
export const portPath = z.string().trim().min(1).max(1024);

export const ports = {
  calls: {
    /** Likely programmers first. From the first call on, `changed` follows plug and unplug. */
    list: call(z.void()).returns<PortInfo[]>(),
  },
  events: {
    changed: event<PortInfo[]>(),
  },
} satisfies ServiceContract;
