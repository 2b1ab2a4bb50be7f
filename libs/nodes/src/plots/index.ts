import type { Definition } from '../define/node.js';
import { contour } from './contour.js';
import { mesh } from './mesh.js';
import { pseudocolor } from './pseudocolor.js';

export const plots: Definition[] = [pseudocolor, mesh, contour];
