import { isObject, type Json, type JsonObject, own, type ParamSchema, type Widget } from '@meshwire/dataflow';
import { hasShape, referenceIn, variantsOf } from '../inspector/schemas.js';

/** These name something of one dataset, and would be an error on the next. */
const OF_ONE_DATASET = new Set<Widget | undefined>(['path', 'choice', 'state', 'variable', 'view']);

function namesData(schema: ParamSchema): boolean {
  const { widget, properties = {}, items, prefixItems = [] } = schema;
  const parts = [
    ...Object.values(properties),
    ...prefixItems,
    ...(variantsOf(schema) ?? []),
    ...(items ? [items] : []),
  ];
  return OF_ONE_DATASET.has(widget) || parts.some(namesData);
}

const refers = (value: Json): boolean =>
  referenceIn(value) !== undefined || ((isObject(value) || Array.isArray(value)) && Object.values(value).some(refers));

/** The settings that mean the same in any graph, and that the node type still has. */
export function portableParams(params: JsonObject, { properties }: ParamSchema): JsonObject {
  return Object.fromEntries(
    Object.entries(params).filter(([name, value]) => {
      const schema = own(properties, name);
      return schema && !namesData(schema) && !refers(value) && hasShape(value, schema);
    }),
  );
}
