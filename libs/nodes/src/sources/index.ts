import type { Definition } from '../define/node.js';
import { database } from './database.js';
import { expression } from './expression.js';

export const sources: Definition[] = [database, expression];
