import type { FileEntry } from '@meshwire/dataflow';
import { Database, Ellipsis, Info, Layers2, Plus, Replace, X } from 'lucide-react';
import { styled } from 'styled-components';
import { useShallow } from 'zustand/shallow';
import {
  closeData,
  databaseName,
  databasesOf,
  overlayData,
  pathOf,
  replaceData,
  showInformation,
} from '../actions/databases.js';
import { addDatabase, openEntry } from '../actions/files.js';
import { select } from '../actions/selection.js';
import { CommandButton } from '../commands/CommandButton.js';
import { commands } from '../commands/registry.js';
import { FileBrowser } from '../library/FileBrowser.js';
import { ListButton, ListEntry, RowActions, Scroller } from '../library/list.js';
import { shownGraph, useGraph } from '../state/graph.js';
import { useStatus } from '../state/statuses.js';
import { useWorkspace } from '../state/workspace.js';
import { IconButton } from '../ui/buttons.js';
import { counted } from '../ui/format.js';
import { Menu, MenuItem, MenuSeparator } from '../ui/menu.js';
import { Faint, Heading, Line, Row } from '../ui/text.js';
import { showFileDialog } from './file-dialog.js';

const USES = [
  { verb: 'Replace', icon: Replace, apply: replaceData },
  { verb: 'Overlay on', icon: Layers2, apply: overlayData },
];

function FileMenuItems({ path }: { path: string }) {
  const graph = shownGraph();
  const databases = databasesOf(graph);
  return (
    <>
      <MenuItem onSelect={() => showFileDialog({ kind: 'information', path })}>
        <Info />
        Information
      </MenuItem>
      {databases.length > 0 && <MenuSeparator />}
      {USES.flatMap(({ verb, icon: Icon, apply }) =>
        databases.map((id) => (
          <MenuItem key={verb + id} onSelect={() => apply(id, path)}>
            <Icon />
            <Line>
              {verb} {databaseName(graph, id)}
            </Line>
            {databases.length > 1 && <Faint>{id}</Faint>}
          </MenuItem>
        )),
      )}
    </>
  );
}

const fileActions = ({ kind, name, path }: FileEntry) =>
  kind !== 'graph' && (
    <>
      <IconButton
        label={`Add ${name} without a plot`}
        tip="Add just the database node"
        icon={Plus}
        onClick={() => addDatabase(path)}
      />
      <Menu trigger={<IconButton label={`More for ${name}`} tip="Information, replace, overlay" icon={Ellipsis} />}>
        <FileMenuItems path={path} />
      </Menu>
    </>
  );

function OpenDatabase({ id }: { id: string }) {
  const [name, path] = useGraph(useShallow((graph) => [databaseName(graph, id), pathOf(graph, id)]));
  const status = useStatus(id);
  const isSelected = useWorkspace(({ selection }) => selection.has(id));
  const states = status?.data?.states.length ?? 0;
  return (
    <ListEntry>
      <ListButton aria-label={`Select ${name}`} title={path} data-current={isSelected} onClick={() => select([id])}>
        <Database style={{ color: status?.state === 'failed' ? 'var(--danger)' : 'var(--teal)' }} />
        <Line>{name}</Line>
        {states > 1 && <Faint>{counted(states, 'state')}</Faint>}
      </ListButton>
      <RowActions>
        <IconButton
          label={`Information on ${name}`}
          tip="Information"
          icon={Info}
          disabled={!path}
          onClick={() => showInformation(id)}
        />
        <IconButton
          label={`Close ${name}`}
          tip="Close it, and remove its plots"
          icon={X}
          onClick={() => closeData(id)}
        />
      </RowActions>
    </ListEntry>
  );
}

const Shelf = styled.section`
  display: flex;
  flex: none;
  flex-direction: column;
  max-height: 30%;
  border-top: 1px solid var(--line);

  ${Scroller} {
    flex: 0 1 auto;
  }
`;

function OpenDatabases() {
  const ids = useGraph(useShallow(databasesOf));
  if (ids.length === 0) return null;
  return (
    <Shelf aria-label="Open databases">
      <Row style={{ justifyContent: 'space-between', padding: '4px 6px 2px 14px' }}>
        <Heading>Open</Heading>
        <CommandButton command={commands.reopen} />
      </Row>
      <Scroller as="ul">
        {ids.map((id) => (
          <OpenDatabase key={id} id={id} />
        ))}
      </Scroller>
    </Shelf>
  );
}

/** The files on disk, and below them those that the graph has open. */
export function FilesPanel() {
  return (
    <>
      <FileBrowser onOpen={(entry) => void openEntry(entry)} extra={fileActions} />
      <OpenDatabases />
    </>
  );
}
