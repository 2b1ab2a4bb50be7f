import { type Centering, type Context, precisionOf, type Reals, type VariableInfo } from '@meshwire/mesh';
import { isInteger } from '../sources/binary-numbers.js';
import type { StoredArray } from './piece.js';

const ZERO = -1;
/** VTK's order: xx, yy, zz, xy, yz, xz. */
const SYMMETRIC = [0, 3, 5, 3, 1, 4, 5, 4, 2];

/** Goes by names such as `XY` or `S12` where there are any, since solvers disagree on the order. */
function symmetricOrder(names: string[] | undefined): number[] | undefined {
  if (!names) return SYMMETRIC;
  const order = new Array<number>(9).fill(ZERO);
  names.forEach((name, component) => {
    const [row, column] = [...name.toLowerCase().slice(-2)].map((letter) => 'xyz123'.indexOf(letter) % 3);
    if (row >= 0 && column >= 0) order[3 * row + column] = order[3 * column + row] = component;
  });
  return order.includes(ZERO) ? undefined : order;
}

/** For each component of the variable, the file's component. Undefined where they are the same. */
export function componentOrder({ components, componentNames }: StoredArray): number[] | undefined {
  if (components === 2) return [0, 1, ZERO];
  return components === 6 ? symmetricOrder(componentNames) : undefined;
}

export function describeArray(array: StoredArray, centering: Centering): VariableInfo {
  const order = componentOrder(array);
  const components = order?.length ?? array.components;
  return {
    name: array.name,
    kind: components === 1 ? 'scalar' : components === 3 ? 'vector' : components === 9 ? 'tensor' : 'array',
    centering,
    components,
    ...(array.componentNames && !order && { componentNames: array.componentNames }),
    ...(isInteger(array.type) && { integer: true }),
    ...(array.isGlobalIds && { role: 'globalIds' as const }),
  };
}

/** Puts each tuple's components in `order`, and takes the tuples that `sources` names. Either may be left out. */
export function rearranged(
  values: Reals,
  width: number,
  { order, sources }: { order?: number[]; sources?: Int32Array },
  context: Context,
): Reals {
  if (!order && !sources) return values;
  const count = sources?.length ?? values.length / width;
  const components = order?.length ?? width;
  const result = context.allocate(precisionOf(values), count * components);
  for (let item = 0, at = 0; item < count; item++) {
    const base = (sources ? sources[item] : item) * width;
    for (let i = 0; i < components; i++) {
      const component = order ? order[i] : i;
      result[at++] = component === ZERO ? 0 : values[base + component];
    }
  }
  return result;
}
