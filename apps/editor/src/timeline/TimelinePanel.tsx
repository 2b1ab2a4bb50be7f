import { type KeyboardEvent, useEffect, useMemo, useRef, useState } from 'react';
import { createPortal } from 'react-dom';
import { styled } from 'styled-components';
import { shortcutOf } from '../commands/shortcuts.js';
import { timelineCommands } from '../commands/timeline.js';
import { useCatalogue, useDocument } from '../state/graph.js';
import { clamp } from '../ui/drag.js';
import { Hint } from '../ui/text.js';
import { CurveEditor } from './CurveEditor.js';
import { type Box, pressBackground } from './gestures.js';
import { copyKeys, deleteKeys, nudgeKeys, pasteKeys, selectAllKeys } from './key-edits.js';
import { NodeLanes } from './Lanes.js';
import { Lane, LaneRow, Name } from './parts.js';
import { pause } from './playback.js';
import { rowsOf } from './rows.js';
import { Grid, PlayheadLine, Ruler } from './Ruler.js';
import { fitSpan, framesPerPixel, frameUnder, panSpan, zoomSpan } from './span.js';
import { selectKeys, toggle, useTimeline } from './store.js';
import { Toolbar } from './Toolbar.js';
import { playhead } from './tracks.js';

const Panel = styled.section`
  --names: 224px;
  position: relative;
  display: flex;
  flex: 1;
  flex-direction: column;
  min-height: 0;
  outline: none;
  isolation: isolate;
`;

const Body = styled.div`
  position: relative;
  flex: 1;
  min-height: 0;
`;

const Scroller = styled.div`
  height: 100%;
  overflow: hidden auto;
`;

const Sheet = styled.div`
  position: relative;
  display: flex;
  flex-direction: column;
  min-height: 100%;

  > section {
    position: relative;
  }
`;

/** Stays in sight while the names beside it scroll. */
const CurveRoom = styled.div`
  position: sticky;
  z-index: 1;
  top: 28px;
  height: 0;
  margin-left: var(--names);

  > div {
    position: relative;
    height: calc(100cqh - 28px);
  }
`;

const Marquee = styled.div`
  position: fixed;
  z-index: 3;
  border: 1px solid var(--accent);
  background: var(--accent-soft);
  pointer-events: none;
`;

/** While the focus is in the panel, these act on keys and frames, and not on nodes. */
const SHORTCUTS = new Map<string, () => void>(
  Object.entries({
    Delete: deleteKeys,
    Backspace: deleteKeys,
    Escape: () => selectKeys([]),
    'Mod+A': selectAllKeys,
    'Mod+C': copyKeys,
    'Mod+V': pasteKeys,
    'Mod+X': () => [copyKeys, deleteKeys].forEach((step) => step()),
    'Alt+ArrowLeft': () => nudgeKeys(-1),
    'Alt+ArrowRight': () => nudgeKeys(1),
    'Alt+Shift+ArrowLeft': () => nudgeKeys(-10),
    'Alt+Shift+ArrowRight': () => nudgeKeys(10),
    Home: timelineCommands.firstFrame.run,
    End: timelineCommands.lastFrame.run,
    '+': () => zoomSpan(1.5, playhead()),
    '=': () => zoomSpan(1.5, playhead()),
    '-': () => zoomSpan(1 / 1.5, playhead()),
    F: fitSpan,
    C: () => toggle('showCurves'),
  }),
);

function onKeyDown(event: KeyboardEvent): void {
  const run = SHORTCUTS.get(shortcutOf(event.nativeEvent));
  if (!run || event.defaultPrevented || (event.target as Element).closest('input, [role=menu], [role=listbox]')) return;
  event.preventDefault();
  run();
}

/** The wheel zooms over the ruler or with Ctrl, and pans sideways or with Shift. */
function onWheel(event: WheelEvent): void {
  const lane = (event.target as Element).closest('[data-lane]');
  const sideways = event.shiftKey || Math.abs(event.deltaX) > Math.abs(event.deltaY);
  if (!lane || !(sideways || event.ctrlKey || event.metaKey || lane.hasAttribute('data-ruler'))) return;
  event.preventDefault();
  if (sideways) panSpan((event.deltaX || event.deltaY) * framesPerPixel(lane));
  else zoomSpan(Math.exp(-clamp(event.deltaY, -100, 100) / 400), frameUnder(event.clientX, lane));
}

function Tracks() {
  const scroller = useRef<HTMLDivElement>(null);
  const [box, setBox] = useState<Box>();
  const catalogue = useCatalogue();
  const nodes = useDocument(({ document }) => document.nodes);
  const timeline = useDocument(({ document }) => document.timeline);
  const rows = useMemo(() => rowsOf({ meshwire: 1, nodes, timeline }, catalogue), [nodes, timeline, catalogue]);
  const tracks = rows.flatMap((row) => row.tracks);
  const active = useTimeline((state) => state.active);
  const showCurves = useTimeline((state) => state.showCurves);
  const curve = showCurves ? (tracks.find(({ name }) => name === active) ?? tracks.at(0)) : undefined;

  useEffect(() => {
    const life = new AbortController();
    scroller.current!.addEventListener('wheel', onWheel, { passive: false, signal: life.signal });
    return () => life.abort();
  }, []);

  return (
    <Body style={{ containerType: 'size' }}>
      <Scroller ref={scroller}>
        <Sheet onPointerDown={(event) => pressBackground(event, setBox)}>
          <Grid />
          <Ruler />
          {curve && (
            <CurveRoom>
              <div>
                <CurveEditor key={curve.name} track={curve} />
              </div>
            </CurveRoom>
          )}
          {rows.map((row) => (
            <NodeLanes key={row.id} row={row} active={curve?.name ?? active} lanes={!curve} />
          ))}
          <LaneRow style={{ flex: 1, height: 'auto' }}>
            <Name />
            <Lane>
              {tracks.length === 0 && (
                <Hint>Press the ◇ beside any parameter to key it at the playhead, or start from Animate.</Hint>
              )}
            </Lane>
          </LaneRow>
          <PlayheadLine />
        </Sheet>
      </Scroller>
      {box && createPortal(<Marquee style={box} />, document.body)}
    </Body>
  );
}

export function TimelinePanel() {
  useEffect(() => pause, []);
  return (
    <Panel aria-label="Timeline" tabIndex={-1} onKeyDown={onKeyDown}>
      <Toolbar />
      <Tracks />
    </Panel>
  );
}
