import { integerField, section } from '../setting-fields.ts';

/** The RAM that receive buffers may take in all. */
export const BUFFER_BUDGET_BYTES = 6144;

export const uartSchema = section({
  ports: integerField({ min: 1, max: 4, fallback: 1 }, 'How many UARTs have a receive buffer.'),
  bufferSize: integerField(
    { min: 2, max: BUFFER_BUDGET_BYTES, fallback: 256 },
    'Bytes in the receive buffer of each UART.',
  ),
  debugBaud: integerField(
    { min: 300, max: 1_000_000, fallback: 19200 },
    'The baud rate that UART1 starts with when debug output is on.',
  ),
})
  .superRefine(({ ports, bufferSize }, context) => {
    if (ports * bufferSize <= BUFFER_BUDGET_BYTES || bufferSize > BUFFER_BUDGET_BYTES) return;
    context.addIssue({
      code: 'custom',
      path: ['bufferSize'],
      message:
        `must be at most ${Math.floor(BUFFER_BUDGET_BYTES / ports)} with ${ports} ports, ` +
        `as the buffers share ${BUFFER_BUDGET_BYTES} bytes`,
    });
  })
  .prefault({});
