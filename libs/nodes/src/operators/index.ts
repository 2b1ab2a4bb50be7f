import type { Definition } from '../define/node.js';
import { isosurface } from './isosurface.js';
import { slice } from './slice.js';
import { threshold } from './threshold.js';
import { externalSurface } from './external-surface.js';

export const operators: Definition[] = [isosurface, slice, threshold, externalSurface];
