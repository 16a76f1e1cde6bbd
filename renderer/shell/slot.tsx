import type { ReactNode } from 'react';
import { registered } from './feature.ts';

interface SlotProps {
  name: 'toolbarItems' | 'banners' | 'benchSections' | 'statusItems';
}

/** Renders what the features have registered under that name. */
export function Slot({ name }: SlotProps): ReactNode {
  return registered(name).map((Item, index) => <Item key={index} />);
}
