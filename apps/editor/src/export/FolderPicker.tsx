import { ArrowUp, Folder, FolderOpen, House } from 'lucide-react';
import { Popover } from 'radix-ui';
import { styled } from 'styled-components';
import { ListButton, Scroller } from '../library/list.js';
import { useFolder } from '../library/use-folder.js';
import { IconButton, OutlinedButton } from '../ui/buttons.js';
import { Callout } from '../ui/Callout.js';
import { floating } from '../ui/menu.js';
import { Hint, Line, Row } from '../ui/text.js';

const Content = styled(Popover.Content)`
  ${floating}
  display: flex;
  flex-direction: column;
  gap: 4px;
  width: 380px;
  height: 300px;
`;

function Folders({ onChoose }: { onChoose: (path: string) => void }) {
  const { listing, error, go } = useFolder();
  const folders = listing?.entries.filter(({ kind }) => kind === 'folder') ?? [];
  return (
    <>
      <Row>
        <IconButton
          label="Up one folder"
          icon={ArrowUp}
          disabled={!listing?.parent}
          onClick={() => go(listing?.parent)}
        />
        <Line title={listing?.path}>{listing?.path}</Line>
        <Popover.Close asChild>
          <OutlinedButton disabled={!listing} onClick={() => listing && onChoose(listing.path)}>
            Use this folder
          </OutlinedButton>
        </Popover.Close>
      </Row>
      {error && <Callout level="error">{error}</Callout>}
      <Scroller>
        {folders.map(({ name, path }) => (
          <ListButton key={path} onClick={({ detail }) => detail < 2 && go(path)}>
            <Folder />
            <Line>{name}</Line>
          </ListButton>
        ))}
        {listing && folders.length === 0 && <Hint>There are no folders in this one.</Hint>}
      </Scroller>
      <Row style={{ flexWrap: 'wrap', paddingTop: 4, borderTop: '1px solid var(--line)' }}>
        {listing?.places.map(({ name, path }) => (
          <ListButton key={path} title={path} style={{ width: 'auto' }} onClick={() => go(path)}>
            <House />
            <Line>{name}</Line>
          </ListButton>
        ))}
      </Row>
    </>
  );
}

/** Chooses a folder on the orchestrator's machine. */
export function FolderPicker({ onChoose }: { onChoose: (path: string) => void }) {
  return (
    <Popover.Root modal>
      <Popover.Trigger asChild>
        <IconButton label="Choose a folder" icon={FolderOpen} />
      </Popover.Trigger>
      <Popover.Portal>
        <Content aria-label="Folders" align="end" sideOffset={4} collisionPadding={8}>
          <Folders onChoose={onChoose} />
        </Content>
      </Popover.Portal>
    </Popover.Root>
  );
}
