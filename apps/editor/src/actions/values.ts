import {
  type Change,
  getAt,
  type GraphEdits,
  GraphError,
  type GraphNode,
  inSteps,
  type Json,
  jsonEqual,
  loopRefusal,
  own,
  type ParamSchema,
  qualifiedId,
  setAt,
  socketsOf,
  splitReference,
  valueWiresIn,
  type Wire,
} from '@meshwire/dataflow';
import { Cable, Plus } from 'lucide-react';
import { freeSpot, GAP, shownSockets, sizeOf } from '../canvas/geometry.js';
import { downstreamOf, paramInput } from '../canvas/graph-wires.js';
import { viewport } from '../canvas/viewport.js';
import { fits, isSpelledNumber, type LinkTarget, linkTargets, valuesWithin } from '../inspector/linkable.js';
import { referenceIn } from '../inspector/schemas.js';
import { editGraph, nodeTitle, shownGraph, useCatalogue } from '../state/graph.js';
import { notify } from '../state/output.js';
import { among, type ClientPoint, openPicker, type PickerItem } from '../state/picker.js';
import { shownStatus } from '../state/statuses.js';
import { formatValue, labelOf } from '../ui/format.js';
import { distinctTitle } from './selection.js';

/** The value nodes that a parameter can be given, each with a sample of what it holds. */
const CONSTANTS: [type: string, sample: Json][] = [
  ['value.number', 0],
  ['value.vector', [0, 0, 0]],
  ['value.color', '#808080'],
  ['value.text', ''],
];

/** What a `$from` gives at present. */
export function liveValue(reference: string): Json | undefined {
  const [id, rest] = splitReference(reference);
  const outputs = socketsOf(own(shownGraph().nodes, id), useCatalogue.getState())?.outputs;
  const name = rest ?? outputs?.find(({ type }) => type === 'value')?.name ?? 'value';
  return getAt(shownStatus(id)?.result, name.split('.'));
}

export function paramSchemaOf(node: GraphNode): ParamSchema {
  const exposed = Object.entries(node.graph?.parameters ?? {});
  const properties = Object.fromEntries(
    exposed.map(([name, one]) => [name, { title: one.label, default: one.default }]),
  );
  return useCatalogue.getState().get(node.type)?.params ?? { properties };
}

function targetsOf(id: string): LinkTarget[] {
  const node = own(shownGraph().nodes, id);
  return node ? linkTargets(paramSchemaOf(node), { ...shownStatus(id)?.resolved, ...node.params }) : [];
}

/** What an output offers. A result that has not been computed is taken for a number. */
export function sourcesAt(reference: string) {
  const [id, output = 'value'] = splitReference(reference);
  const live = liveValue(reference);
  return valuesWithin(live ?? 0).map(({ path, names, value }) => ({
    from: [reference, ...path].join('.'),
    label: [distinctTitle(id), ...(output === 'value' ? [] : [labelOf(output).toLowerCase()]), ...names].join(' '),
    hint: live === undefined ? undefined : formatValue(value),
    part: names.join(' '),
    value,
  }));
}

/** A track would override the wire, so it goes. */
function linking(edits: GraphEdits, id: string, { path, withValue }: LinkTarget, from: string): Change[] {
  const refusal = loopRefusal(edits.graph, from, id, edits.catalogue);
  if (refusal) throw new GraphError(refusal);
  const name = `${[qualifiedId(edits.scope, id), ...path].join('.')}.`;
  const tracks = edits.tracksOf(id).filter((track) => `${track}.`.startsWith(name) || name.startsWith(`${track}.`));
  return [
    ...edits.setParam(id, path[0], withValue({ $from: from })),
    ...tracks.map((track) => ({ path: ['timeline', 'tracks', track] })),
  ];
}

function link(id: string, target: LinkTarget, from: string, replaced?: Wire): void {
  const isReplaced = (to: string, path: string[]) =>
    to === replaced?.to && paramInput(path) === replaced.input && !(to === id && jsonEqual(path, target.path));
  void editGraph(`Link ${target.label.toLowerCase()} of ${nodeTitle(id)}`, (start) =>
    inSteps(
      start,
      (edits) => linking(edits, id, target, from),
      (edits) => unlinking(edits, (_, to, path) => isReplaced(to, path)),
    ),
  );
}

export function linkParam(edits: GraphEdits, id: string, path: string[], from: string): Change[] {
  const params = own(edits.graph.nodes, id)?.params;
  const withValue = (value: Json) => setAt(own(params, path[0]), path.slice(1), value)!;
  return linking(edits, id, { path, label: '', schema: {}, withValue }, from);
}

/** Cuts value wires. Each parameter keeps the value that it has, or returns to its default where none is known. */
export function unlinking(edits: GraphEdits, isCut: (from: string, to: string, path: string[]) => boolean): Change[] {
  return Object.entries(edits.graph.nodes).flatMap(([id, { params }]) => {
    const cut = valueWiresIn(params)
      .filter(({ from, path }) => isCut(from, id, path))
      .map(({ from, path }) => ({ path, value: liveValue(from) }));
    const isKnown = ({ value }: { value?: Json }) => value !== undefined && !isSpelledNumber(value);
    return [
      ...cut.filter(isKnown).flatMap(({ path, value }) => edits.setParam(id, path, value)),
      ...cut.filter((one) => !isKnown(one)).flatMap(({ path }) => edits.setParam(id, path[0], undefined)),
    ];
  });
}

/** Asks which of a node's parameters a value should feed, in place of `replaced` where that is given. */
export function offerParams(reference: string, id: string, at?: ClientPoint, replaced?: Wire): void {
  const refusal = loopRefusal(shownGraph(), reference, id, useCatalogue.getState());
  if (refusal) return notify(refusal);
  const targets = targetsOf(id);
  const items = sourcesAt(reference).flatMap(({ from, part, value }) =>
    targets
      .filter(({ schema }) => fits(value, schema))
      .map((target) => ({
        label: part ? `${target.label} ← ${part}` : target.label,
        hint: referenceIn(target.value) ? 'wired' : target.value === undefined ? '' : formatValue(target.value),
        summary: target.schema.description,
        icon: Cable,
        choose: () => link(id, target, from, replaced),
      })),
  );
  if (items.length === 0) return notify(`No parameter of ${nodeTitle(id)} takes such a value.`);
  openPicker({ title: `Wire into which parameter of ${nodeTitle(id)}?`, find: among(items), at });
}

/** Moves a parameter's value out into a new value node, below and before its own. */
function promote(id: string, target: LinkTarget, type: string, value: Json): void {
  const node: GraphNode = { type, label: target.label, params: { value } };
  const boxes = viewport.boxes();
  const { x = 0, y = 0, height = 0 } = boxes.get(id) ?? {};
  const size = sizeOf(node, useCatalogue.getState());
  const spot = freeSpot({ ...size, x: x - size.width - GAP.x, y: y + height + GAP.y }, [...boxes.values()]);
  void editGraph(`Link ${target.label.toLowerCase()} of ${nodeTitle(id)}`, (start) => {
    const source = start.freshId(type);
    return inSteps(
      start,
      (edits) => edits.add(source, node, [spot.x, spot.y]),
      (edits) => linking(edits, id, target, `${source}.value`),
    );
  });
  viewport.reveal({ ...size, ...spot });
}

/** Asks which value should feed a parameter, or one of its components. */
export function offerSources(id: string, path: string[], at?: ClientPoint): void {
  const graph = shownGraph();
  const catalogue = useCatalogue.getState();
  const isWithin = (target: LinkTarget) =>
    target.path.length <= path.length + 1 && path.every((step, depth) => target.path[depth] === step);
  const targets = targetsOf(id).filter(isWithin);
  const fed = downstreamOf(graph, id);
  const sources = Object.entries(graph.nodes)
    .filter(([other]) => !fed.has(other))
    .flatMap(([other, node]) =>
      shownSockets(node, catalogue)
        .outputs.filter(({ type }) => type === 'value')
        .flatMap(({ name }) => sourcesAt(`${other}.${name}`)),
    );
  const named = (target: LinkTarget, label: string) => (targets.length > 1 ? `${target.label} ← ${label}` : label);
  const existing = targets.flatMap((target) =>
    sources
      .filter(({ value }) => fits(value, target.schema))
      .map(({ from, label, hint }): PickerItem => {
        return { label: named(target, label), hint, icon: Cable, choose: () => link(id, target, from) };
      }),
  );
  const fresh = targets.flatMap((target) => {
    const wired = referenceIn(target.value);
    const held = wired ? liveValue(wired.name) : target.value;
    const [type, sample] = CONSTANTS.find(([, one]) => fits(one, target.schema)) ?? [];
    if (type === undefined || sample === undefined) return [];
    const isSame = typeof held === typeof sample && (!Array.isArray(held) || held.length === 3);
    const label = named(target, `New ${catalogue.get(type)?.title.toLowerCase()}`);
    return { label, icon: Plus, choose: () => promote(id, target, type, isSame ? held! : sample) };
  });
  const title = `Link ${targets.at(0)?.label.toLowerCase() ?? 'it'} to which value?`;
  openPicker({ title, find: among([...existing, ...fresh]), at });
}
