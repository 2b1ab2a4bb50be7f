import type { NumberType } from '../sources/binary-numbers.js';
import { quoted } from '../sources/errors.js';
import { attribute, type XmlElement } from '../sources/xml.js';
import type { StoredArray } from '../vtk/piece.js';
import { countIn, faultIn, numbersIn, type VtkDocument } from './document.js';
import { payloadOf } from './payload.js';

const TYPES: NumberType[] = [
  'int8',
  'uint8',
  'int16',
  'uint16',
  'int32',
  'uint32',
  'int64',
  'uint64',
  'float32',
  'float64',
  'bit',
];

function componentNamesOf(element: XmlElement, components: number): string[] | undefined {
  const names: string[] = [];
  for (let i = 0; i < components; i++) {
    const name = attribute(element, `ComponentName${i}`);
    if (!name) return undefined;
    names.push(name);
  }
  return names;
}

function arrayOf(document: VtkDocument, element: XmlElement, name: string): StoredArray[] {
  const label = quoted(name);
  const typeName = attribute(element, 'type') ?? '';
  if (/^(string|variant)$/i.test(typeName)) return [];
  const type = TYPES.find((candidate) => candidate === typeName.toLowerCase());
  if (!type) throw faultIn(document, element, `${label} has the unknown type ${quoted(typeName)}`);
  const components = countIn(document, element, 'NumberOfComponents') || 1;
  const read: StoredArray['read'] = (Type, count, context, lead = 0) =>
    // Decoded base64 is let go as soon as the array is made.
    context.scope(async (scope) => {
      const payload = await payloadOf({ document, element, type, label }, scope);
      const needed = count ?? payload.count;
      const spare = payload.count - needed;
      if (spare < 0 || spare > (type === 'bit' ? 7 : 0)) {
        throw faultIn(document, element, `${label} has ${payload.count} values, but ${needed} are needed`);
      }
      const values = scope.allocate(Type, lead + payload.count);
      await payload.fill(values.subarray(lead));
      return values.subarray(0, lead + needed) as typeof values;
    });
  return [{ name, type, components, componentNames: componentNamesOf(element, components), read }];
}

/** The arrays of numbers directly within an element, at one of the file's own time steps. */
export function arraysIn(document: VtkDocument, parent: XmlElement | undefined, step = 0): StoredArray[] {
  if (!parent) return [];
  const globalIds = parent.attributes.get('GlobalIds');
  return parent.children
    .filter((child) => child.name === 'DataArray' || child.name === 'Array')
    .filter((child) => numbersIn(document, child, 'TimeStep')?.includes(step) ?? true)
    .flatMap((child, index) => arrayOf(document, child, child.attributes.get('Name') || `${parent.name}_${index}`))
    .map((array) => (array.name === globalIds ? { ...array, isGlobalIds: true } : array));
}
