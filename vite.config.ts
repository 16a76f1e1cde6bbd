import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';

export default defineConfig({
  root: 'renderer',
  base: './',
  plugins: [react()],
  worker: { format: 'es' },
  build: {
    outDir: '../dist/renderer',
    emptyOutDir: true,
    // The content policy takes fonts from files only.
    assetsInlineLimit: 0,
    // Files come from the local disk, where Monaco's size costs little and compression nothing.
    chunkSizeWarningLimit: 5000,
    reportCompressedSize: false,
  },
});
