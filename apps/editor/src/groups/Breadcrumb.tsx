import { graphAt, own, titleOf } from '@meshwire/dataflow';
import { ChevronRight } from 'lucide-react';
import { Fragment } from 'react';
import { styled } from 'styled-components';
import { useShallow } from 'zustand/shallow';
import { UNTITLED } from '../actions/graphs.js';
import { useCatalogue, useDocument } from '../state/graph.js';
import { useWorkspace } from '../state/workspace.js';
import { Button } from '../ui/buttons.js';
import { Line, Row } from '../ui/text.js';
import { leaveGroup } from './actions.js';

const Trail = styled(Row)`
  position: absolute;
  top: 8px;
  left: 8px;
  gap: 0;
  max-width: calc(100% - 16px);
  padding: 2px;
  border-radius: var(--radius-large);
  background: var(--panel);
  box-shadow: 0 0 0 1px var(--line);

  > svg {
    color: var(--text-faint);
  }
  > button {
    flex: 0 1 auto;
    min-width: 0;
    max-width: 220px;
  }
  > [aria-current] {
    color: var(--text);
    font-weight: 600;
  }
`;

/** The way out of the groups that have been entered. */
export function Breadcrumb() {
  const scope = useWorkspace((workspace) => workspace.scope);
  const catalogue = useCatalogue();
  const titles = useDocument(
    useShallow(({ document }) => [
      document.name ?? UNTITLED,
      ...scope.map((id, depth) =>
        titleOf(own(graphAt(document, scope.slice(0, depth))?.nodes, id) ?? { type: id }, catalogue),
      ),
    ]),
  );
  if (scope.length === 0) return null;
  return (
    <Trail as="nav" aria-label="Groups">
      {titles.map((title, depth) => (
        <Fragment key={depth}>
          {depth > 0 && <ChevronRight />}
          <Button aria-current={depth === scope.length ? 'location' : undefined} onClick={() => leaveGroup(depth)}>
            <Line>{title}</Line>
          </Button>
        </Fragment>
      ))}
    </Trail>
  );
}
