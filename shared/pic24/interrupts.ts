/** The traps and interrupts of the PIC24FJ256GA106, under the names that C30 gives them. */

/** The first eight entries of a vector table. In C a handler is `_` + the name. */
export const TRAP_NAMES = [
  'ReservedTrap0',
  'OscillatorFail',
  'AddressError',
  'StackError',
  'MathError',
  'ReservedTrap5',
  'ReservedTrap6',
  'ReservedTrap7',
] as const;

/**
 * Interrupt numbers. Number n has bit n % 16 of IFS(n / 16) and IEC(n / 16), and nibble n % 4 of
 * IPC(n / 4). In C its handler is `_` + the name + `Interrupt`.
 */
// prettier-ignore
export const IRQ = {
  INT0: 0, IC1: 1, OC1: 2, T1: 3, IC2: 5, OC2: 6, T2: 7, T3: 8, SPI1Err: 9, SPI1: 10,
  U1RX: 11, U1TX: 12, ADC1: 13, SI2C1: 16, MI2C1: 17, Comp: 18, CN: 19, INT1: 20, IC7: 22,
  IC8: 23, OC3: 25, OC4: 26, T4: 27, T5: 28, INT2: 29, U2RX: 30, U2TX: 31, SPI2Err: 32,
  SPI2: 33, IC3: 37, IC4: 38, IC5: 39, IC6: 40, OC5: 41, OC6: 42, OC7: 43, OC8: 44, PMP: 45,
  SI2C2: 49, MI2C2: 50, INT3: 53, INT4: 54, RTCC: 62, U1Err: 65, U2Err: 66, CRC: 67, LVD: 72,
  CTMU: 77, U3Err: 81, U3RX: 82, U3TX: 83, SI2C3: 84, MI2C3: 85, U4Err: 87, U4RX: 88, U4TX: 89,
  SPI3Err: 90, SPI3: 91, OC9: 92, IC9: 93,
} as const;
type InterruptName = keyof typeof IRQ;

/** Interrupt entries in a vector table, used or not. */
export const IRQ_COUNT = 118;

const NAME_BY_IRQ = new Map<number, string>(Object.entries(IRQ).map(([name, irq]) => [irq, name]));

/** Every entry of a vector table in order: `AddressError`, `T4Interrupt`, `Interrupt14`, ... */
export const VECTOR_NAMES: readonly string[] = [
  ...TRAP_NAMES,
  ...Array.from({ length: IRQ_COUNT }, (_, irq) => {
    const name = NAME_BY_IRQ.get(irq);
    return name ? `${name}Interrupt` : `Interrupt${irq}`;
  }),
];

/** The place of an interrupt in `VECTOR_NAMES`; an entry takes two program addresses. */
export function vectorOfIrq(irq: number): number {
  return TRAP_NAMES.length + irq;
}

/** The number of an interrupt whose name is put together at run time, such as `U${n}RX`. */
export function irqOf(name: string): number {
  if (!Object.hasOwn(IRQ, name)) throw new Error(`The PIC24 has no interrupt ${name}.`);
  return IRQ[name as InterruptName];
}
