import { withBootloader } from '../../electron/flasher/board-image.ts';
import { buildBootloader } from '../../electron/flasher/build-bootloader.ts';
import { FlashImage } from '../../shared/firmware/flash-image.ts';
import { BOOTLOADER_END } from '../../shared/pic24/memory-map.ts';
import { SERIAL_SETUP } from '../support/assembly-firmware.ts';
import { linkSources } from '../support/assembly.ts';
import { EmulatedLink } from '../support/emulated-link.ts';

export const BOOTLOADER = buildBootloader('wifi');
export const CONFIGURATION_PAGE = 0x2a800;
export const SAVED_SETTING = 0x000a0b;

export function seededRandom(seed: number) {
  return (below: number) => {
    seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
    return Math.floor((seed / 2 ** 32) * below);
  };
}

/** Prints one character and then idles, which costs the emulator nothing. */
export function program(character: string) {
  const body = `${SERIAL_SETUP} | mov #'${character}', w0 | mov w0, U1TXREG | 1: pwrsav #1 | bra 1b`;
  const source = `.text\n.global __reset\n__reset:\n${body.replaceAll('|', '\n')}\n`;
  return linkSources({ 'main.s': source }).image;
}

export function fill(image: FlashImage, start: number, end: number, word: () => number) {
  for (let address = start; address < end; address += 2) image.set(address, word());
  return image;
}

/** Lays bytes over the start of a row, so that they go on the line in this order. */
export function putWireBytes(image: FlashImage, row: number, bytes: number[]) {
  for (let at = 0; at < bytes.length; at += 3) {
    const [upper, low = 0xff, middle = 0xff] = bytes.slice(at, at + 3);
    image.set(row + (at / 3) * 2, (upper << 16) | (middle << 8) | low);
  }
}

/** A board in use: an old program that prints `o`, stale flash and saved settings. */
export function usedFlash() {
  const old = fill(program('o'), 0x300, 0x1000, () => 0x123456);
  const flash = withBootloader(
    fill(old, 0x29800, 0x29880, () => 0),
    BOOTLOADER,
    'old.hex',
  );
  flash.set(BOOTLOADER_END, SAVED_SETTING);
  flash.set(CONFIGURATION_PAGE, 0x5a5a5a);
  return flash;
}

const USED_FLASH = usedFlash();

export const usedBoard = () => new EmulatedLink(USED_FLASH);

/** The addresses at which the board differs from `expected`, in the pages that it uses. */
export function differences(flash: Uint32Array, expected: FlashImage) {
  const found: string[] = [];
  for (let page = 0; page < BOOTLOADER_END; page += 0x400) {
    let isUsed = false;
    for (let address = page; address < page + 0x400; address += 2) isUsed ||= expected.has(address);
    for (let address = page; isUsed && address < page + 0x400; address += 2) {
      if (flash[address / 2] !== expected.get(address)) found.push(address.toString(16));
    }
  }
  return found;
}
