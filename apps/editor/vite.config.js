import react from '@vitejs/plugin-react';

export default {
  logLevel: 'warn',
  plugins: [react()],
  build: {
    // The content security policy allows no data: URLs for fonts or scripts.
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 2000,
    rolldownOptions: { input: { editor: 'index.html', render: 'render.html' } },
  },
};
