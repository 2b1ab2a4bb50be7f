import type { Key } from '@meshwire/keyframes';
import type { PointerEvent } from 'react';
import { cancelPreview } from '../inspector/form.js';
import { trackDrag } from '../ui/drag.js';
import { allowedMove, describeKeys, idsOf, moveChanges, type Picked, selectedKeys } from './key-edits.js';
import { laneOf } from './parts.js';
import { pause } from './playback.js';
import { framesPerPixel } from './span.js';
import { keyId, selectKeys, useTimeline } from './store.js';
import { allTracks, editTimeline, frameCount, frameRate, playhead, previewTimeline } from './tracks.js';

const SNAP_PIXELS = 6;

/** Rounds to a frame, and prefers the playhead, the ends, whole seconds and other keys. Alt turns the snapping around. */
export function snapper(lane: Element, moving: Picked[] = []): (frame: number, event: { altKey: boolean }) => number {
  const taken = new Set(idsOf(moving));
  const keys = allTracks().flatMap(([track, all]) =>
    all.map(({ frame }) => frame).filter((frame) => !taken.has(keyId(track, frame))),
  );
  const marks = [playhead(), 0, frameCount() - 1, ...keys];
  const reach = SNAP_PIXELS * framesPerPixel(lane);
  return (frame, { altKey }) => {
    const second = Math.round(Math.round(frame / frameRate()) * frameRate());
    const candidates = frameRate() > 4 * reach ? [...marks, second] : marks;
    const nearest = candidates.reduce((best, mark) => (Math.abs(mark - frame) < Math.abs(best - frame) ? mark : best));
    return useTimeline.getState().snap !== altKey && Math.abs(nearest - frame) <= reach ? nearest : Math.round(frame);
  };
}

const adds = ({ shiftKey, ctrlKey, metaKey }: PointerEvent) => shiftKey || ctrlKey || metaKey;

/**
 * A click selects a key, and a drag moves all that are selected.
 * @param lifted gives the key under the pointer another value, for a drag up or down
 */
export function pressKey(event: PointerEvent, track: string, key: Key, lifted?: (dy: number) => Key['value']): void {
  if (event.button !== 0) return;
  event.stopPropagation();
  pause();
  const id = keyId(track, key.frame);
  const before = useTimeline.getState().selected;
  const isAdding = adds(event);
  useTimeline.setState({ active: track });
  if (!before.has(id)) selectKeys(isAdding ? [...before, id] : [id]);

  const picked = selectedKeys();
  const lane = laneOf(event.currentTarget);
  const snap = snapper(lane, picked);
  const withLift = (dy: number) => {
    if (!lifted || Math.abs(dy) < 3) return picked;
    const changed = { ...key, value: lifted(dy) };
    const swap = (keys: Key[]) => keys.map((one) => (one.frame === key.frame ? changed : one));
    return picked.map((one) => (one.track === track ? { track, keys: swap(one.keys), all: swap(one.all) } : one));
  };
  let changes = moveChanges(picked, 0);
  trackDrag(event, {
    move(dx, dy, move) {
      const wanted = Math.abs(dx) < 3 ? 0 : snap(key.frame + dx * framesPerPixel(lane), move) - key.frame;
      const by = allowedMove(picked, wanted);
      previewTimeline((changes = moveChanges(withLift(dy), by)));
      selectKeys(idsOf(picked, by));
    },
    end(moved) {
      if (moved) editTimeline(`Move ${describeKeys(picked)}`, changes);
      else if (before.has(id)) selectKeys(isAdding ? [...before].filter((other) => other !== id) : [id]);
    },
    cancel() {
      cancelPreview();
      selectKeys(idsOf(picked));
    },
  });
}

export type Box = Pick<DOMRect, 'left' | 'top' | 'width' | 'height'>;

/** A drag on the background selects the keys within a box, and a click there selects none. */
export function pressBackground(event: PointerEvent, showBox: (box?: Box) => void): void {
  if (event.button !== 0 || !(event.target as Element).closest('[data-lane]')) return;
  const { clientX, clientY, currentTarget } = event;
  const kept = adds(event) ? [...useTimeline.getState().selected] : [];
  selectKeys(kept);
  trackDrag(event, {
    move(dx, dy) {
      const box = new DOMRect(clientX, clientY, dx, dy);
      const inside = [...currentTarget.querySelectorAll<HTMLElement>('[data-key-id]')].filter((mark) => {
        const { x, y, width, height } = mark.getBoundingClientRect();
        const [across, down] = [x + width / 2, y + height / 2];
        return across >= box.left && across <= box.right && down >= box.top - 4 && down <= box.bottom + 4;
      });
      selectKeys([...kept, ...inside.map(({ dataset }) => dataset.keyId!)]);
      showBox({ left: box.left, top: box.top, width: Math.abs(dx), height: Math.abs(dy) });
    },
    end: () => showBox(),
    cancel: () => showBox(),
  });
}
