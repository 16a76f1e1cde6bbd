import { benchFeature } from './bench/bench-feature.ts';
import { buildFeature } from './build/build-feature.ts';
import { commandsFeature } from './commands/commands-feature.ts';
import { editorFeature } from './editor/editor-feature.ts';
import { explorerFeature } from './explorer/explorer-feature.ts';
import { pinoutFeature } from './pinout/pinout-feature.tsx';
import { problemsFeature } from './problems/problems-feature.ts';
import { projectFeature } from './project/project-feature.ts';
import { runFeature } from './run/run-feature.ts';
import type { Feature } from './shell/feature.ts';
import { terminalsFeature } from './terminals/terminals-feature.tsx';
import { themeFeature } from './theme/theme-feature.ts';

/** Toolbar items, tabs and menu entries appear in this order, and state is restored in it. */
export const FEATURES: Feature[] = [
  themeFeature,
  projectFeature,
  explorerFeature,
  editorFeature,
  pinoutFeature,
  terminalsFeature,
  problemsFeature,
  buildFeature,
  runFeature,
  benchFeature,
  commandsFeature,
];
