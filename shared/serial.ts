/** The computer's serial ports. Plain data, so that it can cross to the page. */
import { z } from 'zod';

export const MIN_BAUD_RATE = 50;
export const MAX_BAUD_RATE = 4_000_000;

export interface PortInfo {
  /** What opens it: `/dev/ttyUSB0`, `COM3`. */
  path: string;
  /** The maker and the product, as far as the system knows them. */
  description?: string;
  /** `0403:6001`, for a USB device. */
  usbId?: string;
  /** A guess, as the USB ids of the Flyport's programmers are unconfirmed. */
  isLikelyProgrammer: boolean;
}

/** Of a terminal's hold on a port. From `lent` and `unplugged` it returns to `open` by itself. */
export type PortStatus = 'open' | 'lent' | 'unplugged';

/** A port's name, chosen from the list or typed by the user. */
export const portPath = z.string().trim().min(1).max(1024);
