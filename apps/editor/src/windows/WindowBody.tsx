import type { GraphNode, NodeStatus } from '@meshwire/dataflow';
import { Maximize2, Minimize2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { styled } from 'styled-components';
import { enlarge, shrink } from '../actions/windows.js';
import { sizeOf } from '../canvas/geometry.js';
import { Grip } from '../canvas/Grip.js';
import { pressResizeGrip } from '../canvas/node-gestures.js';
import { NodeState } from '../canvas/NodeState.js';
import { usePlacement } from '../canvas/use-placement.js';
import { useTransform } from '../canvas/viewport.js';
import { useCatalogue } from '../state/graph.js';
import { useWorkspace } from '../state/workspace.js';
import { IconButton } from '../ui/buttons.js';
import { SceneView } from './SceneView.js';

/** In less room than this, legends and labels would crowd out the data. */
const NARROWEST_PICTURE = 440;

const Body = styled.div`
  display: flex;
  flex-direction: column;
`;

export function EnlargeButton({ id }: { id: string }) {
  const enlarged = useWorkspace((workspace) => workspace.enlarged.includes(id));
  return (
    <IconButton
      label={enlarged ? 'Close the enlarged window' : 'Enlarge'}
      icon={enlarged ? Minimize2 : Maximize2}
      onClick={() => (enlarged ? shrink(id) : enlarge(id))}
    />
  );
}

interface WindowBodyProps {
  id: string;
  node: GraphNode;
  status: NodeStatus | undefined;
  qualified: string;
  /** The node's header. */
  children: ReactNode;
}

/** The inside of a window's node: its live picture, at the size that the user gave it. */
export function WindowBody({ id, node, status, qualified, children }: WindowBodyProps) {
  const size = sizeOf(node, useCatalogue(), usePlacement(id));
  // In quarter steps, so that turning the wheel does not draw the picture again at every notch.
  const zoom = useTransform(({ k }) => Math.ceil(k * 4) / 4);
  return (
    <Body style={size}>
      {children}
      <SceneView id={id} zoom={zoom} scale={Math.min(1, size.width / NARROWEST_PICTURE)} />
      <div style={{ paddingRight: 8 }}>
        <NodeState status={status ?? { state: 'stale' }} qualified={qualified} />
      </div>
      <Grip title="Resize" data-resize onPointerDown={(event) => pressResizeGrip(id, event)} />
    </Body>
  );
}
