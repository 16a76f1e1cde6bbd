import '../platform/host/zod-without-eval.ts';
import '../ui/theme/base.css';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { loadMonaco } from '../platform/monaco/load-monaco.ts';
import { FEATURES } from './features.ts';
import { keepFocusAlive } from '../ui/focus.ts';
import { App } from './app.tsx';
import { startFeatures } from './start.ts';

const root = document.getElementById('root') as HTMLElement;

// The editor is wanted soon in any case, and is parsed in the background while the rest starts.
void loadMonaco();
startFeatures(FEATURES);
keepFocusAlive(root);
createRoot(root).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
