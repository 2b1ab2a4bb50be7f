import type { FileEntry } from '@meshwire/dataflow';
import { Database, File, Folder, Layers, type LucideIcon, Workflow } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { draggable } from '../canvas/dropped.js';
import { rememberFolder } from '../state/browsing.js';
import { usePreferences } from '../state/preferences.js';
import { counted, formatBytes } from '../ui/format.js';
import { SearchInput } from '../ui/inputs.js';
import { Faint, Hint, Line } from '../ui/text.js';
import { FolderBar } from './FolderBar.js';
import { Controls, ListButton, ListEntry, RowActions, Scroller } from './list.js';
import { useFolder } from './use-folder.js';

const LOOKS: Record<FileEntry['kind'], [LucideIcon, color: string]> = {
  folder: [Folder, 'var(--text-muted)'],
  data: [Database, 'var(--teal)'],
  graph: [Workflow, 'var(--violet)'],
  other: [File, 'var(--text-faint)'],
};

const FILTER_HELP = '* is anything, ? one character and # one digit. Spaces part several filters.';

interface FileBrowserProps {
  onOpen: (file: FileEntry) => void;
  /** More buttons for a file's row. */
  extra?: (file: FileEntry) => ReactNode;
  /** The folder to start in. Left out, the one last browsed. */
  start?: string;
  /** The only files that it lists, as a pattern. The user then has no filter. */
  only?: string;
  onFolder?: (path: string) => void;
}

export function FileBrowser({ onOpen, extra, start, only, onFolder }: FileBrowserProps) {
  const [filter, setFilter] = useState('');
  const series = usePreferences(({ groupSeries }) => groupSeries);
  const { listing, error, go } = useFolder({ filter: only ?? filter.trim(), series }, start);
  const folder = listing?.path;
  useEffect(() => void (folder && onFolder?.(folder)), [folder, onFolder]);

  const enter = (path: string | undefined) => {
    // A pattern is for the files of any folder, where a word was a search of this one.
    if (!/[*?#]/.test(filter)) setFilter('');
    go(path);
  };

  return (
    <>
      <Controls>
        <FolderBar listing={listing} listsData={!only} onGo={enter} />
        {!only && (
          <SearchInput
            label="Filter files"
            placeholder="Filter: name, *.vtu, run##*"
            title={FILTER_HELP}
            value={filter}
            onChange={({ target }) => setFilter(target.value)}
          />
        )}
      </Controls>
      <Scroller>
        {error && (
          <Hint role="alert" style={{ padding: 8, color: 'var(--danger)', textAlign: 'left' }}>
            {error}
          </Hint>
        )}
        <ul aria-label="Files">
          {listing?.entries.map((entry) => {
            const { name, path, kind, size = 0, count } = entry;
            const [Icon, color] = count ? [Layers, LOOKS.data[1]] : LOOKS[kind];
            const actions = kind !== 'folder' && extra?.(entry);
            const remember = () => kind !== 'folder' && rememberFolder(listing.path);
            return (
              <ListEntry key={path} onClickCapture={remember} onDragEnd={remember}>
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
                  {kind !== 'folder' && <Faint>{count ? counted(count, 'file') : formatBytes(size)}</Faint>}
                </ListButton>
                {actions && <RowActions>{actions}</RowActions>}
              </ListEntry>
            );
          })}
        </ul>
        {listing && listing.omitted > 0 && <Hint>{counted(listing.omitted, 'more file')}. Filter to find them.</Hint>}
        {listing?.entries.length === 0 && (
          <Hint>{(only ?? filter) ? `No file here matches “${only ?? filter}”.` : 'This folder is empty.'}</Hint>
        )}
      </Scroller>
    </>
  );
}
