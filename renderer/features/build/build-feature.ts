import { ScrollText } from 'lucide-react';
import { registerFeature } from '../../platform/feature.ts';
import { buildCommand, cancelBuildCommand } from './build-commands.ts';
import { BuildButton, BuildOutput, BuildStatus, MemoryUse } from './build-views.tsx';

registerFeature({
  commands: [buildCommand, cancelBuildCommand],
  toolbarItems: [BuildButton],
  statusItems: [BuildStatus, MemoryUse],
  panels: [{ id: 'build', title: 'Build output', icon: ScrollText, Content: BuildOutput }],
});
