import { ArrowLeftToLine, ArrowRightToLine, CircuitBoard, FolderTree } from 'lucide-react';
import type { Command } from '../../platform/commands/command.ts';
import { registerFeature } from '../../platform/feature.ts';
import { focusInside } from '../../ui/focus.ts';
import { isProjectOpen } from '../../workspace/project/project-store.ts';

/** An area may lie within another, and then follows it. */
function goToNeighbour(step: 1 | -1): void {
  const areas = [...document.querySelectorAll('[data-area]')];
  const current = areas.findLastIndex((area) => area.contains(document.activeElement));
  const onward = [...areas.slice(current + 1), ...areas.slice(0, Math.max(current, 0))];
  (step > 0 ? onward : onward.reverse()).some(focusInside);
}

const goTo = (name: string): boolean =>
  focusInside(document.querySelector(`[data-area="${name}"]`));

const commands: Command[] = [
  {
    id: 'areas.files',
    title: "Go to the project's files",
    menu: 'View',
    shortcut: 'Mod+Shift+E',
    icon: FolderTree,
    isEnabled: isProjectOpen,
    run: () => goTo('files'),
  },
  {
    id: 'areas.bench',
    title: 'Go to the bench',
    menu: 'View',
    shortcut: 'Mod+Shift+B',
    icon: CircuitBoard,
    isEnabled: isProjectOpen,
    run: () => goTo('bench'),
  },
  {
    id: 'areas.next',
    title: 'Go to the next area of the window',
    menu: 'View',
    shortcut: 'Mod+F6',
    icon: ArrowRightToLine,
    run: () => goToNeighbour(1),
  },
  {
    id: 'areas.previous',
    title: 'Go to the previous area of the window',
    menu: 'View',
    shortcut: 'Mod+Shift+F6',
    icon: ArrowLeftToLine,
    run: () => goToNeighbour(-1),
  },
];

/** Moves the keyboard between the elements that are marked `data-area`. */
registerFeature({ commands });
