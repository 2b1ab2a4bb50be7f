import { type Graph, own, qualifiedId, splitReference } from '@meshwire/dataflow';
import { Check, Copy } from 'lucide-react';
import { useMemo, useState } from 'react';
import { styled } from 'styled-components';
import { useShallow } from 'zustand/shallow';
import { nodeTitle, useGraph } from '../state/graph.js';
import { notify, notifyOf } from '../state/output.js';
import { useStatus } from '../state/statuses.js';
import { useWorkspace } from '../state/workspace.js';
import { Button } from '../ui/buttons.js';
import { counted } from '../ui/format.js';
import { Faint, Hint, Line, Row } from '../ui/text.js';
import { MOST_COPIED, type TableChoice, textOfRows, usePage } from './pages.js';
import { TableTools } from './TableTools.js';
import { type RowRange, ValueGrid } from './ValueGrid.js';

const Tools = styled(Row)`
  flex: none;
  flex-wrap: wrap;
  gap: 4px 10px;
  padding: 5px 6px 5px 12px;
  border-bottom: 1px solid var(--line);
`;

type Chosen = Omit<TableChoice, 'node'>;

interface TableProps {
  title: string;
  choice: TableChoice;
  onChoose: (change: Partial<Chosen>) => void;
}

function Table({ title, choice, onChoose }: TableProps) {
  const [wantedTop, setTop] = useState(0);
  const [range, select] = useState<RowRange>();
  const [copied, setCopied] = useState<string>();
  const { answer, isLoading } = usePage(choice, wantedTop);
  const page = answer?.page;
  if (!page) return <Hint role="status">{answer?.failure ?? 'Reading the values…'}</Hint>;

  const { total, centering } = page;
  // An edit may have left fewer rows.
  if (wantedTop > total) setTop(total);
  const selected = range && Math.max(...range) < total ? range : undefined;
  const [begin, end] = selected ? [Math.min(...selected), Math.max(...selected) + 1] : [0, total];
  const contents = JSON.stringify([choice, begin, end]);
  const copy = () => {
    if (end - begin > MOST_COPIED) {
      return notify(
        `Select at most ${counted(MOST_COPIED, 'row')} to copy: click the first, and Shift-click the last.`,
      );
    }
    textOfRows(choice, begin, end)
      .then((text) => navigator.clipboard.writeText(text))
      .then(() => setCopied(contents), notifyOf);
  };
  const choose = (change: Partial<Chosen>) => {
    onChoose({ centering, ...change });
    if (change.variables) return;
    setTop(0);
    select(undefined);
  };
  const jump = (row: number) => {
    setTop(Math.max(0, row - 2));
    select([row, row]);
  };

  return (
    <>
      <Tools>
        <Line style={{ flex: '0 1 auto', fontWeight: 600 }}>{title}</Line>
        <TableTools page={page} onChoose={choose} onJump={jump} />
        <Faint style={{ marginLeft: 'auto' }}>{counted(total, centering)}</Faint>
        <Button disabled={total === 0} onClick={copy} onBlur={() => setCopied(undefined)}>
          {copied === contents ? <Check /> : <Copy />}
          {copied === contents ? 'Copied' : 'Copy'} {selected ? counted(end - begin, 'row') : 'all'}
        </Button>
      </Tools>
      {total === 0 ? (
        <Hint>
          {page.domainCount > 1 ? 'This domain has' : 'There are'} no {centering}s.
        </Hint>
      ) : (
        <ValueGrid
          page={page}
          isLoading={isLoading}
          top={wantedTop}
          selected={selected}
          onScrollTo={setTop}
          onSelect={select}
          onCopy={copy}
        />
      )}
    </>
  );
}

function NodeValues({ id, node }: { id: string; node: string }) {
  const status = useStatus(id);
  const [chosen, setChosen] = useState<Chosen>({ domain: 0 });
  const choice = useMemo(() => ({ ...chosen, node }), [chosen, node]);
  const title = nodeTitle(id);
  if (!status) return <Hint>{title} has no values of its own.</Hint>;
  if (status.held) return <Hint>{title} waits for Apply.</Hint>;
  if (status.failure) return <Hint>{status.failure.message}</Hint>;
  return <Table title={title} choice={choice} onChoose={(change) => setChosen({ ...chosen, ...change })} />;
}

/** A group's values are those of its first output. */
function givingNode({ nodes }: Graph, id: string): string {
  const graph = own(nodes, id)?.graph;
  const output = Object.values(graph?.outputs ?? {}).at(0);
  return graph && output ? `${id}/${givingNode(graph, splitReference(output)[0])}` : id;
}

export function ValuesPanel() {
  const selection = useWorkspace((workspace) => workspace.selection);
  const scope = useWorkspace((workspace) => workspace.scope);
  const ids = useGraph(useShallow(({ nodes }) => [...selection].filter((id) => own(nodes, id))));
  const giver = useGraph((graph) => givingNode(graph, ids[0] ?? ''));
  if (ids.length !== 1) return <Hint>Select a database, an operator or a plot to read its values.</Hint>;
  const node = qualifiedId(scope, giver);
  return <NodeValues key={node} id={ids[0]} node={node} />;
}
