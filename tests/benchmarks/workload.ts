import { readFileSync } from 'node:fs';
import { crc32 } from 'node:zlib';

export const WORKLOAD_SOURCE = readFileSync(new URL('workload.h', import.meta.url), 'utf8');

/** What `runWorkload` must give: a speed counts only if the work was done. */
export function workloadChecksum(rounds: number) {
  let seed = 1;
  const random = (length: number) =>
    Array.from({ length }, () => (seed = (seed * 25173 + 13849) & 0xffff));
  let checksum = 0;
  for (let round = 0; round < rounds; round++) {
    checksum += crc32(Uint8Array.from(random(256), (word) => word >> 8));
    checksum += Uint16Array.from(random(96)).sort()[48];
    const cells = Int16Array.from(random(2 * 12 * 12));
    for (let n = 0; n < 12 ** 3; n++) {
      const [i, j, k] = [Math.floor(n / 144), Math.floor(n / 12) % 12, n % 12];
      checksum += cells[2 * (12 * i + k)] * cells[2 * (12 * k + j) + 1];
    }
    checksum >>>= 0;
  }
  return checksum;
}
