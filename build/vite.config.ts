// Builds the window. The base is relative, so the same files serve the desktop and the browser route.
import { fileURLToPath } from 'node:url';
import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';

const inRepository = (path: string): string => fileURLToPath(new URL(`../${path}`, import.meta.url));

export default defineConfig({
  root: inRepository('renderer'),
  base: './',
  plugins: [react()],
  worker: { format: 'es' },
  build: {
    outDir: inRepository('dist/renderer'),
    emptyOutDir: true,
    target: 'es2023',
    // The content security policy admits no fonts from data URLs.
    assetsInlineLimit: 0,
    // Monaco is one large chunk, read from the local disk when the text is first shown.
    chunkSizeWarningLimit: 5000,
    reportCompressedSize: false,
    // What the first screen needs is one file. Left to itself it is twenty, whose style sheets change their order.
    rolldownOptions: { output: { codeSplitting: { groups: [{ name: 'window', tags: ['$initial'] }] } } },
  },
});
