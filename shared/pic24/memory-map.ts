/** The PIC24FJ256GA106 as fitted to a Flyport. Program addresses count 2 per 24-bit word. */

export const CYCLES_PER_SECOND = 16_000_000;

export const RAM_START = 0x0800;
export const RAM_END = 0x4800;
/** File-register instructions hold a 13-bit address, so they reach data below this. */
export const NEAR_END = 0x2000;
export const PSV_WINDOW_START = 0x8000;

export const VECTOR_TABLE = 0x000004;
export const ALTERNATE_VECTOR_TABLE = 0x000104;
export const APPLICATION_START = 0x000200;
/** Where the flasher parks the application's reset jump; the application ends below it. */
export const APPLICATION_JUMP = 0x029bfc;
export const BOOTLOADER_START = 0x029c00;
export const BOOTLOADER_END = 0x02a000;
export const CONFIG_WORD_3 = 0x02abfa;
export const CONFIG_WORD_2 = 0x02abfc;
export const CONFIG_WORD_1 = 0x02abfe;
export const FLASH_END = 0x02ac00;

export const ROW_ADDRESSES = 0x80;
export const PAGE_ADDRESSES = 0x400;
export const ERASED_WORD = 0xffffff;
export const BYTES_PER_WORD = 3;

export const FLASH_CAPACITY_BYTES = (APPLICATION_JUMP / 2) * BYTES_PER_WORD;
export const RAM_CAPACITY_BYTES = RAM_END - RAM_START;
