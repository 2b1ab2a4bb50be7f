import { brief } from '@meshwire/dataflow';
import { type Handles, handlesOf, type Key, withKeys } from '@meshwire/keyframes';
import { extent, range, ticks } from 'd3-array';
import { type KeyboardEvent, type PointerEvent, useRef, useState } from 'react';
import { styled } from 'styled-components';
import { cancelPreview } from '../inspector/form.js';
import { clamp, trackDrag } from '../ui/drag.js';
import { roundToStep } from '../ui/numbers.js';
import { Faint, Row } from '../ui/text.js';
import { type Channel, channelsOf } from './channels.js';
import { withEasing } from './key-edits.js';
import { KeyButton, trackLaneProps } from './Lanes.js';
import { Lane } from './parts.js';
import { pause } from './playback.js';
import type { TrackRow } from './rows.js';
import { framesPerPixel, shareOf, useSpan } from './span.js';
import { editTimeline, findAddress, previewTimeline, setTrack } from './tracks.js';

const COLORS = ['pink', 'green', 'blue', 'amber', 'violet', 'teal'].map((name) => `var(--${name})`);
const SAMPLES = 300;
const ARROWS: Record<string, [number, number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

const Plot = styled(Lane)`
  position: absolute;
  inset: 0;

  > svg {
    position: absolute;
    width: 100%;
    height: 100%;
    overflow: visible;
    fill: none;
    pointer-events: none;
  }
  polyline,
  line {
    vector-effect: non-scaling-stroke;
  }
`;

const Level = styled(Faint)`
  position: absolute;
  right: 4px;
  translate: 0 -100%;
`;

const Handle = styled.button.attrs({ type: 'button' })`
  position: absolute;
  width: 16px;
  height: 16px;
  border-radius: 50%;
  background: radial-gradient(var(--panel) 2px, var(--accent) 2.5px 4px, transparent 4.5px);
  translate: -50% -50%;
  cursor: move;
`;

/** One of the two handles between a pair of keys, on the line that changes most there. */
interface Grip {
  from: Key;
  to: Key;
  side: 0 | 1;
  handles: Handles;
  rise: number;
  /** Its key's frame and height, and then its own. */
  line: [number, number, number, number];
}

function gripsOf(keys: Key[], channels: Channel[]): Grip[] {
  return keys.slice(1).flatMap((to, index) => {
    const from = keys[index];
    const riseOf = ({ heightOf }: Channel) => heightOf(to) - heightOf(from);
    const channel = channels.reduce((best, one) => (Math.abs(riseOf(one)) > Math.abs(riseOf(best)) ? one : best));
    const [handles, rise] = [handlesOf(from.easing), riseOf(channel)];
    if (!handles || rise === 0) return [];
    return ([0, 1] as const).map((side): Grip => {
      const key = side ? to : from;
      const frame = from.frame + handles[2 * side] * (to.frame - from.frame);
      const height = channel.heightOf(from) + handles[2 * side + 1] * rise;
      return { from, to, side, handles, rise, line: [key.frame, channel.heightOf(key), frame, height] };
    });
  });
}

function padded(heights: number[]): [number, number] {
  const [least = 0, most = 1] = extent(heights);
  const margin = (most - least || Math.abs(most) || 1) * 0.16;
  return [least - margin, most + margin];
}

/** A track's values over time. Keys drag in frame and value, and the handles shape the easing. */
export function CurveEditor({ track }: { track: TrackRow }) {
  const span = useSpan();
  const plot = useRef<HTMLDivElement>(null);
  // The scale holds still during a drag, or what is dragged would slip from under the pointer.
  const [held, setHeld] = useState<[number, number]>();
  const keys = withKeys(track.keys, []);
  const channels = channelsOf(keys, track.label, findAddress(track.name)?.schema);
  const grips = gripsOf(keys, channels);
  const corners = keys.flatMap(({ frame }) => [frame - 1e-6, frame]);
  const frames = [...range(span[0], span[1], (span[1] - span[0]) / SAMPLES), span[1], ...corners].sort((a, b) => a - b);
  const lines = channels.map(({ heightAt }) => frames.map(heightAt));
  const [bottom, top] = held ?? padded([...lines.flat(), ...grips.map(({ line }) => line[3])]);
  const x = (frame: number) => 100 * shareOf(frame, span);
  const y = (height: number) => (100 * (top - height)) / (top - bottom);
  const perPixel = () => (top - bottom) / plot.current!.clientHeight;

  const bent = ({ from, side, handles }: Grip, across: number, up: number) => {
    const [time, share] = [clamp(handles[2 * side] + across, 0, 1), handles[2 * side + 1] + up];
    const easing = handles.toSpliced(2 * side, 2, time, share).map((part) => roundToStep(part, 0.001)) as Handles;
    return [setTrack(track.name, withKeys(keys, [withEasing(from, easing)]))];
  };
  const pressHandle = (event: PointerEvent, grip: Grip) => {
    if (event.button !== 0) return;
    event.stopPropagation();
    pause();
    const perFrame = framesPerPixel(plot.current!) / (grip.to.frame - grip.from.frame);
    let changes = bent(grip, 0, 0);
    trackDrag(event, {
      move: (dx, dy) => previewTimeline((changes = bent(grip, dx * perFrame, (-dy * perPixel()) / grip.rise))),
      end: (moved) => moved && editTimeline('Shape the easing', changes),
      cancel: cancelPreview,
    });
  };
  const nudgeHandle = (event: KeyboardEvent, grip: Grip) => {
    if (!Object.hasOwn(ARROWS, event.key)) return;
    event.preventDefault();
    const [across, up] = ARROWS[event.key].map((part) => part * (event.shiftKey ? 0.1 : 0.02));
    editTimeline(
      'Shape the easing',
      bent(grip, across, up * Math.sign(grip.rise)),
      `${grip.side} ${grip.from.frame} ${track.name}`,
    );
  };
  const hold = () => {
    setHeld([bottom, top]);
    addEventListener('pointerup', () => setHeld(undefined), { once: true });
  };

  const levels = ticks(bottom, top, 4);
  return (
    <Plot ref={plot} {...trackLaneProps(track)} onPointerDownCapture={hold}>
      <svg viewBox="0 0 100 100" preserveAspectRatio="none">
        {levels.map((level) => (
          <line key={level} x1={0} x2={100} y1={y(level)} y2={y(level)} stroke="var(--line)" />
        ))}
        {lines.map((heights, index) => (
          <polyline
            key={index}
            stroke={COLORS[index]}
            strokeWidth={1.75}
            points={heights.map((height, i) => `${x(frames[i])},${y(height)}`).join(' ')}
          />
        ))}
        {grips.map(({ line }, index) => (
          <line key={index} x1={x(line[0])} y1={y(line[1])} x2={x(line[2])} y2={y(line[3])} stroke="var(--accent)" />
        ))}
      </svg>
      {levels.map((level) => (
        <Level key={level} style={{ top: `${y(level)}%` }}>
          {brief(level)}
        </Level>
      ))}
      <Row style={{ position: 'absolute', top: 3, left: 32, gap: 10 }}>
        {channels.map(({ label }, index) => (
          <Faint key={index} style={{ color: COLORS[index], fontWeight: 600 }}>
            {label}
          </Faint>
        ))}
      </Row>
      {grips.map((grip, index) => (
        <Handle
          key={index}
          aria-label={grip.side ? `Handle before frame ${grip.to.frame}` : `Handle after frame ${grip.from.frame}`}
          style={{
            left: `${x(grip.line[2])}%`,
            top: `${y(grip.line[3])}%`,
          }}
          onPointerDown={(event) => pressHandle(event, grip)}
          onKeyDown={(event) => nudgeHandle(event, grip)}
        />
      ))}
      {channels.flatMap(({ label, heightOf, withHeight }, channel) =>
        keys.map((key, index) => (
          <KeyButton
            key={`${channel} ${index}`}
            track={track.name}
            frameKey={key}
            part={channels.length > 1 ? label : undefined}
            style={{ top: `${y(heightOf(key))}%` }}
            lifted={withHeight && ((dy) => withHeight(key, roundToStep(heightOf(key) - dy * perPixel(), perPixel())))}
          />
        )),
      )}
    </Plot>
  );
}
