import { jsonEqual, outputAt, socketMismatch } from '@meshwire/dataflow';
import { memo } from 'react';
import { styled } from 'styled-components';
import { searchWithin } from '../actions/search.js';
import { selectWire } from '../actions/selection.js';
import { useCanvas } from '../state/canvas.js';
import { useCatalogue, useNode } from '../state/graph.js';
import { useWorkspace } from '../state/workspace.js';
import { socketColor } from '../ui/kinds.js';
import { wireEnds, wirePath } from './geometry.js';
import { paramPathOf } from './graph-wires.js';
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

  [data-dashed='true'] > :last-child,
  &[data-dashed='true'] > :last-child {
    stroke-dasharray: 5 4;
  }
`;

/** Wide enough to hit. */
const Halo = styled.path`
  stroke: none;
  stroke-width: 10;
  stroke-opacity: 0.15;
  pointer-events: stroke;
  cursor: pointer;

  &:hover {
    stroke: currentColor;
  }
  &[data-selected='true'] {
    stroke: currentColor;
    stroke-opacity: 0.35;
  }
`;

const WireView = memo(function WireView({ connection: { source, target, wire } }: { connection: Connection }) {
  const catalogue = useCatalogue();
  const [from, to] = [useNode(source), useNode(target)];
  const [fromPlace, toPlace] = [usePlacement(source), usePlacement(target)];
  const selected = useWorkspace(({ selectedWire }) => selectedWire === wire);
  const aimedAt = useCanvas(({ insertion }) => jsonEqual(insertion, wire));
  const lifted = useWireDraft(({ draft }) => jsonEqual(draft?.lifted, wire));
  if (!from || !to || !fromPlace || !toPlace || lifted) return null;

  const ends = { nodes: { [source]: from, [target]: to } };
  const feedsParam = paramPathOf(wire.input) !== undefined;
  const mismatch = feedsParam ? undefined : socketMismatch(ends, wire, catalogue);
  const type = feedsParam ? 'value' : outputAt(ends, wire.from, catalogue)?.type;
  const path = wirePath(...wireEnds(ends, wire, catalogue, (id) => (id === source ? fromPlace : toPlace)));
  return (
    <g
      role="img"
      aria-label={`Wire from ${source} to ${wire.input.replace('$', '')} of ${target}`}
      data-wire={`${wire.from} ${target}.${wire.input}`}
      data-dashed={feedsParam || mismatch !== undefined}
      style={{ color: mismatch ? 'var(--danger)' : socketColor(type) }}
    >
      <Halo
        d={path}
        data-selected={selected || aimedAt}
        onPointerDown={() => selectWire(wire)}
        onDoubleClick={(event) => feedsParam || searchWithin(wire, event)}
      />
      <path d={path} />
    </g>
  );
});

/** Under the nodes, or a wire would take the presses meant for its sockets. */
export function Wires({ connections }: { connections: Connection[] }) {
  return (
    <Drawing style={{ zIndex: -1 }}>
      {connections.map((connection) => (
        <WireView key={connection.id} connection={connection} />
      ))}
    </Drawing>
  );
}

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
