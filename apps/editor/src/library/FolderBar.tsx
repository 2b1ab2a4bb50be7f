import type { FolderListing } from '@meshwire/dataflow';
import { ArrowUp, ChevronDown, Folder, History, Layers } from 'lucide-react';
import { styled } from 'styled-components';
import { usePreferences } from '../state/preferences.js';
import { Button, IconButton } from '../ui/buttons.js';
import { baseName, folderOf } from '../ui/format.js';
import { TextInput } from '../ui/inputs.js';
import { Menu, MenuItem, MenuSeparator } from '../ui/menu.js';
import { Faint, Line, Row } from '../ui/text.js';

const PathInput = styled(TextInput)`
  color: var(--text-muted);
  font-size: var(--text-small);
`;

const Trigger = styled(Button)`
  flex: 0 1 auto;
  min-width: 0;
  margin-right: auto;
  color: var(--text);
`;

const Parent = styled(Faint)`
  max-width: 120px;
  overflow: hidden;
  text-overflow: ellipsis;
`;

interface FolderBarProps {
  listing?: FolderListing;
  /** Whether data is listed, so that there may be series to group. */
  listsData: boolean;
  onGo: (path: string | undefined) => void;
}

/** The ways to another folder: up, a root, a recent one, or a typed path. */
export function FolderBar({ listing, listsData, onGo }: FolderBarProps) {
  const { recentFolders: recent, groupSeries } = usePreferences();
  const places = listing?.places ?? [];
  const others = recent.filter((folder) => !places.some(({ path }) => path === folder));
  const goTo = (text: string) =>
    onGo(listing && text && !/^([~\\/]|\w:)/.test(text) ? `${listing.path}/${text}` : text);
  return (
    <>
      <Row style={{ gap: 0 }}>
        <IconButton
          label="Up one folder"
          icon={ArrowUp}
          disabled={!listing?.parent}
          onClick={() => onGo(listing?.parent)}
        />
        <Menu
          trigger={
            <Trigger aria-label="Places">
              <Line>{listing ? baseName(listing.path) : 'Places'}</Line>
              <ChevronDown />
            </Trigger>
          }
        >
          {places.map(({ name, path }) => (
            <MenuItem key={path} title={path} onSelect={() => onGo(path)}>
              <Folder />
              <Line>{name}</Line>
            </MenuItem>
          ))}
          {others.length > 0 && <MenuSeparator />}
          {others.map((path) => (
            <MenuItem key={path} title={path} onSelect={() => onGo(path)}>
              <History />
              <Line>{baseName(path)}</Line>
              <Parent>in {baseName(folderOf(path))}</Parent>
            </MenuItem>
          ))}
        </Menu>
        {listsData && (
          <IconButton
            label="Group series"
            tip="List numbered files as one time series"
            icon={Layers}
            aria-pressed={groupSeries}
            onClick={() => usePreferences.setState({ groupSeries: !groupSeries })}
          />
        )}
      </Row>
      <PathInput aria-label="Folder" title={listing?.path} value={listing?.path ?? ''} onCommit={goTo} />
    </>
  );
}
