import heddle from 'heddle/vite';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  plugins: [heddle()],
  test: { environment: 'jsdom' },
});
