import { useDocument } from '../state/graph.js';
import { clamp } from '../ui/drag.js';
import { useTimeline } from './store.js';
import { frameCount } from './tracks.js';

export type Span = [first: number, last: number];

const FEWEST_FRAMES = 4;

function wholeSpan(length: number): Span {
  const margin = Math.max(0.6, length / 50);
  return [-margin, length - 1 + margin];
}

export const currentSpan = (): Span => useTimeline.getState().span ?? wholeSpan(frameCount());

export function useSpan(): Span {
  const length = useDocument(({ document }) => frameCount(document));
  return useTimeline(({ span }) => span) ?? wholeSpan(length);
}

/** How far across the lanes a frame lies, from 0 to 1. */
export const shareOf = (frame: number, [first, last]: Span): number => (frame - first) / (last - first);

export const percentOf = (frame: number, span: Span): string => `${100 * shareOf(frame, span)}%`;

/** The place and size of a bar over whole frames. */
export const barOver = (first: number, last: number, span: Span) => ({
  left: percentOf(first - 0.5, span),
  width: `${(100 * (last - first + 1)) / (span[1] - span[0])}%`,
});

/** The frame under the pointer, in an element as wide as the lanes. */
export function frameUnder(clientX: number, lane: Element): number {
  const [first, last] = currentSpan();
  const { left, width } = lane.getBoundingClientRect();
  return first + ((clientX - left) / width) * (last - first);
}

export const framesPerPixel = (lane: Element): number => frameUnder(1, lane) - frameUnder(0, lane);

function show(first: number, width: number): void {
  const [least] = wholeSpan(frameCount());
  // Keys may lie beyond the end, so there is as much room again after it.
  const room = 2 * (frameCount() - least);
  const start = clamp(first, least, least + room - Math.min(width, room));
  useTimeline.setState({ span: [start, start + Math.min(width, room)] });
}

/** `about` keeps its place. */
export function zoomSpan(factor: number, about: number): void {
  const [first, last] = currentSpan();
  const width = Math.max(FEWEST_FRAMES, (last - first) / factor);
  show(about - clamp(shareOf(about, [first, last]), 0, 1) * width, width);
}

export function panSpan(frames: number): void {
  const [first, last] = currentSpan();
  show(first + frames, last - first);
}

export const fitSpan = (): void => useTimeline.setState({ span: undefined });

export function reveal(frame: number): void {
  const [first, last] = currentSpan();
  if (frame < first || frame > last) panSpan(frame - (first + last) / 2);
}
