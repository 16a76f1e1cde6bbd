import { CircleCheck, CircleX, Info, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';

const ICONS = { error: CircleX, warning: TriangleAlert, note: Info, success: CircleCheck };
export type Tone = keyof typeof ICONS;

export function ToneIcon({ tone }: { tone: Tone }): ReactNode {
  const Icon = ICONS[tone];
  return <Icon className={`tone-${tone}`} role="img" aria-label={tone} />;
}

interface NoticeProps {
  tone: Tone;
  actions?: ReactNode;
  children: ReactNode;
}

export function Notice({ tone, actions, children }: NoticeProps): ReactNode {
  return (
    <div className={`notice ${tone}`} role={tone === 'error' ? 'alert' : 'status'}>
      <ToneIcon tone={tone} />
      <div className="notice-text">{children}</div>
      {actions}
    </div>
  );
}
