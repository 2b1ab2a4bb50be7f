import { type Change, getAt, type Json, jsonEqual, type JsonObject } from '@meshwire/dataflow';
import { keyAt, type Track, valueAt, withValue } from '@meshwire/keyframes';
import type { Scene } from '@meshwire/scene';
import { referenceIn } from '../inspector/schemas.js';
import { currentDocument } from '../state/graph.js';
import { notify } from '../state/output.js';
import { useStatuses } from '../state/statuses.js';
import { labelOf } from '../ui/format.js';
import { fittedView } from '../windows/stage.js';
import { useTimeline } from './store.js';
import {
  atPlayhead,
  editTimeline,
  findAddress,
  paramAtPlayhead,
  pathOf,
  playhead,
  setTrack,
  trackNamed,
  tracksWithin,
} from './tracks.js';

export type KeyState = 'none' | 'between' | 'on';

const wordsFor = (name: string) => labelOf(name).toLowerCase();

export function keyStateOf(node: string, name: string, document = currentDocument()): KeyState {
  const tracks = tracksWithin(`${node}.${name}`, document);
  if (tracks.length === 0) return 'none';
  return tracks.some(([, keys]) => keyAt(keys, playhead(document))) ? 'on' : 'between';
}

/** Whether a change to a parameter goes into a key. Anything else would be hidden by its track. */
export const takesKeys = (node: string, name: string): boolean =>
  useTimeline.getState().autoKey || keyStateOf(node, name) !== 'none';

/** The scenes whose camera this window or link holds. */
export const scenesOf = (node: string): Scene[] =>
  [...useStatuses.getState()].flatMap(([id, { result }]) => {
    const scene = result as Scene | undefined;
    return scene?.actors && (scene.viewOwner ?? id) === node ? [scene] : [];
  });

/** The camera that an unset `view3d` or `view2d` stands for. */
export const unsetView = (node: string, name: string): JsonObject | undefined =>
  scenesOf(node)
    .map((scene) => getAt(fittedView(scene), [name]) as JsonObject | undefined)
    .find(Boolean);

/** What a parameter is at the playhead, also where it is left out. */
export function effectiveValue(node: string, name: string): Json | undefined {
  const schema = findAddress(`${node}.${name}`)?.schema;
  const given = paramAtPlayhead(node, name);
  if (given !== undefined) return given;
  if (schema?.widget === 'view') return unsetView(node, name);
  const groupDefault = getAt(currentDocument(), [...pathOf(node), 'graph', 'parameters', name, 'default']);
  return groupDefault ?? getAt(useStatuses.getState().get(node)?.resolved, [name]) ?? schema?.default;
}

/** Keys a parameter at the playhead. Where its parts have tracks of their own, each part that changes gets the key. */
export function keyChanges(node: string, name: string, value: Json): Change[] {
  const whole = `${node}.${name}`;
  const frame = playhead();
  const tracks = tracksWithin(whole);
  const standing = paramAtPlayhead(node, name);
  if (tracks.length === 0) return [setTrack(whole, [{ frame, value }])];
  const keys = tracks.flatMap(([track, old]) => {
    const path = track.slice(whole.length).split('.').slice(1);
    const part = getAt(value, path);
    // An unchanged part is keyed only if it has a key here, which the drag under way may have set.
    const isLeft = path.length > 0 && jsonEqual(part, getAt(standing, path)) && !keyAt(old, frame);
    return part === undefined || isLeft ? [] : [setTrack(track, withValue(old, frame, part))];
  });
  const hasWholeTrack = tracks.some(([track]) => track === whole);
  return hasWholeTrack ? keys : [...keys, { path: [...pathOf(node), 'params', name], value }];
}

/** A parameter that loses its last key keeps the value that it shows. */
export function replaceTrack(name: string, keys: Track): Change[] {
  const address = keys.length === 0 ? findAddress(name) : undefined;
  const path = address && [...address.nodePath, 'params', address.paramPath[0]];
  const value = path && getAt(atPlayhead(), path);
  return [setTrack(name, keys), ...(path && value !== undefined ? [{ path, value }] : [])];
}

/** Keys the value that a track has at a frame. */
export function addKey(track: string, frame: number): Change {
  const keys = trackNamed(track);
  const value = valueAt(keys, frame, findAddress(track)?.schema);
  return setTrack(track, value === undefined ? keys : withValue(keys, frame, value));
}

/** Why a parameter with this value cannot get its first key. */
export function keyRefusal(name: string, value: Json | undefined): string | undefined {
  if (referenceIn(value))
    return `${labelOf(name)} takes its value from "${referenceIn(value)!.name}". Key that, or unlink it.`;
  if (value !== undefined) return undefined;
  return /^view[23]d$/.test(name)
    ? `No window shows ${name.slice(4).toUpperCase()} data with this view, so there is nothing to key.`
    : `${labelOf(name)} has no value to key. Set one first.`;
}

/** What the key button does: sets a key at the playhead, or removes the one that is there. */
export function toggleKey(node: string, name: string, fallback?: Json): void {
  const frame = playhead();
  const tracks = tracksWithin(`${node}.${name}`);
  const what = `${wordsFor(name)} at frame ${frame}`;
  if (keyStateOf(node, name) === 'on') {
    const without = (keys: Track) => keys.filter((key) => key.frame !== frame);
    return editTimeline(
      `Remove the key of ${what}`,
      tracks.flatMap(([track, keys]) => replaceTrack(track, without(keys))),
    );
  }
  if (tracks.length > 0)
    return editTimeline(
      `Key ${what}`,
      tracks.map(([track]) => addKey(track, frame)),
    );
  const value = effectiveValue(node, name) ?? fallback;
  const refusal = keyRefusal(name, value);
  if (refusal) notify(refusal);
  else editTimeline(`Key ${what}`, keyChanges(node, name, value!));
}

export function removeAnimation(node: string, name: string, reset = false): void {
  const removals = tracksWithin(`${node}.${name}`).flatMap(([track]) => replaceTrack(track, []));
  const resets = reset ? [{ path: [...pathOf(node), 'params', name] }] : [];
  editTimeline(`Remove the animation of ${wordsFor(name)}`, [...removals, ...resets]);
}

/**
 * Stores a new value as a key, and says so, where the parameter takes keys.
 * @param usual what a reset keys. Where there is none, a reset ends the animation
 */
export function storeAsKey(node: string, name: string, value: Json | undefined, usual?: Json): boolean {
  const isAnimated = keyStateOf(node, name) !== 'none';
  const keyed = value ?? usual;
  if (!getAt(currentDocument(), pathOf(node)) || !(value === undefined ? isAnimated : takesKeys(node, name)))
    return false;
  if (keyed !== undefined) {
    editTimeline(`Key ${wordsFor(name)} at frame ${playhead()}`, keyChanges(node, name, keyed));
  } else {
    removeAnimation(node, name, true);
    notify(`${labelOf(name)} is left out now, so its keys are gone. Undo brings them back.`);
  }
  return true;
}

/** The same for a camera that has been moved, or reset. A reset names both views, and only one is in use. */
export function storeViewAsKey(node: string, views: Partial<Pick<Scene, 'view3d' | 'view2d'>>): boolean {
  return Object.entries(views).some(([name, view]) => {
    const value = view as unknown as Json | undefined;
    const fitted = view ? undefined : unsetView(node, name);
    return (view ?? fitted) !== undefined && storeAsKey(node, name, value, fitted);
  });
}
