/** A chip on an SPI bus, by whole bytes. */
export interface SpiDevice {
  /** Its select line has gone low. */
  select(): void;
  /** `cutShort`: the master was still shifting a byte, which a real chip would have lost. */
  deselect(cutShort: boolean): void;
  /** Takes a byte and gives the one that the chip shifts out meanwhile. */
  exchange(byte: number): number;
}
