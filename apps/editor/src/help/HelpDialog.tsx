import type { NodeDescription } from '@meshwire/dataflow';
import { Fragment, type KeyboardEvent, useState } from 'react';
import { styled } from 'styled-components';
import { addAfterSelection } from '../actions/nodes.js';
import { Controls, ListButton, Scroller } from '../library/list.js';
import { setHidden } from '../preferences/node-types.js';
import { PreferencesDialog } from '../preferences/PreferencesDialog.js';
import { useCatalogue } from '../state/graph.js';
import { usePreferences } from '../state/preferences.js';
import { PrimaryButton } from '../ui/buttons.js';
import { Dialog, DialogFooter } from '../ui/Dialog.js';
import { clamp } from '../ui/drag.js';
import { SearchInput } from '../ui/inputs.js';
import { CATEGORIES, lookOf } from '../ui/kinds.js';
import { Switch } from '../ui/Switch.js';
import { Faint, Heading, Hint, Line, Row } from '../ui/text.js';
import { NodeHelp } from './NodeHelp.js';
import { closeHelp, useHelpDialog } from './open.js';
import { searchHelp } from './reference.js';

const Column = styled.div`
  display: flex;
  flex-direction: column;
  min-width: 0;
`;

const ORDER = Object.keys(CATEGORIES);

function Footer({ description: { type } }: { description: NodeDescription }) {
  const isHidden = usePreferences(({ hiddenTypes }) => hiddenTypes.includes(type));
  const add = () => {
    closeHelp();
    addAfterSelection(type);
  };
  return (
    <DialogFooter>
      <Row as="label" style={{ gap: 8, margin: '0 auto 0 12px', color: 'var(--text-muted)' }}>
        <Switch label="Show in the palette and the search" on={!isHidden} onChange={(on) => setHidden(type, !on)} />
        Show in the palette and the search
      </Row>
      <PrimaryButton onClick={add}>Add to the graph</PrimaryButton>
    </DialogFooter>
  );
}

function HelpDialog({ start }: { start?: string }) {
  const [query, setQuery] = useState('');
  const [type, setType] = useState(start);
  const hidden = usePreferences(({ hiddenTypes }) => hiddenTypes);
  const isSearching = query.trim() !== '';
  const found = searchHelp([...useCatalogue().values()], query);
  if (!isSearching) found.sort((a, b) => ORDER.indexOf(a.category) - ORDER.indexOf(b.category));
  const shown = found.find((description) => description.type === type) ?? found.at(0);

  const onKeyDown = (event: KeyboardEvent) => {
    if (!shown || (event.key !== 'ArrowDown' && event.key !== 'ArrowUp')) return;
    event.preventDefault();
    setType(found[clamp(found.indexOf(shown) + (event.key === 'ArrowDown' ? 1 : -1), 0, found.length - 1)].type);
  };

  return (
    <Dialog title="Help" width={880} height={660} onClose={closeHelp}>
      <div style={{ display: 'flex', flex: 1, minHeight: 0 }}>
        <Column as="nav" aria-label="Node types" style={{ flex: '0 0 230px', borderRight: '1px solid var(--line)' }}>
          <Controls>
            <SearchInput
              autoFocus
              label="Search the help"
              value={query}
              onKeyDown={onKeyDown}
              onChange={({ target }) => {
                setQuery(target.value);
                setType(undefined);
              }}
            />
          </Controls>
          <Scroller>
            {found.map((description, index) => {
              const { icon: Icon, color, heading } = lookOf(description.category);
              const isShown = description === shown;
              return (
                <Fragment key={description.type}>
                  {!isSearching && description.category !== found[index - 1]?.category && (
                    <Heading style={{ padding: '10px 8px 3px' }}>{heading}</Heading>
                  )}
                  <ListButton
                    tabIndex={-1}
                    aria-current={isShown}
                    data-current={isShown}
                    ref={(button) => void (isShown && button?.scrollIntoView({ block: 'nearest' }))}
                    onClick={() => setType(description.type)}
                  >
                    <Icon style={{ color }} />
                    <Line>{description.title}</Line>
                    {hidden.includes(description.type) && <Faint>hidden</Faint>}
                  </ListButton>
                </Fragment>
              );
            })}
          </Scroller>
        </Column>
        <Column style={{ flex: 1 }}>
          {shown ? (
            <>
              <NodeHelp key={shown.type} description={shown} query={query} />
              <Footer description={shown} />
            </>
          ) : (
            <Hint>No node or setting mentions “{query}”.</Hint>
          )}
        </Column>
      </div>
    </Dialog>
  );
}

export function HelpDialogs() {
  const { open, type } = useHelpDialog();
  return open === 'help' ? <HelpDialog start={type} /> : open && <PreferencesDialog onClose={closeHelp} />;
}
