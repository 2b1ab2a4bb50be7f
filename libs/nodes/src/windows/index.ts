import type { Definition } from '../define/node.js';

export const windows: Definition[] = [];
