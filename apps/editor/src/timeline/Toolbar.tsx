import { FPS_RANGE } from '@meshwire/dataflow';
import { NAMED_EASINGS } from '@meshwire/keyframes';
import {
  ChartSpline,
  ClipboardPaste,
  Copy,
  Magnet,
  Pause,
  Scan,
  Trash2,
  UnfoldHorizontal,
  X,
  ZoomIn,
  ZoomOut,
} from 'lucide-react';
import { useSyncExternalStore } from 'react';
import { styled } from 'styled-components';
import { CommandButton } from '../commands/CommandButton.js';
import { timelineCommands as commands } from '../commands/timeline.js';
import { useDocument } from '../state/graph.js';
import { watchEditor } from '../state/watch.js';
import { IconButton, Tip } from '../ui/buttons.js';
import { TextInput } from '../ui/inputs.js';
import { type NumberLimits, numberRefusal, parseNumber } from '../ui/numbers.js';
import { Select } from '../ui/Select.js';
import { Switch } from '../ui/Switch.js';
import { PanelHeader, Row } from '../ui/text.js';
import { changeLength, changeRate, copyKeys, deleteKeys, pasteKeys, selectedKeys, setEasing } from './key-edits.js';
import { goToFrame, pause } from './playback.js';
import { fitSpan, zoomSpan } from './span.js';
import { StarterMenu } from './StarterMenu.js';
import { type Repeat, toggle, useTimeline } from './store.js';
import { frameCount, frameRate, playhead } from './tracks.js';

const Bar = styled(PanelHeader)`
  gap: 14px;
  padding: 0 6px 0 12px;
  overflow-x: auto;
  overflow-y: hidden;
  font-weight: 400;

  > * {
    flex: none;
  }
  label {
    gap: 6px;
    color: var(--text-muted);
    white-space: nowrap;
  }
`;

const Buttons = styled(Row)`
  gap: 1px;
`;

const REPEATS: { repeat: Repeat; label: string }[] = [
  { repeat: 'loop', label: 'Loop' },
  { repeat: 'once', label: 'Once' },
  { repeat: 'swing', label: 'Swing' },
];

const EASINGS = ['Linear', 'Hold', 'Ease in', 'Ease out', 'Ease in and out', 'Smooth spline', 'Bézier'].map(
  (label) => ({ label }),
);

interface AmountProps {
  label: string;
  value: number;
  limits: NumberLimits;
  onChange: (value: number) => void;
}

function Amount({ label, value, limits, onChange }: AmountProps) {
  return (
    <Row as="label">
      {label}
      <TextInput
        inputMode="decimal"
        style={{ width: 50, color: 'var(--text)', fontVariantNumeric: 'tabular-nums' }}
        value={String(value)}
        refusal={(text) => numberRefusal(parseNumber(text), limits)}
        onCommit={(text) => onChange(parseNumber(text))}
        onPointerDown={pause}
        onFocus={({ currentTarget }) => currentTarget.select()}
      />
    </Row>
  );
}

function Transport() {
  const direction = useTimeline((state) => state.direction);
  const repeat = useTimeline((state) => state.repeat);
  const frame = useDocument(({ document }) => playhead(document));
  const pausing = { label: 'Pause the movie', icon: Pause };
  return (
    <>
      <Buttons>
        <CommandButton command={commands.firstFrame} />
        <CommandButton command={commands.previousKey} />
        <CommandButton command={commands.previousFrame} />
        <CommandButton command={commands.playBackwards} {...(direction < 0 ? pausing : { style: { scale: '-1 1' } })} />
        <CommandButton command={commands.playMovie} {...(direction > 0 && pausing)} />
        <CommandButton command={commands.nextFrame} />
        <CommandButton command={commands.nextKey} />
        <CommandButton command={commands.lastFrame} />
        <div style={{ width: 74, marginLeft: 4 }}>
          <Select
            label="At the end"
            options={REPEATS}
            chosen={REPEATS.findIndex((one) => one.repeat === repeat)}
            onChoose={(index) => useTimeline.setState({ repeat: REPEATS[index].repeat })}
          />
        </div>
      </Buttons>
      <Amount
        label="Frame"
        value={frame}
        limits={{ integer: true, minimum: 0, maximum: frameCount() - 1 }}
        onChange={goToFrame}
      />
    </>
  );
}

/** The index in `EASINGS` that the selected keys share: -1 where they differ, and undefined where there are none. */
function sharedEasing(): number | undefined {
  const indexes = selectedKeys().flatMap(({ keys }) =>
    keys.map(({ easing = 'linear' }) =>
      typeof easing === 'string' ? NAMED_EASINGS.indexOf(easing) : NAMED_EASINGS.length,
    ),
  );
  return new Set(indexes).size > 1 ? -1 : indexes.at(0);
}

function chooseEasing(index: number): void {
  setEasing(NAMED_EASINGS.at(index) ?? [0.3, 0, 0.7, 1]);
  if (index === NAMED_EASINGS.length) useTimeline.setState({ showCurves: true });
}

function KeyTools() {
  const easing = useSyncExternalStore(watchEditor, sharedEasing);
  const snap = useTimeline((state) => state.snap);
  const none = easing === undefined;
  return (
    <Buttons>
      <div style={{ width: 124, marginRight: 4, opacity: none ? 0.5 : 1 }}>
        <Select
          label="Easing"
          options={none ? [] : EASINGS}
          chosen={easing ?? -1}
          placeholder={none ? 'Easing' : 'Mixed'}
          onChoose={chooseEasing}
        />
      </div>
      <IconButton label="Copy keys" icon={Copy} disabled={none} onClick={copyKeys} />
      <IconButton label="Paste keys" tip="Paste keys at the playhead" icon={ClipboardPaste} onClick={pasteKeys} />
      <IconButton label="Delete keys" icon={Trash2} disabled={none} onClick={deleteKeys} />
      <IconButton
        label="Snap"
        tip="Snap to keys, seconds and the playhead"
        shortcut="Alt reverses it"
        icon={Magnet}
        aria-pressed={snap}
        onClick={() => toggle('snap')}
      />
    </Buttons>
  );
}

export function Toolbar() {
  const autoKey = useTimeline((state) => state.autoKey);
  const stretch = useTimeline((state) => state.stretch);
  const showCurves = useTimeline((state) => state.showCurves);
  const length = useDocument(({ document }) => frameCount(document));
  const fps = useDocument(({ document }) => frameRate(document));
  return (
    <Bar>
      <Transport />
      <Tip text="Every change to a parameter or a camera sets a key at the playhead">
        <Row as="label">
          <Switch label="Auto-key" on={autoKey} onChange={() => toggle('autoKey')} />
          Auto-key
        </Row>
      </Tip>
      <StarterMenu />
      <KeyTools />
      <Row style={{ marginLeft: 'auto', gap: 8 }}>
        <Amount
          label="Length"
          value={length}
          limits={{ integer: true, minimum: 1, maximum: 1e6 }}
          onChange={changeLength}
        />
        <Amount
          label="Rate"
          value={fps}
          limits={{ minimum: FPS_RANGE[0], maximum: FPS_RANGE[1] }}
          onChange={changeRate}
        />
        <IconButton
          label="Stretch keys"
          tip="Stretch the keys when the length or the rate changes"
          icon={UnfoldHorizontal}
          aria-pressed={stretch}
          onClick={() => toggle('stretch')}
        />
      </Row>
      <Buttons>
        <IconButton
          label="Curves"
          tip="Show the curve editor"
          icon={ChartSpline}
          aria-pressed={showCurves}
          onClick={() => toggle('showCurves')}
        />
        <IconButton label="Show more frames" icon={ZoomOut} onClick={() => zoomSpan(1 / 1.5, playhead())} />
        <IconButton label="Show fewer frames" icon={ZoomIn} onClick={() => zoomSpan(1.5, playhead())} />
        <IconButton label="Show all frames" icon={Scan} onClick={fitSpan} />
        <CommandButton command={commands.timeline} label="Close the timeline" icon={X} />
      </Buttons>
    </Bar>
  );
}
