/** Chance that can be repeated, so that the same inputs still give the same run. */

export const DEFAULT_SEED = 1;

/** Mulberry32: numbers from 0 up to 1, the same for the same seed. */
export function seededRandom(seed: number): () => number {
  let state = seed;
  return () => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
}

/** Gives a memory the arbitrary contents that static RAM has when power comes. */
export function fillWithNoise(memory: Uint8Array, seed: number): void {
  const random = seededRandom(seed);
  for (let at = 0; at < memory.length; at++) memory[at] = random() * 256;
}
