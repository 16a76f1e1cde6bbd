/**
 * Every packet of a download, in an order that is safe to interrupt:
 *
 * 1. The application's jump gives way to two no-operations. From then on the bootloader falls back
 *    into itself when it exits, so half a program never runs and the board keeps listening.
 * 2. The program's pages. Row 0 leads its page, so one packet erases and restores the reset jump.
 * 3. The application's jump. Its row leads its page both times, because a bootloader that finds it
 *    blank overwrites the board from external flash.
 */
import type { FlashImage } from '../../shared/firmware/flash-image.ts';
import {
  APPLICATION_JUMP,
  BOOTLOADER_START,
  ERASED_WORD,
  PAGE_ADDRESSES,
  ROW_ADDRESSES,
} from '../../shared/pic24/memory-map.ts';
import { relocateJumps } from './board-image.ts';
import { erasePacket, WORDS_PER_ROW, writePacket } from './protocol.ts';

export const JUMP_PAGE = BOOTLOADER_START - PAGE_ADDRESSES;
const JUMP_ROW = BOOTLOADER_START - ROW_ADDRESSES;
const NO_OPERATION = 0x000000;

export interface PageWrite {
  address: number;
  /** An erase and at least one write. The bootloader erases only when the write arrives. */
  packets: Uint8Array[];
}

export interface DownloadPlan {
  pages: PageWrite[];
  totalBytes: number;
}

function addressesFrom(start: number, length: number, step: number): number[] {
  return Array.from({ length: length / step }, (_, index) => start + index * step);
}

function planPage(image: FlashImage, address: number, firstRow?: number): PageWrite {
  const wordsOf = (row: number): number[] =>
    addressesFrom(row, ROW_ADDRESSES, 2).map((at) => image.get(at));
  const written = addressesFrom(address, PAGE_ADDRESSES, ROW_ADDRESSES).filter((row) =>
    wordsOf(row).some((word) => word !== ERASED_WORD),
  );
  const rows = new Set([firstRow ?? written[0] ?? address, ...written]);
  const writes = [...rows].map((row) => writePacket(row, wordsOf(row)));
  return { address, packets: [erasePacket(address), ...writes] };
}

function planJumpRemoval(): PageWrite {
  const words = new Array<number>(WORDS_PER_ROW)
    .fill(ERASED_WORD)
    .fill(NO_OPERATION, (APPLICATION_JUMP - JUMP_ROW) / 2);
  return { address: JUMP_PAGE, packets: [erasePacket(JUMP_PAGE), writePacket(JUMP_ROW, words)] };
}

/** @throws InputError for firmware that must not be sent. */
export function planDownload(firmware: FlashImage, file: string): DownloadPlan {
  const image = relocateJumps(firmware, file);
  const usedPages = addressesFrom(0, JUMP_PAGE, PAGE_ADDRESSES).filter((page) =>
    addressesFrom(page, PAGE_ADDRESSES, 2).some((address) => image.has(address)),
  );
  const pages = [
    planJumpRemoval(),
    ...usedPages.map((page) => planPage(image, page)),
    planPage(image, JUMP_PAGE, JUMP_ROW),
  ];
  const packets = pages.flatMap((page) => page.packets);
  return { pages, totalBytes: packets.reduce((sum, { length }) => sum + length, 0) };
}
