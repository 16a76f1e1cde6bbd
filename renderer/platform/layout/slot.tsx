import type { ReactNode } from 'react';
import { ErrorBoundary } from '../../ui/error-boundary.tsx';
import { registered, type FileSlots, type WindowSlots } from '../feature.ts';
import './slots.css';

/** Renders what the features have registered under that name. */
export function Slot({ name }: { name: keyof WindowSlots }): ReactNode {
  return registered(name).map((Item, index) => (
    <ErrorBoundary key={index}>
      <Item />
    </ErrorBoundary>
  ));
}

export function FileSlot({ name, path }: { name: keyof FileSlots; path: string }): ReactNode {
  return registered(name).map((Item, index) => (
    <ErrorBoundary key={index}>
      <Item path={path} />
    </ErrorBoundary>
  ));
}
