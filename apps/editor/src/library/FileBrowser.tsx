import type { FileEntry } from '@meshwire/dataflow';
import { ArrowUp, ChevronDown, Database, File, Folder, type LucideIcon, RotateCw, Workflow } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { styled } from 'styled-components';
import { draggable } from '../canvas/dropped.js';
import { Button, IconButton } from '../ui/buttons.js';
import { baseName, counted, formatBytes } from '../ui/format.js';
import { SearchInput, TextInput } from '../ui/inputs.js';
import { Menu, MenuItem } from '../ui/menu.js';
import { Faint, Hint, Line, Row } from '../ui/text.js';
import { Controls, ListButton, Scroller } from './list.js';
import { useFolder } from './use-folder.js';

const LOOKS: Record<FileEntry['kind'], [LucideIcon, color: string]> = {
  folder: [Folder, 'var(--text-muted)'],
  data: [Database, 'var(--teal)'],
  graph: [Workflow, 'var(--violet)'],
  other: [File, 'var(--text-faint)'],
};

/** A run's folder may hold tens of thousands of files. The filter finds the rest. */
const MOST_SHOWN = 500;

const Entry = styled.li`
  position: relative;
  display: flex;

  > button + button {
    position: absolute;
    right: 0;
    opacity: 0;
  }
  &:is(:hover, :has(:focus-visible)) > button + button {
    opacity: 1;
  }
  &:is(:hover, :has(:focus-visible)):has(button + button) ${Faint} {
    visibility: hidden;
  }
`;

const PathInput = styled(TextInput)`
  color: var(--text-muted);
  font-size: var(--text-small);
`;

interface FileBrowserProps {
  onOpen: (file: FileEntry) => void;
  /** A second button for a file's row. */
  extra?: (file: FileEntry) => ReactNode;
}

export function FileBrowser({ onOpen, extra }: FileBrowserProps) {
  const { listing, error, go } = useFolder();
  const [filter, setFilter] = useState('');
  const entries = listing?.entries.filter(({ name }) => name.toLowerCase().includes(filter.trim().toLowerCase())) ?? [];
  const enter = (path: string | undefined) => {
    setFilter('');
    go(path);
  };

  return (
    <>
      <Controls>
        <Row style={{ gap: 0 }}>
          <IconButton
            label="Up one folder"
            icon={ArrowUp}
            disabled={!listing?.parent}
            onClick={() => enter(listing?.parent)}
          />
          <Menu
            trigger={
              <Button
                aria-label="Places"
                style={{ flex: '0 1 auto', minWidth: 0, marginRight: 'auto', color: 'var(--text)' }}
              >
                <Line>{listing ? baseName(listing.path) : 'Places'}</Line>
                <ChevronDown />
              </Button>
            }
          >
            {listing?.places.map(({ name, path }) => (
              <MenuItem key={path} title={path} onSelect={() => enter(path)}>
                <Folder />
                <Line>{name}</Line>
              </MenuItem>
            ))}
          </Menu>
          <IconButton label="Read the folder again" icon={RotateCw} onClick={() => go(listing?.path)} />
        </Row>
        <PathInput aria-label="Folder" title={listing?.path} value={listing?.path ?? ''} onCommit={enter} />
        <SearchInput label="Filter files" value={filter} onChange={({ target }) => setFilter(target.value)} />
      </Controls>
      <Scroller>
        {error && (
          <Hint role="alert" style={{ padding: 8, color: 'var(--danger)', textAlign: 'left' }}>
            {error}
          </Hint>
        )}
        <ul aria-label="Files">
          {entries.slice(0, MOST_SHOWN).map((entry) => {
            const { name, path, kind, size } = entry;
            const [Icon, color] = LOOKS[kind];
            return (
              <Entry key={path}>
                <ListButton
                  aria-label={name}
                  title={name}
                  onClick={({ detail }) => {
                    // The second click of a double click would open the file twice, or whatever is there by then.
                    if (detail > 1) return;
                    if (kind === 'folder') enter(path);
                    else onOpen(entry);
                  }}
                  {...((kind === 'data' || kind === 'other') && draggable('path', path))}
                >
                  <Icon style={{ color }} />
                  <Line style={{ color: kind === 'other' ? 'var(--text-faint)' : undefined }}>{name}</Line>
                  {kind !== 'folder' && <Faint>{formatBytes(size)}</Faint>}
                </ListButton>
                {kind !== 'folder' && extra?.(entry)}
              </Entry>
            );
          })}
        </ul>
        {entries.length > MOST_SHOWN && (
          <Hint>{counted(entries.length - MOST_SHOWN, 'more file')}. Filter to find them.</Hint>
        )}
        {listing && entries.length === 0 && (
          <Hint>{filter ? `No file matches “${filter}”.` : 'This folder is empty.'}</Hint>
        )}
      </Scroller>
    </>
  );
}
