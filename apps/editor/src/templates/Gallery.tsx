import type { Template } from '@meshwire/dataflow';
import { Download, Ellipsis, Pencil, Trash2, Upload } from 'lucide-react';
import { useEffect, useRef, useState } from 'react';
import { styled } from 'styled-components';
import { CommandButton } from '../commands/CommandButton.js';
import { groupCommands } from '../commands/groups.js';
import { useDocument } from '../state/graph.js';
import { IconButton } from '../ui/buttons.js';
import { SearchInput } from '../ui/inputs.js';
import { Menu, MenuItem } from '../ui/menu.js';
import { Faint, Heading, Hint, Line, Row, Stack } from '../ui/text.js';
import { exportTemplate, importTemplate, loadTemplates } from './actions.js';
import { Picture } from './parts.js';
import { openDialog, useTemplates } from './store.js';

const Controls = styled(Row)`
  flex: none;
  gap: 0;
  padding: 8px 6px 2px 8px;

  > :first-child {
    flex: 1;
    margin-right: 4px;
  }
`;

const Scroller = styled.div`
  flex: 1;
  min-height: 0;
  padding: 0 4px 8px;
  overflow-y: auto;

  h3 {
    padding: 10px 6px 4px;
  }
  ul {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(min(100%, 230px), 1fr));
  }
`;

const Item = styled.li`
  position: relative;
  min-width: 0;

  > :first-child {
    display: flex;
    flex-direction: column;
    gap: 4px;
    width: 100%;
    height: 100%;
    padding: 6px 6px 8px;
    border-radius: var(--radius-large);
  }
  &:hover > :first-child {
    background: var(--hover);
  }
  > :last-child {
    position: absolute;
    top: 10px;
    right: 10px;
    background: var(--raised) !important;
    box-shadow: 0 0 0 1px var(--line);
    opacity: 0;
  }
  &:hover > :last-child,
  &:focus-within > :last-child,
  > [aria-expanded='true'] {
    opacity: 1;
  }
`;

const Description = styled.span`
  display: -webkit-box;
  overflow: hidden;
  color: var(--text-faint);
  font-size: var(--text-small);
  overflow-wrap: anywhere;
  -webkit-box-orient: vertical;
  -webkit-line-clamp: 3;
`;

function Card({ template }: { template: Template }) {
  const { name = '', description, template: facts } = template.document;
  return (
    <Item>
      <button type="button" aria-label={`Use ${name}`} onClick={() => openDialog({ kind: 'use', template })}>
        <Picture source={facts?.thumbnail} isGroup={facts?.group !== undefined} />
        <Row as="span" style={{ width: '100%', marginTop: 2, fontWeight: 600 }}>
          <Line>{name}</Line>
          {facts?.group !== undefined && <Faint>group</Faint>}
        </Row>
        <Description>{description}</Description>
      </button>
      <Menu trigger={<IconButton label={`More for ${name}`} tip="More" icon={Ellipsis} />}>
        <MenuItem onSelect={() => exportTemplate(template)}>
          <Download />
          Export
        </MenuItem>
        {!template.builtIn && (
          <>
            <MenuItem onSelect={() => openDialog({ kind: 'rename', template })}>
              <Pencil />
              Rename
            </MenuItem>
            <MenuItem onSelect={() => openDialog({ kind: 'delete', template })}>
              <Trash2 />
              Delete
            </MenuItem>
          </>
        )}
      </Menu>
    </Item>
  );
}

function ImportButton() {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <IconButton label="Import a template" icon={Upload} onClick={() => input.current?.click()} />
      <input
        ref={input}
        type="file"
        accept=".json"
        multiple
        hidden
        onChange={({ target }) => {
          for (const file of target.files ?? []) void importTemplate(file);
          target.value = '';
        }}
      />
    </>
  );
}

function matches({ document }: Template, search: string): boolean {
  const text = [document.name, document.description].join(' ').toLowerCase();
  return search
    .toLowerCase()
    .split(/\s+/)
    .every((word) => text.includes(word));
}

/** The saved templates and the built-in ones, in as many columns as fit. */
export function Gallery({ roomy }: { roomy?: boolean }) {
  const templates = useTemplates((state) => state.templates);
  const [search, setSearch] = useState('');
  useEffect(loadTemplates, []);
  // On the home page there is no graph to add a group to.
  const hasGraph = useDocument(({ id }) => id !== undefined);
  const usable = templates?.filter(({ document }) => hasGraph || document.template?.group === undefined);
  const found = usable?.filter((template) => matches(template, search));
  return (
    <Stack style={{ flex: roomy ? '0 1 80vh' : 1, minHeight: 0, padding: roomy ? '4px 6px 0' : 0 }}>
      <Controls>
        <SearchInput
          label="Search templates"
          autoFocus={roomy}
          placeholder="Search"
          value={search}
          onChange={({ target }) => setSearch(target.value)}
        />
        <CommandButton command={groupCommands.saveTemplate} />
        <ImportButton />
        {!roomy && <CommandButton command={groupCommands.templates} />}
      </Controls>
      <Scroller>
        {['Saved', 'Built in'].map((heading, index) => {
          const listed = found?.filter(({ builtIn }) => builtIn === index > 0) ?? [];
          return (
            listed.length > 0 && (
              <section key={heading} aria-label={`${heading} templates`}>
                <Heading>{heading}</Heading>
                <ul>
                  {listed.map((template) => (
                    <Card key={template.id} template={template} />
                  ))}
                </ul>
              </section>
            )
          );
        })}
        {found?.length === 0 && <Hint>No template matches “{search}”.</Hint>}
      </Scroller>
    </Stack>
  );
}
