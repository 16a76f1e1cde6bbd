import { CONFIG_WORD_1, CONFIG_WORD_2 } from '../pic24/memory-map.ts';

/** As in every Flyport image: the 32 MHz crystal, no watchdog, and a remap lock that reopens. */
export const DEFAULT_CONFIGURATION_WORDS: ReadonlyMap<number, number> = new Map([
  [CONFIG_WORD_2, 0xfaee],
  [CONFIG_WORD_1, 0x3e7f],
]);
