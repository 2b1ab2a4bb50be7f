import * as z from 'zod';
import type { GraphDocument } from '../document/document.js';
import { checkDocument, GraphError, MAX_NESTING } from '../document/schema.js';
import { tidy } from '../document/tidy.js';
import { getAt, type Json, setAt } from '../json.js';
import { messageOf } from '../wording.js';

/** Sets the value at a path of the document, or removes it where `value` is absent. */
export interface Change {
  path: string[];
  value?: Json;
}

/** One step of the undo history. */
export interface Edit {
  /** What the user did, such as "Move Slice". */
  label: string;
  changes: Change[];
}

export const changesSchema: z.ZodType<Change[]> = z.array(
  z.strictObject({ path: z.array(z.string()).min(1).max(MAX_NESTING), value: z.json().optional() }),
);

export const editSchema: z.ZodType<Edit> = z.strictObject({ label: z.string().max(200), changes: changesSchema });

export interface Applied {
  document: GraphDocument;
  /** Applied to `document`, these give back the one before. */
  inverse: Change[];
}

function inverseOf(root: Json | undefined, path: string[]): Change {
  // A change makes the objects that its path lacks, and its inverse must take them away again.
  for (let depth = 1; ; depth++) {
    const reached = path.slice(0, depth);
    const value = getAt(root, reached);
    if (value === undefined) return { path: reached };
    if (depth === path.length || typeof value !== 'object' || value === null) return { path: reached, value };
  }
}

/** Applies all of the changes, or throws a `GraphError` where they would leave no well-formed document. */
export function applyChanges(document: GraphDocument, changes: readonly Change[]): Applied {
  let root = document as unknown as Json | undefined;
  const inverse: Change[] = [];
  for (const { path, value } of changes) {
    if (value === undefined && getAt(root, path) === undefined) continue;
    inverse.push(inverseOf(root, path));
    try {
      root = setAt(root, path, value);
    } catch (error) {
      throw new GraphError(`At ${path.join('.')}: ${messageOf(error)}`);
    }
  }
  return { document: tidy(checkDocument(root)), inverse: inverse.reverse() };
}
