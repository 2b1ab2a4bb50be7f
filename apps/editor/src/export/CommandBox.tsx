import { formatDocument, GRAPH_EXTENSION, mapPaths } from '@meshwire/dataflow';
import { Check, Copy, FileDown } from 'lucide-react';
import { useState } from 'react';
import { styled } from 'styled-components';
import { documentStore, useCatalogue } from '../state/graph.js';
import { notifyOf } from '../state/output.js';
import { IconButton } from '../ui/buttons.js';
import { Row } from '../ui/text.js';

const Code = styled.code`
  flex: 1;
  min-width: 0;
  padding: 5px 8px;
  border-radius: var(--radius);
  background: var(--field);
  font-family: ui-monospace, monospace;
  font-size: var(--text-small);
  white-space: pre-wrap;
  overflow-wrap: anywhere;
  user-select: all;
`;

/** With whole paths, so that the command finds the data wherever the file lands. */
function downloadGraph(name: string): void {
  const { document: graph, directory } = documentStore.state.getState();
  const catalogue = useCatalogue.getState();
  const whole = mapPaths(graph, catalogue, (path) => (/^([a-z]:)?[\\/]/i.test(path) ? path : `${directory}/${path}`));
  const href = URL.createObjectURL(new Blob([formatDocument(whole, catalogue)], { type: 'application/json' }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  URL.revokeObjectURL(href);
}

/** The command that makes the same thing, and the graph file that it reads. */
export function CommandBox({ name, commandFor }: { name: string; commandFor: (graphFile: string) => string }) {
  const file = name + GRAPH_EXTENSION;
  const command = commandFor(file);
  const [copied, setCopied] = useState<string>();
  return (
    <Row style={{ alignItems: 'start' }}>
      <Code>{command}</Code>
      <IconButton
        label="Copy the command"
        icon={copied === command ? Check : Copy}
        onClick={() => void navigator.clipboard.writeText(command).then(() => setCopied(command), notifyOf)}
      />
      <IconButton label="Download the graph file that it reads" icon={FileDown} onClick={() => downloadGraph(file)} />
    </Row>
  );
}
