import { type GraphNode, GROUP_TYPE } from '@meshwire/dataflow';
import { Eye, EyeOff } from 'lucide-react';
import { renameNode, toggleBypass } from '../actions/nodes.js';
import { useCanvas } from '../state/canvas.js';
import { useCatalogue } from '../state/graph.js';
import { Button } from '../ui/buttons.js';
import { Line } from '../ui/text.js';
import { InlineText } from './InlineText.js';

/** A node's name, which a double-click changes, and a plot's eye. */
export function NodeTitle({ id, node, title }: { id: string; node: GraphNode; title: string }) {
  const isTyping = useCanvas(({ typing }) => typing?.node === id);
  const isPlot = useCatalogue((catalogue) => catalogue.get(node.type)?.category === 'plot');
  if (isTyping) return <InlineText label="Name of the node" text={title} onCommit={(text) => renameNode(id, text)} />;
  const action = `${node.bypass ? 'Show' : 'Hide'} ${title}`;
  return (
    <>
      <Line onDoubleClick={() => node.type !== GROUP_TYPE && useCanvas.setState({ typing: { node: id } })}>
        {title}
      </Line>
      {isPlot && (
        <Button
          aria-label={action}
          title={action}
          tabIndex={-1}
          style={{ height: 22, marginRight: 6, padding: '0 4px' }}
          onMouseDown={(event) => event.preventDefault()}
          onClick={() => toggleBypass([id])}
        >
          {node.bypass ? <EyeOff /> : <Eye />}
        </Button>
      )}
    </>
  );
}
