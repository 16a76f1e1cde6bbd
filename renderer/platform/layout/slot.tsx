import type { ReactNode } from 'react';
import { FaultBoundary } from '../../ui/error-boundary.tsx';
import { registered } from '../feature.ts';

interface SlotProps {
  name: 'toolbarItems' | 'banners' | 'benchSections' | 'statusItems' | 'messages';
}

/** Renders what the features have registered under that name. */
export function Slot({ name }: SlotProps): ReactNode {
  return registered(name).map((Item, index) => (
    <FaultBoundary key={index}>
      <Item />
    </FaultBoundary>
  ));
}
