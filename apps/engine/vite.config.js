import { nodeBundle } from '../../tools/node-bundle.js';

export default nodeBundle({ thread: 'src/thread.ts' });
