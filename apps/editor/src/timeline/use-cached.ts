import { MOST_FRAMES_ASKED } from '@meshwire/dataflow';
import { useEffect, useState } from 'react';
import { findCached } from '../server/frames.js';
import { useEngine } from '../state/statuses.js';
import { watchEditor } from '../state/watch.js';
import { currentSpan } from './span.js';
import { useTimeline } from './store.js';
import { frameCount } from './tracks.js';

const LEAST_REST_MS = 300;
/** Other tabs and movie jobs share the cache, so it is looked at again even when nothing happens here. */
const LONGEST_REST_MS = 15_000;
/** Asking must leave most of the engine's time for computing. */
const REST_PER_WORK = 4;

function runsOf(frames: number[]): [first: number, last: number][] {
  const runs: [number, number][] = [];
  for (const frame of frames) {
    const last = runs.at(-1);
    if (last?.[1] === frame - 1) last[1] = frame;
    else runs.push([frame, frame]);
  }
  return runs;
}

function framesInSight(): number[] {
  const [left, right] = currentSpan();
  const first = Math.max(0, Math.floor(left));
  const length = Math.min(MOST_FRAMES_ASKED, Math.min(frameCount() - 1, Math.ceil(right)) - first + 1);
  return Array.from({ length }, (_, index) => first + index);
}

/** The runs of frames that the engine could show without computing. */
export function useCachedRuns(): [first: number, last: number][] {
  const [runs, setRuns] = useState<[number, number][]>([]);
  useEffect(() => {
    let [isLive, askedAt] = [true, -Infinity];
    const outdate = () => (askedAt = -Infinity);
    const stops = [watchEditor(outdate), useEngine.subscribe(outdate)];
    const look = async () => {
      const now = performance.now();
      if (!isLive) return;
      if (!document.hidden && (now - askedAt > LONGEST_REST_MS || useTimeline.getState().caching)) {
        askedAt = now;
        setRuns(runsOf(await findCached(framesInSight())));
      }
      setTimeout(() => void look(), Math.min(5000, Math.max(LEAST_REST_MS, REST_PER_WORK * (performance.now() - now))));
    };
    void look();
    return () => {
      isLive = false;
      for (const stop of stops) stop();
    };
  }, []);
  return runs;
}
