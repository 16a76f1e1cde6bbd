/** Small programs for `linkProgram`, for tests of the runner that need no compiler. */

/** UART1 on the programmer's line (p13 is RP24, p15 is RP22), at 1 Mbaud. */
export const SERIAL_SETUP = `mov #24, w0 | mov w0, RPINR18 | mov #3, w0 | mov w0, RPOR11
  bset U1MODE, #15 | bset U1STA, #10`;

export const ECHO = `${SERIAL_SETUP}
  1: btss U1STA, #0 | bra 1b | mov U1RXREG, w0 | 2: btsc U1STA, #9 | bra 2b | mov w0, U1TXREG | bra 1b`;

/** p4 changes every 8 cycles. */
export const SQUARE_WAVE = 'bclr TRISF, #5 | 1: btg LATF, #5 | repeat #3 | nop | bra 1b';
