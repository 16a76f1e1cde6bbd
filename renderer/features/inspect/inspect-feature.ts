import { MemoryStick } from 'lucide-react';
import type { Feature } from '../../platform/feature.ts';
import { disassemblyCommand } from './disassembly-store.ts';
import { MEMORY_TOOL } from './memory-use.ts';
import { MemoryView } from './memory-view.tsx';

export const inspectFeature: Feature = {
  commands: [disassemblyCommand],
  tools: [
    {
      id: MEMORY_TOOL,
      title: 'Memory',
      icon: MemoryStick,
      Content: MemoryView,
      focus: () => document.querySelector<HTMLElement>('.memory-summary button')?.focus(),
    },
  ],
};
