import { type Change, type GraphDocument } from '@meshwire/dataflow';
import { type Easing, type Key, stretched, stretchedFrame, type Track, withKeys, withMoved } from '@meshwire/keyframes';
import { currentDocument } from '../state/graph.js';
import { notify } from '../state/output.js';
import { clamp } from '../ui/drag.js';
import { counted } from '../ui/format.js';
import { addKey, replaceTrack } from './keying.js';
import { keyId, selectKeys, useTimeline } from './store.js';
import {
  allNodes,
  allTracks,
  editTimeline,
  frameCount,
  frameRate,
  pathOf,
  playhead,
  setLength,
  setPlayhead,
  setTrack,
  trackNamed,
} from './tracks.js';

/** Some keys of a track, and all of them. */
export interface Picked {
  track: string;
  keys: Track;
  all: Track;
}

/** The selection, less the keys that an undo has removed. */
export function selectedKeys(document: GraphDocument = currentDocument()): Picked[] {
  const { selected } = useTimeline.getState();
  return allTracks(document)
    .map(([track, all]) => ({ track, all, keys: all.filter(({ frame }) => selected.has(keyId(track, frame))) }))
    .filter(({ keys }) => keys.length > 0);
}

export const framesOf = (picked: Picked[]): number[] => picked.flatMap(({ keys }) => keys.map(({ frame }) => frame));

export const describeKeys = (picked: Picked[]): string => counted(framesOf(picked).length, 'key');

export const idsOf = (picked: Picked[], by = 0): string[] =>
  picked.flatMap(({ track, keys }) => keys.map(({ frame }) => keyId(track, frame + by)));

export const selectAllKeys = (): void =>
  selectKeys(idsOf(allTracks().map(([track, all]) => ({ track, all, keys: all }))));

export function insertKey(track: string, frame: number): void {
  editTimeline(`Add a key at frame ${frame}`, [addKey(track, frame)]);
  useTimeline.setState({ selected: new Set([keyId(track, frame)]), active: track });
}

/** As much of a move as keeps the keys on the timeline. */
export function allowedMove(picked: Picked[], by: number): number {
  const frames = framesOf(picked);
  return clamp(by, -Math.min(...frames), Math.max(0, frameCount() - 1 - Math.max(...frames)));
}

export const moveChanges = (picked: Picked[], by: number): Change[] =>
  picked.map(({ track, keys, all }) =>
    setTrack(
      track,
      withMoved(all, (key) => keys.includes(key), by),
    ),
  );

export function nudgeKeys(wanted: number): void {
  const picked = selectedKeys();
  if (picked.length === 0) return;
  const by = allowedMove(picked, wanted);
  editTimeline(`Move ${describeKeys(picked)}`, moveChanges(picked, by));
  selectKeys(idsOf(picked, by));
}

export function deleteKeys(): void {
  const picked = selectedKeys();
  if (picked.length === 0) return;
  const changes = picked.flatMap(({ track, keys, all }) =>
    replaceTrack(
      track,
      all.filter((key) => !keys.includes(key)),
    ),
  );
  editTimeline(`Delete ${describeKeys(picked)}`, changes);
  selectKeys([]);
}

export const deleteTrack = (track: string): void => editTimeline(`Delete the track ${track}`, replaceTrack(track, []));

export const withEasing = ({ frame, value }: Key, easing: Easing): Key => ({
  frame,
  value,
  ...(easing !== 'linear' && { easing }),
});

export function setEasing(easing: Easing): void {
  const picked = selectedKeys();
  const changes = picked.map(({ track, keys, all }) =>
    setTrack(
      track,
      withKeys(
        all,
        keys.map((key) => withEasing(key, easing)),
      ),
    ),
  );
  editTimeline(`Change the easing of ${describeKeys(picked)}`, changes);
}

let copied: Picked[] = [];

export function copyKeys(): void {
  if (selectedKeys().length > 0) copied = selectedKeys();
}

/** Into their own tracks, with the first at the playhead. The timeline grows to hold them. */
export function pasteKeys(): void {
  if (copied.length === 0) return notify('Copy some keys first.');
  const frames = framesOf(copied);
  const by = playhead() - Math.min(...frames);
  const changes = copied.map(({ track, keys }) =>
    setTrack(
      track,
      withKeys(
        trackNamed(track),
        withMoved(keys, () => true, by),
      ),
    ),
  );
  const length = Math.max(frameCount(), Math.max(...frames) + by + 1);
  editTimeline(`Paste ${describeKeys(copied)}`, [setLength(length), ...changes]);
  selectKeys(idsOf(copied, by));
}

/** A range that holds every frame is left out, so that it also holds those of a longer timeline. */
export const setRange = (node: string, [first, last]: [number, number], length = frameCount()): Change => ({
  path: [...pathOf(node), 'frames'],
  ...((first > 0 || last < length - 1) && { value: [first, last] }),
});

function lengthChanges(length: number): Change[] {
  const old = frameCount();
  if (!useTimeline.getState().stretch) return [setLength(length), setPlayhead(Math.min(playhead(), length - 1))];
  const moved = (frame: number) => stretchedFrame(frame, old, length);
  return [
    setLength(length),
    setPlayhead(Math.min(moved(playhead()), length - 1)),
    ...allTracks().map(([name, keys]) => setTrack(name, stretched(keys, old, length))),
    ...allNodes().flatMap(([id, { frames }]) =>
      frames ? [setRange(id, [moved(frames[0]), moved(frames[1])], length)] : [],
    ),
  ];
}

export function changeLength(length: number): void {
  editTimeline('Change the length of the movie', lengthChanges(length));
  useTimeline.setState({ span: undefined, selected: new Set() });
}

/** With stretching, the movie takes as many seconds as before. */
export function changeRate(fps: number): void {
  const length = Math.max(1, Math.round((frameCount() * fps) / frameRate()));
  const lengths = useTimeline.getState().stretch ? lengthChanges(length) : [];
  editTimeline('Change the frame rate', [...lengths, { path: ['timeline', 'fps'], value: fps }]);
  useTimeline.setState({ span: undefined, selected: new Set() });
}
