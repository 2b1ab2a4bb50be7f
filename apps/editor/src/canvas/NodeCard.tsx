import { GROUP_TYPE, isBoundary, own, qualifiedId, titleOf } from '@meshwire/dataflow';
import { type CSSProperties, memo } from 'react';
import { styled } from 'styled-components';
import { enterGroup } from '../groups/actions.js';
import { GroupButtons, GroupPicture } from '../groups/GroupParts.js';
import { SaveImageButton } from '../images/SaveImageButton.js';
import { DATABASE_TYPE, useCatalogue, useGraph, useNode, WINDOW_TYPE } from '../state/graph.js';
import { useStatus } from '../state/statuses.js';
import { useWorkspace } from '../state/workspace.js';
import { formatValue, labelOf } from '../ui/format.js';
import { lookOf } from '../ui/kinds.js';
import { Faint, Line } from '../ui/text.js';
import { EnlargeButton, WindowBody } from '../windows/WindowBody.js';
import { Emptied } from './Emptied.js';
import { HEADER_HEIGHT, ROW_HEIGHT, shownSockets, sizeOf } from './geometry.js';
import { pressNode } from './node-gestures.js';
import { NodeSockets } from './NodeSockets.js';
import { isAtFault, NodeState } from './NodeState.js';
import { NodeTitle } from './NodeTitle.js';

const Card = styled.div`
  --edge: var(--line-strong);
  position: relative;
  display: flex;
  flex-direction: column;
  border-radius: var(--radius-large);
  outline-offset: 3px;
  background: var(--raised);
  box-shadow:
    0 0 0 1px var(--edge),
    var(--shadow-node);
  touch-action: none;

  &[data-fault='true'] {
    --edge: var(--danger);
  }
  &[data-selected='true'] {
    box-shadow:
      0 0 0 2px var(--accent),
      var(--shadow-node);
  }
  &[data-state='bypassed'] {
    opacity: 0.6;
  }
`;

const Header = styled.header`
  display: flex;
  flex: none;
  align-items: center;
  gap: 6px;
  height: ${HEADER_HEIGHT}px;
  padding: 0 4px 0 11px;
  border-radius: var(--radius-large) var(--radius-large) 0 0;
  background: color-mix(in srgb, var(--category) 15%, var(--raised));
  font-weight: 600;
  cursor: grab;

  > svg {
    color: var(--category);
  }
`;

const Caption = styled(Line)`
  flex: none;
  height: ${ROW_HEIGHT}px;
  padding: 4px 10px 0;
  color: var(--text-muted);
  font-size: var(--text-small);
`;

const Reason = styled.p`
  display: -webkit-box;
  margin: 4px 10px 0;
  overflow: hidden;
  color: var(--danger);
  font-size: var(--text-small);
  overflow-wrap: anywhere;
  -webkit-box-orient: vertical;
  -webkit-line-clamp: 6;
`;

const Result = styled.div`
  display: flex;
  align-items: baseline;
  gap: 8px;
  padding: 2px 10px 0;
  font-weight: 600;
  font-variant-numeric: tabular-nums;

  > :last-child {
    text-align: right;
  }
`;

const MOST_RESULTS = 4;

/** The members of a result that fit on a line. The inspector has the rest. */
function ResultLines({ result }: { result: object }) {
  return Object.entries(result)
    .filter(([, value]) => typeof value !== 'object' || Array.isArray(value))
    .slice(0, MOST_RESULTS)
    .map(([name, value]) => (
      <Result key={name} data-result={name}>
        <Faint>{labelOf(name)}</Faint>
        <Line>{formatValue(value)}</Line>
      </Result>
    ));
}

/** It subscribes to its own node alone, and its position is Rete's, so that others' changes and moves cost it nothing. */
export const NodeCard = memo(function NodeCard({ id }: { id: string }) {
  const catalogue = useCatalogue();
  const node = useNode(id);
  const status = useStatus(id);
  const qualified = useWorkspace(({ scope }) => qualifiedId(scope, id));
  const selected = useWorkspace(({ selection }) => selection.has(id));
  const placed = useGraph(({ layout }) => own(layout, id) !== undefined);
  if (!node) return null;

  const title = titleOf(node, catalogue);
  const category = node.type === GROUP_TYPE || isBoundary(node) ? 'group' : catalogue.get(node.type)?.category;
  const { color, icon: Icon } = lookOf(category);
  const rest = status || !node.frames ? undefined : `Only in frames ${node.frames.join(' to ')}`;
  const sockets = shownSockets(node, catalogue);
  const isWindow = node.type === WINDOW_TYPE;
  const fault = isAtFault(status, qualified);
  const { width, height } = sizeOf(node, catalogue);
  const style = {
    '--category': color,
    visibility: placed ? undefined : 'hidden',
    ...(!isWindow && { width, minHeight: height }),
  };

  return (
    <Card
      role="group"
      aria-label={`${title} node`}
      id={`canvas-node-${id}`}
      data-node-id={id}
      data-state={node.bypass || rest ? 'bypassed' : (status?.state ?? 'stale')}
      data-selected={selected}
      data-fault={fault}
      style={style as CSSProperties}
      onPointerDown={(event) => pressNode(id, event)}
      onDoubleClick={node.graph && (() => enterGroup(id))}
    >
      {isWindow ? (
        <WindowBody id={id} node={node} status={status} qualified={qualified}>
          <Header>
            <Icon />
            <NodeTitle id={id} node={node} title={title} />
            <SaveImageButton id={id} />
            <EnlargeButton id={id} />
          </Header>
        </WindowBody>
      ) : (
        <>
          <Header style={{ marginBottom: sockets.rows * ROW_HEIGHT }}>
            <Icon />
            <NodeTitle id={id} node={node} title={title} />
            {node.graph && <GroupButtons id={id} node={node} />}
          </Header>
          {node.graph && <GroupPicture id={id} node={node} />}
          {fault ? (
            <Reason>{status?.failure?.message}</Reason>
          ) : (
            <Caption title={status?.caption}>
              {node.bypass ? (category === 'plot' ? 'Hidden' : 'Bypassed') : (rest ?? status?.caption)}
            </Caption>
          )}
          {status?.data?.zones === 0 && <Emptied id={id} />}
          {status?.result && !sockets.outputs.some(({ type }) => type === 'value') && (
            <ResultLines result={status.result} />
          )}
          {status && (
            <NodeState
              status={status}
              qualified={qualified}
              awaits={node.type === DATABASE_TYPE ? 'a file' : undefined}
            />
          )}
        </>
      )}
      <NodeSockets id={id} node={node} sockets={sockets} result={status?.result} />
    </Card>
  );
});
