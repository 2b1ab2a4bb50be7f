import type { Definition } from '../define/node.js';
import { link } from './link.js';
import { window } from './window.js';

export const windows: Definition[] = [window, link];
