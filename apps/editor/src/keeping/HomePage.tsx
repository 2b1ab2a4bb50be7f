import { catalogueOf, type GraphOverview } from '@meshwire/dataflow';
import { FilePlus2, FolderOpen, LayoutTemplate } from 'lucide-react';
import { Tooltip } from 'radix-ui';
import { useState } from 'react';
import { styled } from 'styled-components';
import { startGraph } from '../actions/graphs.js';
import { DesktopDrop } from '../files/DesktopDrop.js';
import { showFileDialog } from '../files/file-dialog.js';
import { FileDialogs } from '../files/FileDialogs.js';
import { fetchCatalogue } from '../server/api.js';
import { changeGraph, fetchOverview } from '../server/files-api.js';
import { Notice } from '../shell/Output.js';
import { useCatalogue } from '../state/graph.js';
import { inform, notifyOf } from '../state/output.js';
import { openDialog } from '../templates/store.js';
import { TemplateDialogs } from '../templates/TemplateDialogs.js';
import { Button, OutlinedButton, PrimaryButton } from '../ui/buttons.js';
import { SearchInput } from '../ui/inputs.js';
import logo from '../ui/logo.svg';
import { Faint, Hint, Line, Row, Stack } from '../ui/text.js';
import { GraphRow } from './GraphRow.js';
import { useFetched } from './use-fetched.js';

const Page = styled.main`
  height: 100%;
  padding: 64px 24px;
  overflow-y: auto;
  background: var(--canvas);
`;

const Column = styled(Stack)`
  gap: 12px;
  max-width: 820px;
  margin: 0 auto;

  [role='searchbox'] {
    width: 260px;
    background: var(--raised);
    box-shadow: inset 0 0 0 1px var(--line);
  }
`;

const Card = styled.div`
  overflow: hidden;
  border-radius: var(--radius-large);
  background: var(--raised);
  box-shadow: 0 0 0 1px var(--line);
`;

function matching(graphs: GraphOverview[], search: string): GraphOverview[] {
  const words = search.toLowerCase().split(/\s+/);
  return graphs.filter(({ name, paths, file }) => {
    const text = [name, file, ...paths].join('\n').toLowerCase();
    return words.every((word) => text.includes(word));
  });
}

async function showTemplates(): Promise<void> {
  useCatalogue.setState(catalogueOf(await fetchCatalogue()), true);
  openDialog({ kind: 'gallery' });
}

const EMPTY = {
  kept: 'No graphs yet. Start a new one, or drop a data file here.',
  deleted: 'Deleted graphs wait here until you restore or erase them.',
};

/** All stored graphs. */
export function HomePage() {
  const [graphs, after] = useFetched(fetchOverview);
  const [search, setSearch] = useState('');
  const [view, setView] = useState<keyof typeof EMPTY>('kept');
  const found = matching(graphs ?? [], search);
  const lists = { kept: found.filter(({ deleted }) => !deleted), deleted: found.filter(({ deleted }) => deleted) };
  const remove = async ({ id, name }: GraphOverview) => {
    await changeGraph(id, { deleted: true });
    inform(`Moved “${name}” to Deleted, where you can restore it.`);
  };
  return (
    <Tooltip.Provider delayDuration={500} disableHoverableContent>
      <Page>
        <Column>
          <Row style={{ gap: 8, marginBottom: 20 }}>
            <img src={logo} alt="" width={28} height={28} />
            <Line as="h1" style={{ fontSize: 20, fontWeight: 600 }}>
              Meshwire
            </Line>
            <OutlinedButton onClick={() => showFileDialog({ kind: 'open' })}>
              <FolderOpen />
              Open a graph file…
            </OutlinedButton>
            <OutlinedButton onClick={() => void showTemplates().catch(notifyOf)}>
              <LayoutTemplate />
              Templates
            </OutlinedButton>
            <PrimaryButton onClick={() => startGraph()}>
              <FilePlus2 />
              New graph
            </PrimaryButton>
          </Row>
          <Row>
            <Button aria-pressed={view === 'kept'} onClick={() => setView('kept')}>
              Graphs <Faint>{lists.kept.length}</Faint>
            </Button>
            <Button aria-pressed={view === 'deleted'} onClick={() => setView('deleted')}>
              Deleted <Faint>{lists.deleted.length}</Faint>
            </Button>
            <Line />
            <SearchInput
              autoFocus
              label="Search graphs and their files"
              value={search}
              onChange={({ target }) => setSearch(target.value)}
            />
          </Row>
          <Card>
            <ul aria-label="Graphs">
              {lists[view].map((graph) => (
                <GraphRow key={graph.id} graph={graph} after={after} onDelete={() => after(remove(graph))} />
              ))}
            </ul>
            {lists[view].length === 0 && (
              <Hint style={{ padding: 48 }}>
                {!graphs ? 'Loading…' : search ? `No graph matches “${search}”.` : EMPTY[view]}
              </Hint>
            )}
          </Card>
        </Column>
      </Page>
      <FileDialogs />
      <TemplateDialogs />
      <DesktopDrop />
      <Notice />
    </Tooltip.Provider>
  );
}
