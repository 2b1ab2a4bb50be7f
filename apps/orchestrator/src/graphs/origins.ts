import { createHash } from 'node:crypto';
import type { GraphDocument } from '@meshwire/dataflow';

export const digestOf = (contents: string | Uint8Array): string => createHash('sha256').update(contents).digest('hex');

/** Identifies what a stored graph was made from, so that opening that again finds the graph. */
export const originOf = (...parts: string[]): string => digestOf(JSON.stringify(parts));

export const originOfFile = (path: string, document: GraphDocument): string =>
  originOf('graph', path, JSON.stringify(document));
