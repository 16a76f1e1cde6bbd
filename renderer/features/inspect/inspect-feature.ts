import { MemoryStick } from 'lucide-react';
import { registerFeature } from '../../platform/feature.ts';
import { disassemblyCommand } from './disassembly-store.ts';
import { DisassemblyButton, DisassemblySideView } from './disassembly.tsx';
import { MemoryView } from './memory-view.tsx';

registerFeature({
  commands: [disassemblyCommand],
  fileActions: [DisassemblyButton],
  fileSideViews: [DisassemblySideView],
  tools: [
    {
      id: 'memory',
      title: 'Memory',
      icon: MemoryStick,
      Content: MemoryView,
      focus: () => document.querySelector<HTMLElement>('.memory-summary button')?.focus(),
    },
  ],
});
