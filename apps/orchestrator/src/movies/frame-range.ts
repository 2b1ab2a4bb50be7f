import { MOST_MOVIE_FRAMES, type MovieSettings } from '@meshwire/dataflow';
import { Refusal } from '../refusal.js';
import type { FrameSource } from './frame-source.js';

/** Of the longest series that follows the clock in one of the windows. */
async function stateCount(source: FrameSource, windows: string[], frame: number): Promise<number> {
  let count = 1;
  for (const window of windows) {
    const plan = source.planAt(frame, window);
    for (const id of source.nodesOf(plan, 'source')) {
      if (plan.nodes[id].params.state !== undefined) continue;
      const { data } = await source.evaluate(frame, plan, id, true);
      count = Math.max(count, data?.states.length ?? 1);
    }
  }
  return count;
}

/** The frames of the timeline, or else the time states, that the settings choose. */
export async function framesOf(source: FrameSource, settings: MovieSettings): Promise<number[]> {
  const { timeline } = source.graph.document;
  const { windows, start = 0, step = 1 } = settings;
  const count = timeline?.frames ?? (await stateCount(source, windows, start));
  const { end = count - 1 } = settings;
  if (Math.max(start, end) >= count) {
    const last = timeline ? "timeline's last frame" : 'last time state';
    const [which, frame] = start >= count ? ['start', start] : ['end', end];
    throw new Refusal(`The movie cannot ${which} at ${frame}: the ${last} is ${count - 1}.`);
  }
  if (start > end) throw new Refusal(`The movie cannot start at ${start} and end before that, at ${end}.`);
  const length = Math.floor((end - start) / step) + 1;
  if (length > MOST_MOVIE_FRAMES)
    throw new Refusal(`A movie can have at most ${MOST_MOVIE_FRAMES} frames, and this one would have ${length}.`);
  if (!timeline && count === 1)
    source.warn('The graph has no timeline and one time state, so the movie has one frame.');
  return Array.from({ length }, (_, index) => start + index * step);
}
