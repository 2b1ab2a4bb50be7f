import { getAt, type GraphNode, listOf, own } from '@meshwire/dataflow';
import { Fragment } from 'react';
import { styled } from 'styled-components';
import { useCatalogue } from '../state/graph.js';
import { formatValue } from '../ui/format.js';
import { socketColor } from '../ui/kinds.js';
import { Faint, Line } from '../ui/text.js';
import { HEADER_HEIGHT, type ShownSocket, type ShownSockets, type Side, socketLabel } from './geometry.js';
import { useHoveredSocket } from './SocketInfo.js';
import { pressSocket, useWireDraft } from './wire-gesture.js';

const Target = styled.div`
  position: absolute;
  z-index: 1;
  display: grid;
  place-items: center;
  width: 24px;
  height: 20px;
  margin: -10px -12px;
  cursor: crosshair;

  &[data-side='inputs'] {
    left: 0;
  }
  &[data-side='outputs'] {
    right: 0;
  }
  &::before {
    content: '';
    box-sizing: border-box;
    width: 10px;
    height: 10px;
    border: 2px solid;
    border-radius: 50%;
    background: currentColor;
    box-shadow: 0 0 0 2px var(--canvas);
    transition: scale 80ms;
  }
  &[data-empty='true']::before {
    background: var(--raised);
  }
  &[data-many='true']::before {
    border-radius: 3px;
  }
  &[data-type='value']::before {
    width: 9px;
    height: 9px;
    border-radius: 2px;
    rotate: 45deg;
  }
  &:hover::before,
  &[data-fits='true']::before {
    scale: 1.35;
  }
  &[data-fits='false'] {
    opacity: 0.35;
  }
`;

const Label = styled.span`
  position: absolute;
  color: var(--text-muted);
  font-size: var(--text-small);
  white-space: nowrap;
  pointer-events: none;

  [data-side='inputs'] > & {
    left: 22px;
  }
  [data-side='outputs'] > & {
    right: 22px;
  }
`;

/** A result's row: its name, and its value beside the socket. */
const Readout = styled.div`
  position: absolute;
  inset-inline: 10px 12px;
  display: flex;
  align-items: baseline;
  gap: 8px;
  margin-top: -8px;
  font-weight: 600;
  font-variant-numeric: tabular-nums;

  > :last-child {
    text-align: right;
  }
`;

const unhover = () => useHoveredSocket.setState({ hover: undefined });

interface SocketProps {
  id: string;
  side: Side;
  socket: ShownSocket;
  empty: boolean;
  label: string;
  labelled: boolean;
}

function Socket({ id, side, socket, empty, label, labelled }: SocketProps) {
  const { name, type, many, y } = socket;
  const fits = useWireDraft(({ draft }) => (draft?.seeks === side ? draft.type === type : undefined));
  const title = `${label} ${side === 'inputs' ? 'input' : 'output'}`;
  return (
    <Target
      role="img"
      aria-label={title}
      data-type={type}
      data-socket={name}
      data-side={side}
      data-many={many}
      data-empty={empty}
      data-fits={fits}
      style={{ top: y, color: socketColor(type) }}
      onPointerDown={(event) => {
        unhover();
        pressSocket({ node: id, side, name }, event);
      }}
      onPointerEnter={({ buttons, currentTarget: element }) => {
        if (buttons === 0) useHoveredSocket.setState({ hover: { node: id, side, socket, title, element } });
      }}
      onPointerLeave={unhover}
    >
      {labelled && <Label>{label}</Label>}
    </Target>
  );
}

interface NodeSocketsProps {
  id: string;
  node: GraphNode;
  sockets: ShownSockets;
  result?: object;
}

export function NodeSockets({ id, node, sockets, result }: NodeSocketsProps) {
  const catalogue = useCatalogue();
  return (['inputs', 'outputs'] as const).map((side) =>
    sockets[side].map((socket) => {
      const { name, type, y } = socket;
      const label = socketLabel(name, node, catalogue);
      const isResult = side === 'outputs' && type === 'value';
      const value = isResult ? getAt(result, [name]) : undefined;
      return (
        <Fragment key={name}>
          {isResult && (
            <Readout data-result={name} style={{ top: y }}>
              <Faint>{label}</Faint>
              <Line>{value === undefined ? '' : formatValue(getAt(value, ['point']) ?? value)}</Line>
            </Readout>
          )}
          <Socket
            id={id}
            side={side}
            socket={socket}
            empty={side === 'inputs' && type !== 'value' && listOf(own(node.inputs, name)).length === 0}
            label={label}
            labelled={sockets.rows > 0 && y > HEADER_HEIGHT && !isResult}
          />
        </Fragment>
      );
    }),
  );
}
