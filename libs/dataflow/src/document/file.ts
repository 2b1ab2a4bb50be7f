import type { Catalogue } from '../catalogue/description.js';
import { getAt, isObject, type Json, jsonEqual } from '../json.js';
import { messageOf } from '../wording.js';
import type { GraphDocument, GraphNode, GroupGraph } from './document.js';
import { migrate } from './migrations.js';
import { checkDocument, GraphError } from './schema.js';
import { tidy } from './tidy.js';

export const GRAPH_EXTENSION = '.meshwire.json';

/** A document of today's format from a value of any released format. */
export const toDocument = (value: unknown): GraphDocument => tidy(checkDocument(migrate(value)));

/** Windows editors and shells save with a byte order mark, or as UTF-16. */
function decode(bytes: Uint8Array): string {
  const littleEndian = (bytes[0] === 0xff && bytes[1] === 0xfe) || bytes[1] === 0;
  const bigEndian = (bytes[0] === 0xfe && bytes[1] === 0xff) || bytes[0] === 0;
  try {
    return new TextDecoder(littleEndian ? 'utf-16le' : bigEndian ? 'utf-16be' : 'utf-8', { fatal: true }).decode(bytes);
  } catch {
    throw new GraphError('It is neither UTF-8 nor UTF-16 text. Save it as UTF-8.');
  }
}

export function parseDocument(contents: string | Uint8Array): GraphDocument {
  const text = typeof contents === 'string' ? contents.replace(/^\ufeff/, '') : decode(contents);
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    const place = (_: string, offset: string) => `at line ${text.slice(0, Number(offset)).split('\n').length}`;
    throw new GraphError(`It is not JSON: ${messageOf(error).replace(/at position (\d+).*/, place)}.`);
  }
  return toDocument(value);
}

const byName = <T>(record: Record<string, T>) => Object.entries(record).sort(([a], [b]) => (a < b ? -1 : 1));

function sortedBy<T, R>(record: Record<string, T> | undefined, change: (value: T) => R): Record<string, R> | undefined {
  return record && Object.fromEntries(byName(record).map(([name, value]) => [name, change(value)]));
}

function sorted(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(sorted);
  return isObject(value) ? sortedBy(value, sorted) : value;
}

function orderedNode(
  { type, label, bypass, frames, inputs, params = {}, graph }: GraphNode,
  catalogue?: Catalogue,
): unknown {
  const isDefault = (name: string, value: Json) =>
    jsonEqual(value, getAt(catalogue?.get(type)?.params, ['properties', name, 'default']));
  const chosen = Object.entries(params).filter(([name, value]) => !isDefault(name, value));
  return {
    type,
    label,
    bypass: bypass || undefined,
    frames,
    inputs: sorted(inputs),
    params: chosen.length > 0 ? sorted(Object.fromEntries(chosen)) : undefined,
    graph: graph && orderedGraph(graph, catalogue),
  };
}

// Parameters and a group's sockets keep their order, since forms and nodes show them in it.
function orderedGraph(graph: GroupGraph & Partial<GraphDocument>, catalogue?: Catalogue): object {
  const { parameters, inputs, outputs, nodes, timeline, clock, notes, layout } = graph;
  return {
    parameters: parameters && Object.fromEntries(Object.entries(parameters).map(([name, one]) => [name, sorted(one)])),
    inputs,
    outputs,
    nodes: sortedBy(nodes, (node) => orderedNode(node, catalogue)),
    timeline: timeline && {
      frames: timeline.frames,
      fps: timeline.fps,
      tracks: sortedBy(timeline.tracks, (keys) =>
        keys.map(({ frame, value, easing }) => ({ frame, value: sorted(value), easing })),
      ),
    },
    clock: sorted(clock),
    notes: sorted(notes),
    layout: sorted(layout),
    template: sorted(graph.template),
  };
}

const LINE_WIDTH = 100;

/** Indented JSON in which whatever fits stays on one line. */
function layOut(value: unknown, indent: string): string {
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  const inner = `${indent}  `;
  const isList = Array.isArray(value);
  const members = Object.entries(value)
    .filter(([, member]) => member !== undefined)
    .map(([name, member]) => (isList ? '' : `${JSON.stringify(name)}: `) + layOut(member, inner));
  const [open, close] = isList ? '[]' : '{}';
  const line = isList || members.length === 0 ? open + members.join(', ') + close : `{ ${members.join(', ')} }`;
  // The top two levels always open, so that a node added or moved changes only its own lines.
  const fits = (indent.length >= 4 || members.length === 0) && indent.length + line.length <= LINE_WIDTH;
  return fits && !line.includes('\n') ? line : `${open}\n${inner}${members.join(`,\n${inner}`)}\n${indent}${close}`;
}

/** The text of a graph file, with keys in a fixed order. Given a catalogue, it leaves out defaults. */
export function formatDocument(document: GraphDocument, catalogue?: Catalogue): string {
  const { meshwire, name, description } = document;
  const $schema = getAt(document, ['$schema']);
  return `${layOut({ $schema, meshwire, name, description, ...orderedGraph(document, catalogue) }, '')}\n`;
}
