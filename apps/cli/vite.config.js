import { nodeBundle } from '../../tools/node-bundle.js';

export default nodeBundle(
  { main: 'src/main.ts' },
  {
    '@meshwire/orchestrator': '../../orchestrator/dist/index.js',
    '@meshwire/orchestrator/headless': '../../orchestrator/dist/headless.js',
  },
);
