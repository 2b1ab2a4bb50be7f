import { range, tickStep } from 'd3-array';
import { DatabaseZap } from 'lucide-react';
import type { KeyboardEvent, PointerEvent } from 'react';
import { styled } from 'styled-components';
import { cancelPreview } from '../inspector/form.js';
import { useDocument } from '../state/graph.js';
import { IconButton } from '../ui/buttons.js';
import { trackDrag } from '../ui/drag.js';
import { Faint, Line } from '../ui/text.js';
import { Lane, LaneRow, Name } from './parts.js';
import { goToFrame, previewFrame, stepFrames, toggleCaching } from './playback.js';
import { barOver, frameUnder, percentOf, type Span, useSpan } from './span.js';
import { useTimeline } from './store.js';
import { frameCount, frameRate, playhead } from './tracks.js';
import { useCachedRuns } from './use-cached.js';

const Top = styled(LaneRow)`
  position: sticky;
  z-index: 2;
  top: 0;
  height: 28px;
  border-bottom: 1px solid var(--line);
  background: var(--panel);
`;

const Tick = styled(Faint)`
  position: absolute;
  top: 4px;
  translate: -50%;
`;

const Cached = styled.div`
  position: absolute;
  bottom: 0;
  height: 3px;
  background: var(--good);
`;

const Flag = styled(Tick)`
  top: 3px;
  min-width: 22px;
  padding: 1px 5px;
  border-radius: 4px;
  background: var(--accent);
  color: var(--on-accent);
  font-weight: 600;
  text-align: center;
`;

const Backdrop = styled.div`
  position: absolute;
  inset: 0 0 0 var(--names);
  overflow: clip;
  pointer-events: none;

  > div {
    position: absolute;
    height: 100%;
  }
`;

function ticksOf([first, last]: Span): number[] {
  const step = Math.max(1, tickStep(first, last, 14));
  return range(Math.max(0, Math.ceil(first / step) * step), last, step);
}

const usePlayhead = () => useDocument(({ document }) => playhead(document));

/** The lines behind the lanes, and the shade beyond the movie's ends. */
export function Grid() {
  const span = useSpan();
  const length = useDocument(({ document }) => frameCount(document));
  return (
    <Backdrop>
      <div style={{ left: 0, width: percentOf(Math.max(span[0], -0.5), span), background: 'var(--canvas)' }} />
      <div style={{ left: percentOf(length - 0.5, span), right: 0, background: 'var(--canvas)' }} />
      {ticksOf(span).map((frame) => (
        <div key={frame} style={{ left: percentOf(frame, span), borderLeft: '1px solid var(--line)', opacity: 0.7 }} />
      ))}
    </Backdrop>
  );
}

export function PlayheadLine() {
  const left = percentOf(usePlayhead(), useSpan());
  return (
    <Backdrop>
      <div style={{ left, width: 2, marginLeft: -1, background: 'var(--accent)' }} />
    </Backdrop>
  );
}

function scrub(event: PointerEvent): void {
  if (event.button !== 0) return;
  event.stopPropagation();
  const lane = event.currentTarget;
  previewFrame(frameUnder(event.clientX, lane));
  trackDrag(event, {
    move: (_dx, _dy, { clientX }) => previewFrame(frameUnder(clientX, lane)),
    end: (_, { clientX }) => goToFrame(frameUnder(clientX, lane)),
    cancel: cancelPreview,
  });
}

/** The frames that an arrow key asks for: one, or ten with Shift. */
export function arrowSteps({ key, shiftKey }: KeyboardEvent): number {
  return (key === 'ArrowRight' ? 1 : key === 'ArrowLeft' ? -1 : 0) * (shiftKey ? 10 : 1);
}

export function Ruler() {
  const span = useSpan();
  const frame = usePlayhead();
  const length = useDocument(({ document }) => frameCount(document));
  const fps = useDocument(({ document }) => frameRate(document));
  const pace = useTimeline((state) => state.pace && Math.round(state.pace));
  const caching = useTimeline((state) => state.caching);
  const runs = useCachedRuns();
  const step = (event: KeyboardEvent) => {
    if (event.altKey || !arrowSteps(event)) return;
    event.preventDefault();
    stepFrames(arrowSteps(event));
  };
  return (
    <Top>
      <Name>
        <Line>
          <Faint>
            {(frame / fps).toFixed(2)} s of {(length / fps).toFixed(2)} s{pace !== undefined && ` · ${pace} fps`}
          </Faint>
        </Line>
        <IconButton
          label="Cache every frame"
          tip={caching ? 'Stop caching' : 'Cache every frame. Cached frames are underlined in green'}
          icon={DatabaseZap}
          aria-pressed={caching}
          onClick={() => void toggleCaching()}
        />
      </Name>
      <Lane
        role="slider"
        tabIndex={0}
        aria-label="Playhead"
        aria-valuemin={0}
        aria-valuemax={length - 1}
        aria-valuenow={frame}
        data-ruler
        style={{ cursor: 'ew-resize' }}
        onPointerDown={scrub}
        onKeyDown={step}
      >
        {ticksOf(span).map((tick) => (
          <Tick key={tick} style={{ left: percentOf(tick, span) }}>
            {tick}
          </Tick>
        ))}
        {runs.map(([first, last]) => (
          <Cached key={first} data-cached={`${first}-${last}`} style={barOver(first, last, span)} />
        ))}
        <Flag style={{ left: percentOf(frame, span) }}>{frame}</Flag>
      </Lane>
    </Top>
  );
}
