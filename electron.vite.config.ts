import vue from '@vitejs/plugin-vue';
import { defineConfig } from 'electron-vite';

// CommonJS and these targets keep the build running on Electron 25, which the window tests use.
const commonJs = (input: string) => ({
  build: {
    target: 'node18',
    rollupOptions: { input, output: { format: 'cjs' as const, entryFileNames: 'index.cjs' } },
  },
});

export default defineConfig({
  main: commonJs('src/main/desktop/main.ts'),
  preload: commonJs('src/preload/index.ts'),
  renderer: {
    plugins: [vue()],
    build: { target: 'chrome114', minify: true, assetsInlineLimit: 0, license: { fileName: 'licences.md' } },
  },
});
