import { MemoryStick } from 'lucide-react';
import { useBuild } from '../build/build-store.ts';
import { onDocumentEdited } from '../editor/documents.ts';
import type { Feature } from '../shell/feature.ts';
import { disassemblyCommand, useDisassembly } from './disassembly-store.ts';
import { MemoryView } from './memory-view.tsx';

export const inspectFeature: Feature = {
  commands: [disassemblyCommand],
  tools: [
    {
      id: 'memory',
      title: 'Memory',
      icon: MemoryStick,
      Content: MemoryView,
      focus: () => document.querySelector<HTMLElement>('.memory-summary button')?.focus(),
    },
  ],
  start() {
    onDocumentEdited((path) => {
      const { editedPaths } = useDisassembly.getState();
      if (!editedPaths.includes(path))
        useDisassembly.setState({ editedPaths: [...editedPaths, path] });
    });
    useBuild.subscribe(({ isBuilding }, before) => {
      if (isBuilding && !before.isBuilding) useDisassembly.setState({ editedPaths: [] });
    });
  },
};
