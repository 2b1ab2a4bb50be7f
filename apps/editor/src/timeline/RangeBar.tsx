import type { KeyboardEvent, PointerEvent } from 'react';
import { styled } from 'styled-components';
import { cancelPreview } from '../inspector/form.js';
import { useDocument } from '../state/graph.js';
import { clamp, trackDrag } from '../ui/drag.js';
import { snapper } from './gestures.js';
import { setRange } from './key-edits.js';
import { laneOf } from './parts.js';
import { pause } from './playback.js';
import { arrowSteps } from './Ruler.js';
import { barOver, framesPerPixel, useSpan } from './span.js';
import { editTimeline, frameCount, previewTimeline } from './tracks.js';

const Bar = styled.div`
  position: absolute;
  top: 5px;
  bottom: 5px;
  display: flex;
  justify-content: space-between;
  border-radius: 4px;
  background: color-mix(in srgb, currentColor 22%, transparent);
  cursor: grab;
`;

const End = styled.div`
  width: 7px;
  border-radius: 4px 0 0 4px;
  outline-offset: 1px;
  background: currentColor;
  cursor: ew-resize;

  &:last-child {
    scale: -1 1;
  }
`;

type Range = [number, number];
/** The first frame, the last, or both. */
type Grip = 0 | 1 | undefined;

function shifted([first, last]: Range, grip: Grip, by: number): Range {
  const end = frameCount() - 1;
  if (grip === 0) return [clamp(first + by, 0, last), last];
  if (grip === 1) return [first, clamp(last + by, first, Math.max(first, end))];
  const move = clamp(by, -first, Math.max(0, end - last));
  return [first + move, last + move];
}

/** The frames in which a node takes part. */
export function RangeBar({
  node,
  title,
  frames,
  color,
}: {
  node: string;
  title: string;
  frames?: Range;
  color: string;
}) {
  const length = useDocument(({ document }) => frameCount(document));
  const range = frames ?? [0, length - 1];
  const store = (to: Range) => editTimeline(`Change the frames of ${title}`, [setRange(node, to)]);

  const press = (event: PointerEvent, grip: Grip) => {
    if (event.button !== 0) return;
    event.stopPropagation();
    pause();
    const lane = laneOf(event.currentTarget);
    const [snap, from] = [snapper(lane), range[grip ?? 0]];
    let last = range;
    trackDrag(event, {
      move(dx, _, move) {
        last = shifted(range, grip, snap(from + dx * framesPerPixel(lane), move) - from);
        previewTimeline([setRange(node, last)]);
      },
      end: (moved) => moved && store(last),
      cancel: cancelPreview,
    });
  };
  const nudge = (event: KeyboardEvent, grip: Grip) => {
    if (!arrowSteps(event)) return;
    event.preventDefault();
    store(shifted(range, grip, arrowSteps(event)));
  };

  return (
    <Bar
      title={`Shown in frames ${range[0]} to ${range[1]}`}
      style={{ ...barOver(...range, useSpan()), color }}
      onPointerDown={(event) => press(event, undefined)}
    >
      {([0, 1] as const).map((grip) => (
        <End
          key={grip}
          role="slider"
          tabIndex={0}
          aria-label={`${grip ? 'Last' : 'First'} frame of ${title}`}
          aria-valuemin={0}
          aria-valuemax={length - 1}
          aria-valuenow={range[grip]}
          onPointerDown={(event) => press(event, grip)}
          onKeyDown={(event) => nudge(event, grip)}
        />
      ))}
    </Bar>
  );
}
