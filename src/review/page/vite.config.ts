import { defineConfig } from 'vite';

export default defineConfig({
  // The server serves one flat folder, and its content security policy allows nothing inline.
  build: { outDir: '../../../dist/review/page', emptyOutDir: true, assetsDir: '', assetsInlineLimit: 0 },
});
