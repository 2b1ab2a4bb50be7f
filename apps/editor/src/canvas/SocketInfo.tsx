import { brief, type DataSummary, getAt, own } from '@meshwire/dataflow';
import { createPortal } from 'react-dom';
import { styled } from 'styled-components';
import { create } from 'zustand';
import { liveValue } from '../actions/values.js';
import { referenceIn } from '../inspector/schemas.js';
import { shownGraph } from '../state/graph.js';
import { useStatuses } from '../state/statuses.js';
import { counted, formatValue } from '../ui/format.js';
import { floating } from '../ui/menu.js';
import { Faint, Line, Row, Stack } from '../ui/text.js';
import { dataFrom, dataInto } from './data-flow.js';
import type { ShownSocket, Side } from './geometry.js';
import { paramPathOf } from './graph-wires.js';

interface Hover {
  node: string;
  side: Side;
  socket: ShownSocket;
  title: string;
  element: Element;
}

/** One card serves every socket, as a large graph has a thousand. */
export const useHoveredSocket = create<{ hover?: Hover }>(() => ({}));

const WIDTH = 232;
const MOST_VARIABLES = 10;

const Card = styled(Stack)`
  ${floating}
  position: fixed;
  gap: 3px;
  width: ${WIDTH}px;
  padding: 8px 10px;
  font-variant-numeric: tabular-nums;
  overflow-wrap: anywhere;
  pointer-events: none;
  animation: appear 80ms 120ms backwards;

  @keyframes appear {
    from {
      opacity: 0;
    }
  }
  hr {
    margin: 3px -10px;
    border: 0;
    border-top: 1px solid var(--line);
  }
`;

function DataFacts({ data: { zones, domainCount, spatialDimension, bounds, variables } }: { data: DataSummary }) {
  return (
    <>
      <span>{[`${spatialDimension}D`, counted(zones, 'zone'), counted(domainCount, 'domain')].join(' · ')}</span>
      {bounds?.min.slice(0, spatialDimension).map((least, axis) => (
        <Row key={axis}>
          <Faint style={{ width: 12 }}>{'XYZ'[axis]}</Faint> {brief(least)} to {brief(bounds.max[axis])}
        </Row>
      ))}
      {variables.length > 0 && <hr />}
      {variables.slice(0, MOST_VARIABLES).map(({ name, kind, centering }) => (
        <Row key={name}>
          <Line>{name}</Line>
          <Faint>
            {centering} {kind}
          </Faint>
        </Row>
      ))}
      {variables.length > MOST_VARIABLES && <Faint>and {variables.length - MOST_VARIABLES} more</Faint>}
    </>
  );
}

function Contents({ node, side, socket: { name, type } }: Hover) {
  useStatuses();
  if (type === 'value') {
    const path = side === 'inputs' ? paramPathOf(name) : undefined;
    const from = path ? referenceIn(getAt(own(shownGraph().nodes, node)?.params, path))?.name : `${node}.${name}`;
    const value = liveValue(from ?? '');
    return value === undefined ? <Faint>No value yet</Faint> : <span>{formatValue(value, String)}</span>;
  }
  if (type !== 'data' && type !== 'plot') return null;
  const data = side === 'inputs' ? dataInto(node, name) : dataFrom(node);
  return data ? <DataFacts data={data} /> : <Faint>No data here yet</Faint>;
}

/** What is on the socket under the pointer. */
export function SocketInfo() {
  const { hover } = useHoveredSocket();
  if (!hover?.element.isConnected) return null;
  const { left, right, top, bottom } = hover.element.getBoundingClientRect();
  const place = {
    left: Math.max(8, Math.min(hover.side === 'inputs' ? left - WIDTH : right, innerWidth - WIDTH - 8)),
    ...(top > innerHeight / 2 ? { bottom: innerHeight - top + 4 } : { top: bottom + 4 }),
  };
  return createPortal(
    <Card role="tooltip" style={place}>
      <strong style={{ fontWeight: 600 }}>{hover.title}</strong>
      <Contents {...hover} />
    </Card>,
    document.body,
  );
}
