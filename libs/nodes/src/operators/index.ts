import type { Definition } from '../define/node.js';
import { isosurface } from './isosurface.js';
import { slice } from './slice.js';

export const operators: Definition[] = [isosurface, slice];
