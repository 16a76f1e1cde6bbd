import type { ReactNode } from 'react';
import type { PinUse } from '../../../shared/pinout/routing.ts';

export function titleWithOrigin({ title, origin }: PinUse): string {
  return title + { plan: '', default: ' (default)', code: ' (set by code)' }[origin];
}

export function PinUseBadge({ use }: { use: PinUse }): ReactNode {
  return (
    <span className={`pin-use-badge ${use.family} from-${use.origin}`} title={titleWithOrigin(use)}>
      <span className="truncated">{use.title}</span>
      {use.origin === 'code' && <span className="code-mark"> code</span>}
    </span>
  );
}
