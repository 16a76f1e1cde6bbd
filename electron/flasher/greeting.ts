import { type ByteLink, keepSilent } from './byte-link.ts';
import { checkNotCancelled, FlashError } from './flash-error.ts';
import { FLYPORT_DEVICE_ID, HELLO, REPLY } from './protocol.ts';

const HELLO_INTERVAL_MS = 100;
const RESET_PULSE_MS = 100;
/** The bootloader exits if it receives only the end of a hello. */
const START_UP_MS = 50;
/** The device's id, two bytes of version, and `accepted`. Old bootloaders send less version. */
const ANSWER_BYTES = 4;
/** Above this the byte is text from a running program, as in "... OK". */
const MAX_MAJOR_VERSION = 8;
/** From 1.2.0 on, the bootloader is known to lie where the reset jump that we write points. */
const OLDEST_VERSION = 0x120;
const PRO_DEVICE_ID = 18;

const formatVersion = (version: number): string =>
  [version >> 8, (version >> 4) & 0xf, version & 0xf].join('.');

function oldBootloader(finding: string): FlashError {
  return new FlashError(
    'old-bootloader',
    `${finding} Before version ${formatVersion(OLDEST_VERSION)} a bootloader may lie elsewhere ` +
      'in flash, and a download could make it unreachable.',
  );
}

function wrongDevice(id: number): FlashError {
  const name = id === PRO_DEVICE_ID ? 'a FlyportPRO' : 'another device';
  return new FlashError(
    'wrong-device',
    `Wrong device: ${name} answered, with the id ${id}. ` +
      `A Flyport Wi-Fi or Ethernet has ${FLYPORT_DEVICE_ID}.`,
  );
}

function parseAnswer(heard: number[]): { id: number; version: number } | undefined {
  const [id, major, minor, last] = heard.slice(-ANSWER_BYTES);
  const isAnswer = last === REPLY.accepted && major <= MAX_MAJOR_VERSION;
  return isAnswer ? { id, version: (major << 8) | minor } : undefined;
}

/** The last few bytes before the next hello is due. An answer that has begun is heard out. */
async function listen(link: ByteLink): Promise<number[]> {
  const dueMs = link.nowMs() + HELLO_INTERVAL_MS;
  let heard: number[] = [];
  while (parseAnswer(heard)?.id !== FLYPORT_DEVICE_ID) {
    const endMs = dueMs + (heard.includes(FLYPORT_DEVICE_ID) ? HELLO_INTERVAL_MS : 0);
    const byte = link.nowMs() < endMs ? await link.read(endMs - link.nowMs()) : undefined;
    if (byte === undefined) break;
    heard = [...heard, byte].slice(-ANSWER_BYTES);
  }
  return heard;
}

/** True once a Flyport's bootloader has answered. Anything else that answers is a `FlashError`. */
export async function greet(
  link: ByteLink,
  durationMs: number,
  signal?: AbortSignal,
): Promise<boolean> {
  const endMs = link.nowMs() + durationMs;
  while (link.nowMs() < endMs) {
    checkNotCancelled(signal);
    await link.write(Uint8Array.of(HELLO));
    const heard = await listen(link);
    const answer = parseAnswer(heard);
    if (answer) {
      if (answer.id !== FLYPORT_DEVICE_ID) throw wrongDevice(answer.id);
      if (answer.version >= OLDEST_VERSION) return true;
      throw oldBootloader(`The board has bootloader ${formatVersion(answer.version)}.`);
    }
    if (
      heard.at(-1) === REPLY.accepted &&
      heard.slice(1 - ANSWER_BYTES).includes(FLYPORT_DEVICE_ID)
    ) {
      throw oldBootloader('The answer has no version: the line lost a byte, or the board is old.');
    }
  }
  return false;
}

export async function pulseReset(link: ByteLink): Promise<void> {
  if (!(await link.setResetLines(true))) return;
  await keepSilent(link, RESET_PULSE_MS);
  await link.setResetLines(false);
  await keepSilent(link, START_UP_MS);
}
