import type { NodeDescription, ParamSchema } from '@meshwire/dataflow';
import { constantsOf, isNumeric, membersOf, variantsOf } from '../inspector/schemas.js';
import { matchingNodes } from '../library/matching.js';
import { formatValue, labelOf } from '../ui/format.js';

export interface ParamEntry {
  /** As a graph file has it, such as `rotate.angle`. */
  name: string;
  label: string;
  depth: number;
  description: string;
  /** What it takes, its default and when it applies. */
  facts: string[];
}

const WIDGET_WORDS: Partial<Record<string, string>> = {
  path: 'a file',
  choice: 'a name from the data',
  state: 'a time state',
  point: 'a point',
  direction: 'a direction',
  level: 'a value of the variable',
  color: 'a colour',
  colorTable: 'a colour table',
};

function numberInWords({ type, minimum, maximum, exclusiveMinimum, exclusiveMaximum }: ParamSchema): string {
  const limits = Object.entries({ from: minimum, above: exclusiveMinimum, 'up to': maximum, below: exclusiveMaximum })
    .filter(([, limit]) => limit !== undefined && Math.abs(limit) < Number.MAX_SAFE_INTEGER)
    .flat();
  return [type === 'integer' ? 'a whole number' : 'a number', ...limits].join(' ');
}

function inWords(schema: ParamSchema): string {
  const { widget, kinds = [], type, items } = schema;
  if (widget === 'variable') return ['a', kinds.join(' or '), 'variable'].filter(Boolean).join(' ');
  const alternatives = constantsOf(schema)?.map((value) => formatValue(value)) ?? variantsOf(schema)?.map(inWords);
  const known = WIDGET_WORDS[widget ?? ''] ?? alternatives?.join(' | ');
  if (known) return known;
  if (isNumeric(schema)) return numberInWords(schema);
  const members = membersOf(schema);
  if (members) return `${members.length} ${members.every(isNumeric) ? 'numbers' : 'values'}`;
  if (type === 'array') return items && inWords(items) ? `a list, each ${inWords(items)}` : 'a list';
  return type === 'boolean' ? 'on or off' : type === 'string' ? 'text' : '';
}

function factsOf(schema: ParamSchema, isRequired: boolean): string[] {
  const shown = (value: unknown) => (typeof value === 'boolean' ? (value ? 'on' : 'off') : formatValue(value, String));
  const given = schema.default === undefined ? '' : shown(schema.default);
  const conditions = Object.entries(schema.when ?? {}).map(
    ([sibling, values]) => `only where ${sibling} is ${values.map(shown).join(' or ')}`,
  );
  const start = given && given !== '()' ? `default ${given}` : isRequired ? 'required' : '';
  return [inWords(schema), start, ...conditions].filter(Boolean);
}

/** Each parameter, followed by its members. */
export function paramEntries({ properties = {}, required = [] }: ParamSchema, path: string[] = []): ParamEntry[] {
  return Object.entries(properties).flatMap(([name, schema]) => [
    {
      name: [...path, name].join('.'),
      label: schema.title ?? labelOf(name),
      depth: path.length,
      description: schema.description ?? '',
      facts: factsOf(schema, required.includes(name)),
    },
    ...(schema.widget === 'view' ? [] : paramEntries(schema.items ?? schema, [...path, name])),
  ]);
}

export function mentions({ name, label, description, facts }: ParamEntry, query: string): boolean {
  const text = [name, label, description, facts.at(0)].join(' ').toLowerCase();
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  return words.length > 0 && words.every((word) => text.includes(word));
}

/** Those that the node search finds, and then those with a parameter that mentions it. */
export function searchHelp(descriptions: NodeDescription[], query: string): NodeDescription[] {
  const byParam = descriptions.filter(({ params }) => paramEntries(params).some((entry) => mentions(entry, query)));
  return [...new Set([...matchingNodes(descriptions, query), ...byParam])];
}
