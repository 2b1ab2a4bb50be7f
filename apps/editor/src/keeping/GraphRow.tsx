import type { GraphOverview } from '@meshwire/dataflow';
import { CirclePause, Copy, Pencil, Trash2, Undo2, Workflow } from 'lucide-react';
import { useState } from 'react';
import { styled } from 'styled-components';
import { graphAddress } from '../server/connection.js';
import { changeGraph, copyGraph, eraseGraph } from '../server/files-api.js';
import { outbox } from '../state/graph.js';
import { IconButton, OutlinedButton } from '../ui/buttons.js';
import { baseName, counted, formatMoment } from '../ui/format.js';
import { TextInput } from '../ui/inputs.js';
import { Faint, Line, Row, Stack } from '../ui/text.js';
import { EraseButton } from './EraseButton.js';

const Item = styled.li`
  position: relative;
  display: flex;
  align-items: center;
  gap: 12px;
  height: 58px;
  padding: 0 12px;

  & + & {
    border-top: 1px solid var(--line);
  }
  &:has(a):hover {
    background: var(--hover);
  }
  :is(button, input) {
    position: relative;
  }
`;

const Badge = styled.span`
  display: grid;
  flex: none;
  place-items: center;
  width: 32px;
  height: 32px;
  border-radius: var(--radius-large);
  background: color-mix(in srgb, currentColor 12%, transparent);
`;

const Name = styled(Line)`
  flex: none;
  color: inherit;
  font-size: var(--text-title);
  font-weight: 600;
  text-decoration: none;

  &[href]::after {
    content: '';
    position: absolute;
    inset: 0;
  }
`;

const Details = styled(Faint)`
  overflow: hidden;
  text-overflow: ellipsis;
`;

interface GraphRowProps {
  graph: GraphOverview;
  /** Takes a change that is on its way. */
  after: (change: Promise<unknown>) => void;
  onDelete: () => void;
}

export function GraphRow({ graph, after, onDelete }: GraphRowProps) {
  const { id, name, changed, deleted, nodeCount, paths, file } = graph;
  const [isRenaming, setRenaming] = useState(false);
  const waiting = outbox.waiting(id).length;
  const details = [counted(nodeCount, 'node'), paths.map(baseName).join(', '), file];
  return (
    <Item aria-label={name}>
      <Badge style={{ color: deleted ? 'var(--slate)' : 'var(--violet)' }}>
        <Workflow />
      </Badge>
      <Stack style={{ flex: 1, gap: 1 }} onBlur={() => setRenaming(false)}>
        {isRenaming ? (
          <TextInput
            autoFocus
            aria-label="Graph name"
            value={name}
            onFocus={({ target }) => target.select()}
            onCommit={(text) => after(changeGraph(id, { name: text }))}
          />
        ) : deleted ? (
          <Name>{name}</Name>
        ) : (
          <Name as="a" href={graphAddress(id)}>
            {name}
          </Name>
        )}
        <Details>{details.filter(Boolean).join(' · ')}</Details>
      </Stack>
      {waiting > 0 && <Faint style={{ color: 'var(--warning)' }}>Open it to store {counted(waiting, 'edit')}</Faint>}
      <Faint>{formatMoment(deleted ?? changed)}</Faint>
      {deleted ? (
        <Row>
          <OutlinedButton aria-label={`Restore ${name}`} onClick={() => after(changeGraph(id, { deleted: false }))}>
            <Undo2 />
            Restore
          </OutlinedButton>
          <EraseButton name={name} onErase={() => after(eraseGraph(id))} />
        </Row>
      ) : (
        <Row style={{ gap: 0 }}>
          <IconButton
            label={`Open ${name} without running it`}
            tip="Open without running"
            icon={CirclePause}
            onClick={() => location.assign(graphAddress(id, true))}
          />
          <IconButton label={`Rename ${name}`} tip="Rename" icon={Pencil} onClick={() => setRenaming(true)} />
          <IconButton label={`Duplicate ${name}`} tip="Duplicate" icon={Copy} onClick={() => after(copyGraph(id))} />
          <IconButton label={`Delete ${name}`} tip="Delete" icon={Trash2} onClick={onDelete} />
        </Row>
      )}
    </Item>
  );
}
