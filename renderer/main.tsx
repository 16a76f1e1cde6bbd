import './host/zod-without-eval.ts';
import './theme/base.css';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { FEATURES } from './features.ts';
import { App } from './shell/app.tsx';
import { startFeatures } from './shell/start.ts';

startFeatures(FEATURES);
createRoot(document.getElementById('root') as HTMLElement).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
