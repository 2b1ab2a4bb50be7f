import { nodeBundle } from '../../tools/node-bundle.js';

export default nodeBundle({ main: 'src/main.ts' });
