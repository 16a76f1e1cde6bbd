import { benchFeature } from '../features/bench/bench-feature.ts';
import { buildFeature } from '../features/build/build-feature.ts';
import { commandsFeature } from '../features/commands/commands-feature.ts';
import { editorFeature } from '../features/editor/editor-feature.ts';
import { explorerFeature } from '../features/explorer/explorer-feature.ts';
import { flashFeature, targetFeature } from '../features/flash/flash-feature.tsx';
import { historyFeature } from '../features/history/history-feature.tsx';
import { inspectFeature } from '../features/inspect/inspect-feature.ts';
import { jobsFeature } from '../features/jobs/jobs-feature.ts';
import { languageFeature } from '../features/language/language-feature.ts';
import { helpFeature } from '../features/help/help-feature.tsx';
import { networkFeature } from '../features/network/network-feature.ts';
import { oldProjectFeature } from '../features/old-project/old-project-feature.tsx';
import { pinoutFeature } from '../features/pinout/pinout-feature.tsx';
import { problemsFeature } from '../features/problems/problems-feature.ts';
import { projectFeature } from '../features/project/project-feature.ts';
import { runFeature } from '../features/run/run-feature.ts';
import { searchFeature } from '../features/search/search-feature.ts';
import { areasFeature } from '../features/focus-areas/focus-areas-feature.ts';
import type { Feature } from '../platform/feature.ts';
import { terminalsFeature } from '../features/terminals/terminals-feature.ts';
import { themeFeature } from '../features/theme/theme-feature.ts';
import { traceFeature } from '../features/trace/trace-feature.ts';
import { webFeature } from '../features/webpages/webpages-feature.ts';
import { wizardFeature } from '../features/wizard/wizard-feature.tsx';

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
