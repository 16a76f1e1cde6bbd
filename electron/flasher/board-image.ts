/** What a hex file becomes on a board, where every reset goes through the bootloader. */
import { InputError } from '../../shared/diagnostic.ts';
import { FlashImage } from '../../shared/firmware/flash-image.ts';
import { hex } from '../../shared/pic24/disassembler.ts';
import {
  APPLICATION_JUMP,
  BOOTLOADER_END,
  BOOTLOADER_START,
  CONFIG_WORD_3,
} from '../../shared/pic24/memory-map.ts';
import { gotoWords } from '../toolchain/linker/jumps.ts';

function resetTarget(image: FlashImage): number | undefined {
  const words = [image.get(0), image.get(2)];
  const target = (words[0] & 0xfffe) | ((words[1] & 0x7f) << 16);
  return gotoWords(target).every((word, index) => word === words[index]) ? target : undefined;
}

function bringsBootloader(image: FlashImage): boolean {
  return resetTarget(image) === BOOTLOADER_START && image.has(BOOTLOADER_START);
}

function faultOf(image: FlashImage): string | undefined {
  if (bringsBootloader(image)) {
    return 'the file holds a bootloader, which only a hardware programmer can put on a board';
  }
  for (let address = APPLICATION_JUMP; address < CONFIG_WORD_3; address += 2) {
    if (!image.has(address)) continue;
    const where = address < BOOTLOADER_END ? 'into' : 'past';
    return (
      `the firmware reaches ${where} the bootloader: it has data at ${hex(address)}, ` +
      `and must end below ${hex(APPLICATION_JUMP)}`
    );
  }
  const target = resetTarget(image);
  if (target === undefined) {
    return 'the file has no jump at address 0, so it is not a program for a Flyport';
  }
  if (target >= APPLICATION_JUMP) {
    return `the jump at address 0 goes to ${hex(target)}, into the bootloader or past it`;
  }
  if (target === 0 || !image.has(target)) {
    return `the jump at address 0 goes to ${hex(target)}, where the file has no program`;
  }
  return undefined;
}

/**
 * The program with its own jump moved below the bootloader and a jump to the bootloader in its
 * place. The configuration words are left out, as they select the clock that the bootloader needs.
 * @throws InputError for firmware that cannot live beside the bootloader.
 */
export function relocateJumps(image: FlashImage, file: string): FlashImage {
  const fault = faultOf(image);
  if (fault) throw new InputError(fault, { file });
  const relocated = new FlashImage();
  relocated.words.set(image.words.subarray(0, APPLICATION_JUMP / 2));
  gotoWords(BOOTLOADER_START).forEach((word, index) => {
    relocated.set(APPLICATION_JUMP + 2 * index, image.get(2 * index));
    relocated.set(2 * index, word);
  });
  return relocated;
}

/** The flash of a board with this bootloader, after a download. One that the image brings wins. */
export function withBootloader(
  image: FlashImage,
  bootloader: FlashImage,
  file: string,
): FlashImage {
  if (bringsBootloader(image)) return image;
  const flash = new FlashImage(bootloader.words.slice());
  for (const [address, word] of relocateJumps(image, file).entries()) flash.set(address, word);
  return flash;
}
