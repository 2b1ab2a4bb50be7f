import type { NodeDescription } from '@meshwire/dataflow';
import { type KeyboardEvent, useState } from 'react';
import { addAfterSelection } from '../actions/nodes.js';
import { draggable } from '../canvas/dropped.js';
import { offeredTypes } from '../preferences/node-types.js';
import { usePreferences } from '../state/preferences.js';
import { Tip } from '../ui/buttons.js';
import { clamp } from '../ui/drag.js';
import { SearchInput } from '../ui/inputs.js';
import { CATEGORIES, lookOf } from '../ui/kinds.js';
import { Heading, Hint, Line } from '../ui/text.js';
import { Controls, ListButton, Scroller } from './list.js';
import { matchingNodes } from './matching.js';
import { NODE_SEARCH_ID } from './search-nodes.js';

function Entries({ entries, current }: { entries: NodeDescription[]; current?: number }) {
  return (
    <ul>
      {entries.map(({ type, title, summary, category }, index) => {
        const { icon: Icon, color } = lookOf(category);
        return (
          <li key={type}>
            <Tip text={summary} side="right">
              <ListButton
                data-current={index === current}
                ref={(button) => void (index === current && button?.scrollIntoView({ block: 'nearest' }))}
                onClick={() => addAfterSelection(type)}
                {...draggable('node', type)}
              >
                <Icon style={{ color }} />
                <Line>{title}</Line>
              </ListButton>
            </Tip>
            {index === current && <Hint style={{ padding: '3px 8px 6px 30px', textAlign: 'left' }}>{summary}</Hint>}
          </li>
        );
      })}
    </ul>
  );
}

export function Palette() {
  const [query, setQuery] = useState('');
  const [current, setCurrent] = useState(0);
  const found = matchingNodes(offeredTypes(usePreferences(({ hiddenTypes }) => hiddenTypes)), query);
  const searching = query.trim() !== '';

  const search = (text: string) => {
    setQuery(text);
    setCurrent(0);
  };
  const onKeyDown = (event: KeyboardEvent<HTMLInputElement>) => {
    const { key } = event;
    if (key === 'ArrowDown' || key === 'ArrowUp') {
      event.preventDefault();
      setCurrent(clamp(current + (key === 'ArrowDown' ? 1 : -1), 0, found.length - 1));
    } else if (key === 'Escape' || (key === 'Enter' && searching && found[current])) {
      if (key === 'Enter') addAfterSelection(found[current].type);
      search('');
      event.currentTarget.blur();
    }
  };

  return (
    <>
      <Controls>
        <SearchInput
          id={NODE_SEARCH_ID}
          label="Search nodes"
          value={query}
          onChange={({ target }) => search(target.value)}
          onKeyDown={onKeyDown}
        />
      </Controls>
      <Scroller>
        {searching ? (
          <Entries entries={found} current={current} />
        ) : (
          Object.entries(CATEGORIES).map(([category, { heading }]) => {
            const entries = found.filter((description) => description.category === category);
            return (
              entries.length > 0 && (
                <section key={category}>
                  <Heading style={{ padding: '10px 8px 3px' }}>{heading}</Heading>
                  <Entries entries={entries} />
                </section>
              )
            );
          })
        )}
        {found.length === 0 && <Hint>No node matches “{query}”.</Hint>}
      </Scroller>
    </>
  );
}
