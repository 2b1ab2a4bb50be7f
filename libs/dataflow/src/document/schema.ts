import { NAMED_EASINGS } from '@meshwire/keyframes';
import * as z from 'zod';
import { FORMAT_VERSION, type GraphDocument, type GraphNode, type GroupGraph } from './document.js';

/** Lists and objects within each other, groups included. Deeper would only serve to overflow the stack. */
export const MAX_NESTING = 100;

const id = z.string().regex(/^[^./]+$/, 'a name must not be empty, or hold "." or "/"');
const references = z.union([z.string(), z.array(z.string())], "expected a node's id, or a list of them");
const count = z.int().min(0);
const number = z.number();
const box = z.tuple([number, number, number, number]);

const node: z.ZodType<GraphNode> = z.lazy(() =>
  z.strictObject({
    type: z.string(),
    label: z.string().optional(),
    inputs: z.record(z.string(), references).optional(),
    params: z.record(z.string(), z.json()).optional(),
    bypass: z.boolean().optional(),
    frames: z
      .tuple([count, count])
      .refine(([first, last]) => first <= last, 'the first frame must not come after the last')
      .optional(),
    graph: group.optional(),
  }),
);

const parameter = z.strictObject({
  default: z.json().optional(),
  label: z.string().optional(),
  description: z.string().optional(),
});

const note = z.strictObject({ kind: z.enum(['note', 'frame']), text: z.string(), box, color: z.string().optional() });

const graph = {
  parameters: z.record(id, parameter).optional(),
  nodes: z.record(id, node),
  layout: z.record(z.string(), z.union([z.tuple([number, number]), box], 'expected [x, y]')).optional(),
  notes: z.record(z.string(), note).optional(),
};

const group: z.ZodType<GroupGraph> = z.strictObject({
  ...graph,
  inputs: z.record(id, references).optional(),
  outputs: z.record(id, z.string()).optional(),
});

const share = number.min(0).max(1);
const easing = z.union(
  [z.enum(NAMED_EASINGS), z.tuple([share, number, share, number])],
  `expected ${NAMED_EASINGS.join(', ')} or four Bézier numbers`,
);
const key = z.strictObject({ frame: count, value: z.json(), easing: easing.optional() });

const corner = z.tuple([number, number, number]);

export const thumbnailSchema = z
  .string()
  .max(2 ** 20)
  .regex(/^data:image\/(png|jpeg);base64,[\w+/=]+$/, 'expected a PNG or JPEG image as a data: address');

const template = z.strictObject({
  bounds: z.strictObject({ min: corner, max: corner }).optional(),
  kinds: z.record(z.string(), z.string()).optional(),
  group: id.optional(),
  thumbnail: thumbnailSchema.optional(),
});

export const documentSchema: z.ZodType<GraphDocument> = z.strictObject({
  $schema: z.string().optional(),
  meshwire: z.literal(FORMAT_VERSION),
  name: z.string().optional(),
  description: z.string().optional(),
  ...graph,
  template: template.optional(),
  timeline: z
    .strictObject({
      frames: z.int().min(1),
      fps: number.positive().optional(),
      tracks: z.record(z.string(), z.array(key)).optional(),
    })
    .optional(),
  clock: z.strictObject({ state: count.optional(), frame: count.optional() }).optional(),
});

/** A text or value that is no graph, or an edit that would leave none. */
export class GraphError extends Error {}

export function checkPlainData(value: unknown, depth = 0): void {
  if (typeof value !== 'object' || value === null) return;
  if (depth > MAX_NESTING) throw new GraphError(`It is nested more than ${MAX_NESTING} deep.`);
  if (Object.hasOwn(value, '__proto__')) throw new GraphError('"__proto__" cannot be used as a name.');
  for (const member of Object.values(value)) checkPlainData(member, depth + 1);
}

/** Checks the form alone. Unknown types, bad parameters and bad wires are errors on their nodes, and are kept. */
export function checkDocument(value: unknown): GraphDocument {
  checkPlainData(value);
  const issue = documentSchema.safeParse(value).error?.issues[0];
  if (!issue) return value as GraphDocument;
  const cause = issue.code === 'invalid_key' ? issue.issues[0].message : issue.message;
  throw new GraphError(`At ${issue.path.join('.') || 'the top'}: ${cause}.`);
}
