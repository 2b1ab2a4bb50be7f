import { Popover } from 'radix-ui';
import { type KeyboardEvent, useId, useMemo, useState } from 'react';
import { flushSync } from 'react-dom';
import { styled } from 'styled-components';
import { type PickerItem, type PickerRequest, usePicker } from '../state/picker.js';
import { SearchInput } from './inputs.js';
import { floating, option } from './menu.js';
import { Faint, Hint, Line } from './text.js';

const MOST_SHOWN = 120;
const WIDTH = 360;

const Content = styled(Popover.Content)`
  ${floating}
  width: ${WIDTH}px;

  input:focus-visible {
    outline: none;
  }
`;

const List = styled.ul`
  max-height: 290px;
  margin-top: 4px;
  overflow-y: auto;
`;

const Item = styled.li`
  ${option}

  > ${Faint} {
    max-width: 45%;
    overflow: hidden;
    text-overflow: ellipsis;
  }
`;

/** Of a fixed height, so that the list does not jump as the mark moves. */
const Summary = styled.p`
  height: 44px;
  margin: 4px -4px -4px;
  padding: 6px 12px;
  overflow: hidden;
  border-top: 1px solid var(--line);
  color: var(--text-faint);
  font-size: var(--text-small);
  line-height: 17px;
`;

/** The focus moves before the choice runs, since the choice may take it elsewhere. */
function close(focus = usePicker.getState().opener): void {
  flushSync(() => usePicker.setState({ request: undefined }));
  if (focus instanceof HTMLElement) focus.focus({ preventScroll: true });
}

function choose(item: PickerItem): void {
  close();
  item.choose();
}

function OpenPicker({ title, find, at, next }: PickerRequest) {
  const listId = useId();
  const [{ query, marked }, setSearch] = useState({ query: '', marked: 0 });
  const items = useMemo(() => find(query).slice(0, MOST_SHOWN), [find, query]);
  const anchor = useMemo(() => {
    const point = at ? new DOMRect(at.clientX - 24, at.clientY - 16) : new DOMRect((innerWidth - WIDTH) / 2, 96);
    return { current: { getBoundingClientRect: () => point } };
  }, [at]);

  const onKeyDown = (event: KeyboardEvent) => {
    const { key } = event;
    const step = key === 'ArrowDown' ? 1 : key === 'ArrowUp' ? -1 : 0;
    if (event.nativeEvent.isComposing || (step === 0 && key !== 'Enter' && key !== 'Tab')) return;
    event.preventDefault();
    if (key === 'Tab') close(event.shiftKey ? undefined : next);
    else if (items.length === 0) return;
    else if (key === 'Enter') choose(items[marked]);
    else setSearch({ query, marked: (marked + step + items.length) % items.length });
  };

  return (
    <Popover.Root open onOpenChange={() => usePicker.setState({ request: undefined })}>
      <Popover.Anchor virtualRef={anchor} />
      <Popover.Portal>
        <Content
          aria-label={title}
          align="start"
          collisionPadding={8}
          onCloseAutoFocus={(event) => event.preventDefault()}
          onEscapeKeyDown={(event) => {
            event.preventDefault();
            close();
          }}
        >
          <SearchInput
            label={title}
            role="combobox"
            aria-expanded
            aria-controls={listId}
            aria-activedescendant={items.length > 0 ? `${listId}-${marked}` : undefined}
            value={query}
            onChange={({ target }) => setSearch({ query: target.value, marked: 0 })}
            onKeyDown={onKeyDown}
          />
          <List id={listId} role="listbox" aria-label="Choices" tabIndex={-1}>
            {items.map((item, index) => (
              <Item
                key={index}
                id={`${listId}-${index}`}
                role="option"
                aria-label={item.label}
                aria-description={item.hint}
                aria-selected={index === marked}
                data-highlighted={index === marked || undefined}
                ref={(element) => void (index === marked && element?.scrollIntoView({ block: 'nearest' }))}
                onPointerMove={({ movementX, movementY }) => {
                  if (index !== marked && (movementX || movementY)) setSearch({ query, marked: index });
                }}
                onClick={() => choose(item)}
              >
                {item.icon && <item.icon style={{ color: item.color ?? 'var(--text-muted)' }} />}
                <Line>{item.label}</Line>
                <Faint>{item.hint}</Faint>
              </Item>
            ))}
          </List>
          {items.length === 0 && (
            <Hint role="status">{query ? `Nothing here matches “${query}”.` : 'Nothing fits.'}</Hint>
          )}
          {items.some(({ summary }) => summary) && <Summary>{items[marked].summary}</Summary>}
        </Content>
      </Popover.Portal>
    </Popover.Root>
  );
}

/** Shows what `openPicker` asks for. */
export function Picker() {
  const { request, serial } = usePicker();
  return request && <OpenPicker key={serial} {...request} />;
}
