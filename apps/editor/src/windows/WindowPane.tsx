import { titleOf } from '@meshwire/dataflow';
import { Columns2, Focus, Rows2, Settings2, X } from 'lucide-react';
import { styled } from 'styled-components';
import { select } from '../actions/selection.js';
import { resetView, shrink } from '../actions/windows.js';
import { SaveImageButton } from '../images/SaveImageButton.js';
import { useCatalogue, useNode } from '../state/graph.js';
import { usePreferences } from '../state/preferences.js';
import { IconButton } from '../ui/buttons.js';
import { lookOf } from '../ui/kinds.js';
import { Line, PanelHeader, Row } from '../ui/text.js';
import { SceneView } from './SceneView.js';

const Tiles = styled.section`
  display: grid;
  flex: none;
  grid-auto-rows: minmax(0, 1fr);
  gap: 1px;
  background: var(--line);
`;

const Tile = styled.div`
  display: flex;
  flex-direction: column;
  min-width: 0;
  background: var(--panel);
`;

function EnlargedWindow({ id, beside }: { id: string; beside: boolean }) {
  const node = useNode(id);
  const catalogue = useCatalogue();
  const { icon: Icon, color } = lookOf('window');
  return (
    <Tile>
      <PanelHeader>
        <Icon style={{ color }} />
        <Line>{node && titleOf(node, catalogue)}</Line>
        <Row style={{ gap: 0 }}>
          <IconButton label="Reset the view" icon={Focus} onClick={() => resetView(id)} />
          <SaveImageButton id={id} />
          <IconButton label="Window settings" icon={Settings2} onClick={() => select([id])} />
          <IconButton
            label={beside ? 'Put above the graph' : 'Put beside the graph'}
            icon={beside ? Rows2 : Columns2}
            onClick={() => usePreferences.setState({ paneSide: beside ? 'above' : 'beside' })}
          />
          <IconButton label="Close" icon={X} onClick={() => shrink(id)} />
        </Row>
      </PanelHeader>
      <SceneView id={id} />
    </Tile>
  );
}

export function WindowPane({ ids, beside }: { ids: readonly string[]; beside: boolean }) {
  const share = usePreferences(({ paneShare }) => paneShare);
  const columns = `repeat(${Math.ceil(Math.sqrt(ids.length))}, minmax(0, 1fr))`;
  return (
    <Tiles
      aria-label="Enlarged windows"
      style={{ [beside ? 'width' : 'height']: `${share * 100}%`, gridTemplateColumns: columns }}
    >
      {ids.map((id) => (
        <EnlargedWindow key={id} id={id} beside={beside} />
      ))}
    </Tiles>
  );
}
