import { benchFeature } from './bench/bench-feature.ts';
import { buildFeature } from './build/build-feature.ts';
import { commandsFeature } from './commands/commands-feature.ts';
import { editorFeature } from './editor/editor-feature.ts';
import { explorerFeature } from './explorer/explorer-feature.ts';
import { flashFeature, targetFeature } from './flash/flash-feature.tsx';
import { historyFeature } from './history/history-feature.tsx';
import { inspectFeature } from './inspect/inspect-feature.ts';
import { jobsFeature } from './jobs/jobs-feature.ts';
import { languageFeature } from './language/language-feature.ts';
import { helpFeature } from './help/help-feature.tsx';
import { networkFeature } from './network/network-feature.ts';
import { oldProjectFeature } from './old-project/old-project-feature.tsx';
import { pinoutFeature } from './pinout/pinout-feature.tsx';
import { problemsFeature } from './problems/problems-feature.ts';
import { projectFeature } from './project/project-feature.ts';
import { runFeature } from './run/run-feature.ts';
import { searchFeature } from './search/search-feature.ts';
import { areasFeature } from './shell/areas-feature.ts';
import type { Feature } from './shell/feature.ts';
import { terminalsFeature } from './terminals/terminals-feature.ts';
import { themeFeature } from './theme/theme-feature.ts';
import { traceFeature } from './trace/trace-feature.ts';
import { webFeature } from './webpages/web-feature.ts';
import { wizardFeature } from './wizard/wizard-feature.tsx';

/** Toolbar items, tabs and menu entries appear in this order. */
export const FEATURES: Feature[] = [
  themeFeature,
  projectFeature,
  targetFeature,
  explorerFeature,
  editorFeature,
  historyFeature,
  languageFeature,
  wizardFeature,
  pinoutFeature,
  webFeature,
  inspectFeature,
  oldProjectFeature,
  terminalsFeature,
  networkFeature,
  problemsFeature,
  buildFeature,
  runFeature,
  jobsFeature,
  flashFeature,
  benchFeature,
  traceFeature,
  searchFeature,
  areasFeature,
  helpFeature,
  commandsFeature,
];
