import { jsonEqual, outputAt, socketMismatch, splitReference } from '@meshwire/dataflow';
import { memo } from 'react';
import { styled } from 'styled-components';
import { selectWire } from '../actions/selection.js';
import { useCatalogue, useNode } from '../state/graph.js';
import { useWorkspace } from '../state/workspace.js';
import { socketColor } from '../ui/kinds.js';
import { HEADER_HEIGHT, ROW_HEIGHT, socketPosition, wirePath } from './geometry.js';
import type { Connection } from './rete-view.js';
import { usePlacement } from './use-placement.js';
import { useTransform } from './viewport.js';
import { useWireDraft } from './wire-gesture.js';

const Drawing = styled.svg`
  position: absolute;
  top: 0;
  left: 0;
  width: 1px;
  height: 1px;
  overflow: visible;
  fill: none;
  stroke: currentColor;
  stroke-width: 1.75;
  pointer-events: none;

  &[data-dashed='true'] > :last-child {
    stroke-dasharray: 5 4;
  }
`;

/** Wide enough to hit. */
const Halo = styled.path`
  stroke-width: 10;
  opacity: 0;
  pointer-events: stroke;
  cursor: pointer;

  &:hover {
    opacity: 0.15;
  }
  &[data-selected='true'] {
    opacity: 0.35;
  }
`;

export const WireView = memo(function WireView({ connection }: { connection: Connection }) {
  const { source, target, wire, feedsParam } = connection;
  const catalogue = useCatalogue();
  const [from, to] = [useNode(source), useNode(target)];
  const [fromPlace, toPlace] = [usePlacement(source), usePlacement(target)];
  const selected = useWorkspace(({ selectedWire }) => selectedWire === wire);
  const lifted = useWireDraft(({ draft }) => jsonEqual(draft?.lifted, wire));
  const isMoving = useWorkspace(({ moving }) => moving.has(source) || moving.has(target));
  if (!from || !to || !fromPlace || !toPlace || lifted) return null;

  const ends = { nodes: { [source]: from, [target]: to } };
  const mismatch = feedsParam ? undefined : socketMismatch(ends, wire, catalogue);
  const type = feedsParam ? 'value' : outputAt(ends, wire.from, catalogue)?.type;
  const path = wirePath(
    socketPosition(from, catalogue, fromPlace, 'outputs', splitReference(wire.from)[1]),
    feedsParam
      ? { x: toPlace[0], y: toPlace[1] + HEADER_HEIGHT + ROW_HEIGHT / 2 }
      : socketPosition(to, catalogue, toPlace, 'inputs', wire.input),
  );
  return (
    <Drawing
      role="img"
      aria-label={`Wire from ${source} to ${wire.input} of ${target}`}
      data-wire={`${wire.from} ${target}.${wire.input}`}
      data-dashed={feedsParam || mismatch !== undefined}
      style={{ color: mismatch ? 'var(--danger)' : socketColor(type), willChange: isMoving ? 'transform' : undefined }}
    >
      {!feedsParam && <Halo d={path} data-selected={selected} onPointerDown={() => selectWire(wire)} />}
      <path d={path} />
    </Drawing>
  );
});

const Refusal = styled.div`
  position: absolute;
  top: 10px;
  left: 50%;
  width: max-content;
  max-width: 90%;
  padding: 5px 10px;
  border-radius: var(--radius);
  background: var(--raised);
  box-shadow: var(--shadow-float);
  color: var(--danger);
  translate: -50%;
  pointer-events: none;
`;

/** The wire that is being drawn, over the nodes. */
export function DraftWire() {
  const { draft } = useWireDraft();
  const { x, y, k } = useTransform();
  if (!draft) return null;
  const { start, end, type, refusal } = draft;
  return (
    <>
      <Drawing aria-hidden data-dashed={!!refusal} style={{ color: refusal ? 'var(--danger)' : socketColor(type) }}>
        <path d={wirePath(start, end)} transform={`translate(${x} ${y}) scale(${k})`} />
      </Drawing>
      {refusal && <Refusal>{refusal}</Refusal>}
    </>
  );
}
