import type { ExpressionFunction } from '../compile/call.js';
import { algebra } from './algebra.js';
import { arithmetic } from './arithmetic.js';
import { elsewhere } from './elsewhere.js';
import { mesh } from './mesh.js';
import { surroundings } from './surroundings.js';
import { zones } from './zones.js';

export const FUNCTIONS: ExpressionFunction[] = [
  ...arithmetic,
  ...algebra,
  ...surroundings,
  ...mesh,
  ...zones,
  ...elsewhere,
];
