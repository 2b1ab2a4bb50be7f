import type { Definition } from '../define/node.js';
import { database } from './database.js';

export const sources: Definition[] = [database];
