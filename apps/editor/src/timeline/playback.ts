import { MOST_FRAMES_ASKED } from '@meshwire/dataflow';
import { pause as pauseStates } from '../actions/time.js';
import { awaitWindows, prefetch } from '../server/frames.js';
import { documentStore } from '../state/graph.js';
import { notify } from '../state/output.js';
import { useWorkspace } from '../state/workspace.js';
import { clamp } from '../ui/drag.js';
import { whenDrawn } from '../windows/stage.js';
import { framesAfter, nextPlace, type Place } from './play-order.js';
import { reveal } from './span.js';
import { useTimeline } from './store.js';
import { allTracks, frameCount, frameRate, playhead, setPlayhead } from './tracks.js';

const FRAMES_AHEAD = 16;

/** The run under way. Its frames are previews, and only the last is stored. */
let run: { frame: number } | undefined;

const onTimeline = (frame: number) => clamp(Math.round(frame), 0, frameCount() - 1);

function storeFrame(frame: number): void {
  void documentStore.edit({ label: 'Move the playhead', changes: [setPlayhead(frame)] }, { quiet: true });
}

export function pause(): void {
  if (!run) return;
  storeFrame(run.frame);
  run = undefined;
  useTimeline.setState({ direction: 0, pace: undefined });
  void prefetch([]);
}

export function previewFrame(frame: number): void {
  pause();
  documentStore.preview([setPlayhead(onTimeline(frame))]);
}

export function goToFrame(frame: number): void {
  pause();
  storeFrame(onTimeline(frame));
  reveal(playhead());
}

export const stepFrames = (by: number): void => goToFrame(playhead() + by);

/** The nearest frame with a key, before or after the playhead. */
export function nearestKey(direction: 1 | -1, tracks = allTracks()): number | undefined {
  const distances = tracks
    .flatMap(([, keys]) => keys.map(({ frame }) => (frame - playhead()) * direction))
    .filter((distance) => distance > 0);
  return distances.length > 0 ? playhead() + direction * Math.min(...distances) : undefined;
}

/** Shows every frame, at the movie's rate where the engine and the screen keep up, and slower where they do not. */
export async function play(direction: 1 | -1): Promise<void> {
  pause();
  pauseStates();
  if (!useWorkspace.getState().autoUpdate) notify('Auto-update is off, so keys that change data wait for Apply.');
  const following = (place: Place) => nextPlace(place, frameCount(), useTimeline.getState().repeat);
  const start: Place = { frame: direction > 0 ? 0 : frameCount() - 1, direction };
  let place: Place | undefined = following({ frame: playhead(), direction }) ?? start;
  const mine = (run = { frame: playhead() });
  let due = performance.now();
  const times = [due];
  while (place && run === mine) {
    mine.frame = place.frame;
    useTimeline.setState({ direction: place.direction });
    documentStore.preview([setPlayhead(place.frame)]);
    reveal(place.frame);
    if (!(await awaitWindows()) || run !== mine) break;
    void prefetch(framesAfter(place, FRAMES_AHEAD, frameCount(), useTimeline.getState().repeat));
    await whenDrawn();
    due = Math.max(due + 1000 / frameRate(), performance.now());
    await new Promise((resolve) => setTimeout(resolve, due - performance.now()));
    if (times.push(performance.now()) > 10) times.shift();
    if (run === mine) useTimeline.setState({ pace: (1000 * (times.length - 1)) / (times.at(-1)! - times[0]) });
    place = following(place);
  }
  if (run === mine) pause();
}

export const togglePlay = (direction: 1 | -1) =>
  useTimeline.getState().direction === direction ? pause() : play(direction);

/** Computes the frames from the playhead on, and then those before it. Asked again, it stops. */
export async function toggleCaching(): Promise<void> {
  if (useTimeline.getState().caching) return void prefetch([]);
  pause();
  const length = Math.min(frameCount(), MOST_FRAMES_ASKED);
  useTimeline.setState({ caching: true });
  // The empty list forgets which frames were done before, since an edit may have changed them.
  void prefetch([]);
  await prefetch(Array.from({ length }, (_, i) => (playhead() + i) % frameCount()));
  useTimeline.setState({ caching: false });
}
