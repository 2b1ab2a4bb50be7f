import type { Reals } from './arrays.js';
import type { Centering } from './mesh.js';

/** A scalar has 1 component, a vector 3, a tensor 9 (by rows) and an array any number. */
export type VariableKind = 'scalar' | 'vector' | 'tensor' | 'array';

export interface VariableInfo {
  name: string;
  kind: VariableKind;
  centering: Centering;
  components: number;
  componentNames?: string[];
  units?: string;
  /** The file holds whole numbers. */
  integer?: boolean;
  /** Marks the numbers that nodes or zones have across all domains. */
  role?: 'globalIds';
}

/** One domain's values, with the components of each node or zone side by side. */
export interface Variable {
  centering: Centering;
  components: number;
  values: Reals;
}
