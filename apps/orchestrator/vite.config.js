import { nodeBundle } from '../../tools/node-bundle.js';

export default nodeBundle({ index: 'src/index.ts', headless: 'src/headless/index.ts' });
