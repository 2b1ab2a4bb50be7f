import { GROUP_TYPE, own, titleOf } from '@meshwire/dataflow';
import { memo } from 'react';
import { styled } from 'styled-components';
import { useCanvas } from '../state/canvas.js';
import { useCatalogue, useGraph, useNode } from '../state/graph.js';
import { useStatus } from '../state/statuses.js';
import { useWorkspace } from '../state/workspace.js';
import { lookOf } from '../ui/kinds.js';
import { useIsDetailed } from './detail.js';
import { sizeOf } from './geometry.js';
import { pressNode } from './node-gestures.js';
import { NodeCard } from './NodeCard.js';

/** One box, with no clip, shadow or opacity: each of those is work for the browser at every frame of a drag. */
const Block = styled.div`
  padding: 6px 10px;
  border: 4px solid transparent;
  border-radius: var(--radius-large);
  background: color-mix(in srgb, var(--category) 42%, var(--canvas));
  font-size: 22px;
  font-weight: 600;
  line-height: 1.15;
  overflow-wrap: anywhere;
  cursor: grab;
  touch-action: none;

  &[data-state='bypassed'] {
    background: var(--line);
    color: var(--text-faint);
  }
  &[data-state='failed'] {
    border-color: var(--danger);
  }
  &[data-selected='true'] {
    border-color: var(--text);
  }
`;

const MOST_LETTERS = 20;

function NodeBlock({ id }: { id: string }) {
  const catalogue = useCatalogue();
  const node = useNode(id);
  const state = useStatus(id)?.state;
  const selected = useWorkspace(({ selection }) => selection.has(id));
  const placement = useGraph(({ layout }) => own(layout, id));
  if (!node || !placement) return null;
  const title = titleOf(node, catalogue);
  const { color } = lookOf(node.type === GROUP_TYPE ? 'group' : catalogue.get(node.type)?.category);
  return (
    <Block
      id={`canvas-node-${id}`}
      role="group"
      aria-label={`${title} node`}
      data-node-id={id}
      data-state={node.bypass ? 'bypassed' : (state ?? 'stale')}
      data-selected={selected}
      style={{ '--category': color, ...sizeOf(node, catalogue, placement) }}
      onPointerDown={(event) => pressNode(id, event)}
    >
      {title.length > MOST_LETTERS ? `${title.slice(0, MOST_LETTERS - 1)}…` : title}
    </Block>
  );
}

export const NodeView = memo(function NodeView({ id }: { id: string }) {
  const isDetailed = useIsDetailed(id);
  const isTyping = useCanvas(({ typing }) => typing?.node === id);
  return isDetailed || isTyping ? <NodeCard id={id} /> : <NodeBlock id={id} />;
});
