import { type GraphNode, listOf, own } from '@meshwire/dataflow';
import { styled } from 'styled-components';
import { labelOf } from '../ui/format.js';
import { socketColor } from '../ui/kinds.js';
import { HEADER_HEIGHT, type ShownSocket, type ShownSockets, type Side } from './geometry.js';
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

interface SocketProps {
  id: string;
  side: Side;
  socket: ShownSocket;
  empty: boolean;
  labelled: boolean;
}

function Socket({ id, side, socket: { name, type, many, y }, empty, labelled }: SocketProps) {
  const fits = useWireDraft(({ draft }) => (draft?.seeks === side ? draft.type === type : undefined));
  const title = `${labelOf(name)} ${side === 'inputs' ? 'input' : 'output'}`;
  return (
    <Target
      role="img"
      aria-label={title}
      title={title}
      data-socket={name}
      data-side={side}
      data-many={many}
      data-empty={empty}
      data-fits={fits}
      style={{ top: y, color: socketColor(type) }}
      onPointerDown={(event) => pressSocket({ node: id, side, name }, event)}
    >
      {labelled && <Label>{labelOf(name)}</Label>}
    </Target>
  );
}

export function NodeSockets({ id, node, sockets }: { id: string; node: GraphNode; sockets: ShownSockets }) {
  return (['inputs', 'outputs'] as const).map((side) =>
    sockets[side].map((socket) => (
      <Socket
        key={socket.name}
        id={id}
        side={side}
        socket={socket}
        empty={side === 'inputs' && listOf(own(node.inputs, socket.name)).length === 0}
        labelled={sockets.rows > 0 && socket.y > HEADER_HEIGHT}
      />
    )),
  );
}
