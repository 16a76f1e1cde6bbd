import type { ReactNode } from 'react';
import type { PinUse } from '../../../shared/pinout/routing.ts';

export function describeUse({ title, origin }: PinUse): string {
  return title + { plan: '', default: ' (default)', code: ' (set by code)' }[origin];
}

export function UseChip({ use }: { use: PinUse }): ReactNode {
  return (
    <span className={`use-chip ${use.family} from-${use.origin}`} title={describeUse(use)}>
      <span className="truncated">{use.title}</span>
      {use.origin === 'code' && <span className="code-mark"> code</span>}
    </span>
  );
}
