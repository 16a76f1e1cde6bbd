import type { LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { commandById } from '../../platform/commands/command-by-id.ts';
import { Shortcut } from '../../platform/commands/keyboard.tsx';
import { EmptyState } from '../../ui/index.ts';
import { useBuild } from '../../workspace/build/build-store.ts';

/** Stands in for a view of the firmware. It is blank while that is only being fetched. */
export function NeedsBuild({ icon, toSee }: { icon: LucideIcon; toSee: string }): ReactNode {
  const status = useBuild(({ report }) => report?.status);
  if (status === 'built') return null;
  return (
    <EmptyState icon={icon} title={status === 'failed' ? 'The build has failed' : 'Build first'}>
      Press <Shortcut of={commandById('build.start')} /> to see {toSee}.
    </EmptyState>
  );
}
