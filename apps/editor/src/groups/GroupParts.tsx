import type { GraphNode } from '@meshwire/dataflow';
import { LogIn } from 'lucide-react';
import { styled } from 'styled-components';
import { GROUP_PICTURE } from '../canvas/geometry.js';
import { useTransform } from '../canvas/viewport.js';
import { IconButton } from '../ui/buttons.js';
import { SceneView } from '../windows/SceneView.js';
import { EnlargeButton } from '../windows/WindowBody.js';
import { enterGroup } from './actions.js';
import { windowWithin } from './address.js';

const Picture = styled.div`
  display: flex;
  flex: none;
  height: ${GROUP_PICTURE.height}px;
`;

interface GroupProps {
  id: string;
  node: GraphNode;
}

/** For the header of a group's card. */
export function GroupButtons({ id, node }: GroupProps) {
  const window = windowWithin(node);
  return (
    <>
      {window && <EnlargeButton id={`${id}/${window}`} />}
      <IconButton label="Enter the group" icon={LogIn} onClick={() => enterGroup(id)} />
    </>
  );
}

function LivePicture({ address }: { address: string }) {
  const zoom = useTransform(({ k }) => Math.ceil(k * 4) / 4);
  return (
    <Picture>
      <SceneView id={address} zoom={zoom} scale={0.6} />
    </Picture>
  );
}

/** The picture of the window that a group holds, if it holds one. */
export function GroupPicture({ id, node }: GroupProps) {
  const window = windowWithin(node);
  return window && <LivePicture address={`${id}/${window}`} />;
}
