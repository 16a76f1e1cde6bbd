import { InputError } from '../../shared/diagnostic.ts';

export type FlashFault =
  | 'no-answer'
  | 'wrong-device'
  | 'old-bootloader'
  | 'bad-line'
  | 'refused'
  | 'not-verified'
  | 'unplugged'
  | 'cancelled';

export class FlashError extends InputError {
  constructor(
    readonly fault: FlashFault,
    message: string,
  ) {
    super(message);
  }
}

export function checkNotCancelled(signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw new FlashError('cancelled', 'The download was cancelled.');
}
