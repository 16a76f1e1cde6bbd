/** All that the flasher needs of a line to a board, its clock included. */
export interface ByteLink {
  write(bytes: Uint8Array): Promise<void>;
  /** The next byte, or nothing if none comes in time. With 0, only one that is already there. */
  read(timeoutMs: number): Promise<number | undefined>;
  /** Sets DTR and RTS. False if the link has no such lines. */
  setResetLines(asserted: boolean): Promise<boolean>;
  nowMs(): number;
}

/** Sends nothing for this long, and drops whatever comes. */
export async function keepSilent(link: ByteLink, durationMs: number): Promise<void> {
  const endMs = link.nowMs() + durationMs;
  while (link.nowMs() < endMs) await link.read(endMs - link.nowMs());
}
