/** The ENC424J600's registers, by their byte offset on the parallel bus, and their bits. */

export const ETXST = 0x00;
export const ETXLEN = 0x02;
export const ERXST = 0x04;
export const ERXTAIL = 0x06;
export const ERXHEAD = 0x08;
export const EDMAST = 0x0a;
export const EDMALEN = 0x0c;
export const EDMADST = 0x0e;
export const EDMACS = 0x10;
export const EUDAST = 0x16;
const EUDAND = 0x18;
export const ESTAT = 0x1a;
export const EIR = 0x1c;
export const ECON1 = 0x1e;
export const EHT1 = 0x20;
export const ERXFCON = 0x34;
export const MACON2 = 0x42;
export const MABBIPG = 0x44;
export const MICMD = 0x52;
export const MIREGADR = 0x54;
const MAADR3 = 0x60;
export const MIWR = 0x66;
export const MIRD = 0x68;
export const MISTAT = 0x6a;
export const ECON2 = 0x6e;
export const EGPDATA = 0x80;
export const ERXDATA = 0x82;
export const EGPRDPT = 0x86;
export const EGPWRPT = 0x88;
export const ERXRDPT = 0x8a;
export const ERXWRPT = 0x8c;
export const REGISTER_BYTES = 0x100;

/** The MAC and MII registers. Setting and clearing bits does not work on them. */
export const isMacRegister = (offset: number): boolean => offset >= 0x40 && offset <= MISTAT + 1;

/** Where the bytes of the MAC address lie, in wire order. */
export const MAC_OFFSETS = [4, 5, 2, 3, 0, 1].map((offset) => MAADR3 + offset);

/** ESTAT */
export const [CLKRDY, RSTDONE, PHYDPX, PHYRDY, PHYLNK] = [0x1000, 0x800, 0x400, 0x200, 0x100];
/** EIR */
export const [LINKIF, PKTIF, DMAIF, TXIF, RXABTIF] = [0x800, 0x40, 0x20, 0x08, 0x02];
/** ECON1 */
export const [PKTDEC, DMAST, DMACPY, DMACSSD, DMANOCS] = [0x100, 0x20, 0x10, 0x08, 0x04];
export const [TXRTS, RXEN] = [0x02, 0x01];
export const CRYPTOGRAPHY_STARTS = 0xc800;
/** ECON2 */
export const [ETHEN, TXMAC, ETHRST] = [0x8000, 0x2000, 0x10];
/** ERXFCON */
export const [HTEN, UCEN, NOTMEEN, MCEN, BCEN] = [0x8000, 0x08, 0x04, 0x02, 0x01];
export const PATTERN_FILTERS = 0x4f00;
/** MACON2, and the value of MABBIPG that goes with it. */
export const [FULDPX, FULL_DUPLEX_GAP] = [0x01, 0x15];
/** MICMD and MISTAT */
export const [MIIRD, MII_BUSY] = [0x01, 0x01];

/** The PHY's control register, and its bit. */
export const [PHCON1, PSLEEP] = [0x00, 0x800];
export const PHY_REGISTER_COUNT = 32;

export const RESET_VALUES = new Map([
  [ERXST, 0x5340],
  [ERXHEAD, 0x5340],
  [ERXTAIL, 0x5ffe],
  [EUDAND, 0x5fff],
  [ERXFCON, 0x0059],
  [MACON2, 0x40b2],
  [MABBIPG, 0x0012],
  [ECON2, 0xcb00],
]);

/** Other registers keep what is written to them, to no effect. */
export const MODELLED_REGISTERS: ReadonlySet<number> = new Set([
  ...RESET_VALUES.keys(),
  ...[ETXST, ETXLEN, EDMAST, EDMALEN, EDMADST, EDMACS, EUDAST, ESTAT, EIR, ECON1],
  ...[EHT1, EHT1 + 2, EHT1 + 4, EHT1 + 6, MAADR3, MAADR3 + 2, MAADR3 + 4],
  ...[MICMD, MIREGADR, MIWR, MIRD, MISTAT],
  ...[EGPDATA, ERXDATA, EGPRDPT, EGPWRPT, ERXRDPT, ERXWRPT],
]);
