import '../platform/host/zod-without-eval.ts';
// Style sheets apply in the order of their imports, so the widgets' come before any feature's.
import '../ui/theme/base.css';
import '../ui/index.ts';
import './features.ts';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { loadMonaco } from '../platform/monaco/load-monaco.ts';
import { keepFocusAlive } from '../ui/focus.ts';
import { App } from './app.tsx';
import { startApp } from './start.ts';

const root = document.getElementById('root') as HTMLElement;

// The editor is wanted soon in any case, and is parsed in the background while the rest starts.
void loadMonaco();
startApp();
keepFocusAlive(root);
createRoot(root).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
