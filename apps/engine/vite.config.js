import { nodeBundle } from '../../tools/node-bundle.js';

export default nodeBundle({ process: 'src/process.ts', thread: 'src/thread.ts' });
