import { jsonEqual } from '@meshwire/dataflow';
import { type Key, withKeys } from '@meshwire/keyframes';
import { Trash2, TriangleAlert } from 'lucide-react';
import type { ComponentProps, KeyboardEvent } from 'react';
import { styled } from 'styled-components';
import { select } from '../actions/selection.js';
import { useCatalogue } from '../state/graph.js';
import { useWorkspace } from '../state/workspace.js';
import { IconButton, Tip } from '../ui/buttons.js';
import { clamp } from '../ui/drag.js';
import { formatValue } from '../ui/format.js';
import { lookOf } from '../ui/kinds.js';
import { Faint, Line } from '../ui/text.js';
import { pressKey } from './gestures.js';
import { deleteTrack, insertKey } from './key-edits.js';
import { KeyMark, Lane, LaneRow, Name } from './parts.js';
import { goToFrame, nearestKey } from './playback.js';
import { RangeBar } from './RangeBar.js';
import type { NodeRow, TrackRow } from './rows.js';
import { arrowSteps } from './Ruler.js';
import { frameUnder, percentOf, useSpan } from './span.js';
import { keyId, selectKeys, useTimeline } from './store.js';
import { frameCount, playhead } from './tracks.js';

const TrackName = styled(Name)`
  padding-left: 32px;
  color: var(--text-muted);

  > button:last-child {
    height: 22px;
    opacity: 0;
  }
  &:hover > button:last-child,
  > button:focus-visible:last-child {
    opacity: 1;
  }
`;

/** Joins two keys between which the value changes. */
const Motion = styled.div`
  position: absolute;
  top: calc(50% - 1px);
  height: 2px;
  background: var(--line-strong);
`;

const Problem = styled(Faint)`
  position: absolute;
  top: 4px;
  right: 8px;
  padding: 0 6px;
  border-radius: 4px;
  background: var(--panel);
  color: var(--warning);
  pointer-events: none;
`;

interface KeyButtonProps extends Pick<ComponentProps<'button'>, 'style'> {
  track: string;
  frameKey: Key;
  /** Tells the marks of one key apart. */
  part?: string;
  lifted?: (dy: number) => Key['value'];
}

export function KeyButton({ track, frameKey: key, part = '', style, lifted }: KeyButtonProps) {
  const id = keyId(track, key.frame);
  const isSelected = useTimeline(({ selected }) => selected.has(id));
  const { easing = 'linear' } = key;
  return (
    <KeyMark
      aria-label={`Key ${part && `${part} `}at frame ${key.frame}`}
      aria-pressed={isSelected}
      title={`Frame ${key.frame}: ${formatValue(key.value)}`}
      data-key-id={id}
      data-easing={typeof easing === 'string' ? easing : 'bezier'}
      style={{ left: percentOf(key.frame, useSpan()), ...style }}
      onPointerDown={(event) => pressKey(event, track, key, lifted)}
      // The lane keeps the focus, since a key's mark goes when it is moved or deleted.
      onFocus={({ currentTarget }) => currentTarget.closest<HTMLElement>('[data-lane]')?.focus()}
      onDoubleClick={(event) => {
        event.stopPropagation();
        goToFrame(key.frame);
      }}
    />
  );
}

/** What makes a lane a track's: a double click or Enter adds a key, and the arrows go from key to key. */
export function trackLaneProps({ name, keys }: TrackRow): ComponentProps<'div'> {
  const onKeyDown = (event: KeyboardEvent) => {
    if (event.defaultPrevented || event.altKey || !(event.key === 'Enter' || arrowSteps(event))) return;
    event.preventDefault();
    if (event.key === 'Enter') return insertKey(name, playhead());
    const frame = nearestKey(arrowSteps(event) > 0 ? 1 : -1, [[name, keys]]) ?? playhead();
    selectKeys([...(event.shiftKey ? useTimeline.getState().selected : []), keyId(name, frame)]);
    goToFrame(frame);
  };
  return {
    role: 'group',
    tabIndex: 0,
    'aria-label': name,
    onKeyDown,
    onFocus: () => useTimeline.setState({ active: name }),
    onDoubleClick: ({ clientX, currentTarget }) =>
      insertKey(name, clamp(Math.round(frameUnder(clientX, currentTarget)), 0, frameCount() - 1)),
  };
}

function TrackLane({ track }: { track: TrackRow }) {
  const span = useSpan();
  const keys = withKeys(track.keys, []);
  return (
    <Lane {...trackLaneProps(track)}>
      {keys.slice(1).map((to, index) => {
        const from = keys[index];
        const style = { left: percentOf(from.frame, span), right: `calc(100% - ${percentOf(to.frame, span)})` };
        return from.easing !== 'hold' && !jsonEqual(from.value, to.value) && <Motion key={index} style={style} />;
      })}
      {track.problem && <Problem>{track.problem}</Problem>}
      {keys.map((key, index) => (
        <KeyButton key={index} track={track.name} frameKey={key} />
      ))}
    </Lane>
  );
}

function showNode(qualified: string): void {
  const scope = qualified.split('/');
  const id = scope.pop()!;
  const shown = useWorkspace.getState().scope;
  // Seen from outside, a node within a group is that group.
  if (shown.every((group, depth) => scope[depth] === group)) select([scope.at(shown.length) ?? id]);
}

/** A node and its tracks. Without `lanes`, only their names. */
export function NodeLanes({ row, active, lanes }: { row: NodeRow; active?: string; lanes: boolean }) {
  const { id, node, title, hasRange, tracks } = row;
  const category = useCatalogue((catalogue) => (node?.graph ? 'group' : node && catalogue.get(node.type)?.category));
  const { icon: Icon, color } = lookOf(category);
  return (
    <section aria-label={`Tracks of ${id}`}>
      <LaneRow>
        <Name as="button" disabled={!node} onClick={() => showNode(id)}>
          <Icon style={{ color }} />
          <Line style={{ fontWeight: 600 }}>
            {title} <Faint style={{ marginLeft: 2 }}>{id}</Faint>
          </Line>
        </Name>
        {lanes && <Lane>{hasRange && <RangeBar node={id} title={title} frames={node?.frames} color={color} />}</Lane>}
      </LaneRow>
      {tracks.map((track) => {
        const { name, label, keys, problem } = track;
        const choose = () =>
          useTimeline.setState({ active: name, selected: new Set(keys.map(({ frame }) => keyId(name, frame))) });
        return (
          <LaneRow key={name} data-active={name === active}>
            <TrackName>
              <Line as="button" onClick={choose}>
                {label}
              </Line>
              {problem && (
                <Tip text={problem}>
                  <TriangleAlert role="img" aria-label="No effect" style={{ color: 'var(--warning)' }} />
                </Tip>
              )}
              <IconButton label={`Delete the track ${name}`} icon={Trash2} onClick={() => deleteTrack(name)} />
            </TrackName>
            {lanes && <TrackLane track={track} />}
          </LaneRow>
        );
      })}
    </section>
  );
}
