import {
  type Change,
  type DataSummary,
  getAt,
  type GraphNode,
  type Json,
  own,
  splitReference,
  usesOf,
} from '@meshwire/dataflow';
import { turnedAbout, withKeys } from '@meshwire/keyframes';
import type { Scene, View3D } from '@meshwire/scene';
import { showPanel } from '../dock/layout.js';
import { currentDocument, useCatalogue } from '../state/graph.js';
import { notify } from '../state/output.js';
import { useStatuses } from '../state/statuses.js';
import { useWorkspace } from '../state/workspace.js';
import { labelOf } from '../ui/format.js';
import { effectiveValue, keyRefusal } from './keying.js';
import { sweepValues } from './sweep.js';
import {
  allNodes,
  editTimeline,
  findAddress,
  frameCount,
  frameRate,
  paramAtPlayhead,
  pathOf,
  playhead,
  setLength,
  setTrack,
  trackNamed,
  tracksWithin,
} from './tracks.js';

const statusOf = (node: string) => useStatuses.getState().get(node);
const descriptionOf = ({ type }: GraphNode) => useCatalogue.getState().get(type);

/** The selected nodes, by qualified id. */
export function chosenNodes(): string[] {
  const { scope, selection } = useWorkspace.getState();
  return [...selection].map((id) => [...scope, id].join('/')).filter((id) => getAt(currentDocument(), pathOf(id)));
}

/** The nodes that suit a starter: those of them that are selected, or all where none is. */
function targets(suits: (node: GraphNode, id: string) => boolean): string[] {
  const all = allNodes().flatMap(([id, node]) => (!node.bypass && suits(node, id) ? [id] : []));
  const chosen = all.filter((id) => chosenNodes().includes(id));
  return chosen.length > 0 ? chosen : all;
}

/** Evenly spaced keys from the first frame to the last, in place of any that the parameter had. */
function spread(
  track: string,
  valueAt: (frame: number, index: number) => Json,
  count: number,
  length = frameCount(),
): Change[] {
  const frames = Array.from({ length: count }, (_, index) => Math.round((index * (length - 1)) / (count - 1)));
  const keys = frames.map((frame, index) => ({ frame, value: valueAt(frame, index) }));
  return [...tracksWithin(track).map(([old]) => setTrack(old, [])), setTrack(track, withKeys([], keys))];
}

function start(label: string, changes: Change[], lack: string): void {
  if (changes.length === 0) return notify(lack);
  editTimeline(label, changes);
  showPanel('timeline');
}

function orbitOf(window: string): Change[] {
  const { bounds, viewOwner: owner = window } = statusOf(window)?.result as Scene;
  const view = effectiveValue(owner, 'view3d') as unknown as View3D | undefined;
  if (!view || !bounds || !Array.isArray(view.up)) return [];
  const sides = bounds.max.map((most, axis) => most - bounds.min[axis]);
  // A view that was fitted from one side would lose the corners from another.
  const framing = paramAtPlayhead(owner, 'view3d')
    ? { focus: view.focus, scale: view.scale }
    : {
        focus: bounds.min.map((least, axis) => least + sides[axis] / 2),
        scale: Math.max(view.scale, Math.hypot(...sides) / 2),
      };
  const tallest = view.up.map(Math.abs).indexOf(Math.max(...view.up.map(Math.abs)));
  const axis = view.up.map((part, index) => (index === tallest ? Math.sign(part) : 0));
  // The last frame is one step short of a whole turn, so that the movie loops without a halt.
  const turned = (vector: number[], frame: number) => turnedAbout(vector, axis, (2 * Math.PI * frame) / frameCount());
  return spread(
    `${owner}.view3d`,
    (frame) => ({ ...framing, normal: turned(view.normal, frame), up: turned(view.up, frame) }),
    5,
  );
}

export function orbit(): void {
  const windows = targets(
    (node, id) => descriptionOf(node)?.category === 'window' && getAt(statusOf(id)?.result, ['dimension']) === 3,
  );
  start('Orbit the camera', windows.flatMap(orbitOf), 'An orbit needs a window that shows 3D data.');
}

export function playAllStates(): void {
  const statesOf = (id: string) => statusOf(id)?.data?.states.length ?? 0;
  const sources = targets(
    (node, id) => descriptionOf(node)?.inputs.length === 0 && statesOf(id) > 1 && !!findAddress(`${id}.state`),
  );
  const length = Math.max(frameCount(), ...sources.map(statesOf));
  const keys = sources.flatMap((id) => spread(`${id}.state`, (_, index) => index * (statesOf(id) - 1), 2, length));
  start(
    'Play all states',
    keys.length > 0 ? [setLength(length), ...keys] : [],
    'No database has more than one time state.',
  );
}

/** Over a second from the playhead, or up to the end. */
export function fadeIn(): void {
  const plots = targets(
    (node) => descriptionOf(node)?.category === 'plot' && !!own(descriptionOf(node)?.params.properties, 'opacity'),
  );
  const duration = Math.max(1, Math.round(frameRate()));
  const first = playhead() < frameCount() - 1 ? playhead() : 0;
  const last = Math.max(first + 1, Math.min(first + duration, frameCount() - 1));
  const changes = plots.flatMap((id) => {
    const opacity = effectiveValue(id, 'opacity');
    if (typeof opacity !== 'number') return [];
    const outside = trackNamed(`${id}.opacity`).filter(({ frame }) => frame < first || frame > last);
    const fade = [
      { frame: first, value: 0, easing: 'easeInOut' as const },
      { frame: last, value: opacity || 1 },
    ];
    return [setTrack(`${id}.opacity`, withKeys(outside, fade))];
  });
  start('Fade in', changes, 'There is no plot with an opacity to fade.');
}

/** What comes into a node, or a source's own data. */
function inputOf(id: string, node: GraphNode): DataSummary | undefined {
  const feeder = Object.values(node.inputs ?? {})
    .flat()
    .at(0);
  const upstream = feeder && id.slice(0, id.lastIndexOf('/') + 1) + splitReference(feeder)[0];
  return statusOf(upstream ?? id)?.data;
}

/** @param data what comes into the node, where the caller knows it */
export function sweepOf(id: string, name: string, data?: DataSummary): Json[] | undefined {
  const address = findAddress(`${id}.${name}`);
  const value = effectiveValue(id, name);
  if (!address?.schema || (value !== undefined && keyRefusal(name, value))) return undefined;
  const fed = address.node.graph && usesOf(address.node.graph, name, useCatalogue.getState()).at(0);
  const normal = effectiveValue(fed ? `${id}/${fed.node}` : id, 'normal');
  const facing = Array.isArray(normal) && normal.every((part) => typeof part === 'number') ? normal : undefined;
  return sweepValues(name, address.schema, {
    value,
    facing,
    data: data ?? inputOf(id, address.node),
    range: statusOf(id)?.range,
  });
}

export function sweep(id: string, name: string, data?: DataSummary): void {
  const values = sweepOf(id, name, data);
  const changes = values ? spread(`${id}.${name}`, (_, index) => values[index], values.length) : [];
  start(
    `Sweep ${labelOf(name).toLowerCase()}`,
    changes,
    `${labelOf(name)} has no range to sweep. Key two values instead.`,
  );
}
