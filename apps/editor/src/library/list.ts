import { styled } from 'styled-components';
import { Stack } from '../ui/text.js';

export const Controls = styled(Stack)`
  flex: none;
  gap: 6px;
  padding: 8px 8px 6px;
`;

export const Scroller = styled.div`
  flex: 1;
  min-height: 0;
  padding: 0 6px 8px;
  overflow-y: auto;
`;

export const ListButton = styled.button.attrs({ type: 'button' })`
  display: flex;
  align-items: center;
  gap: 8px;
  width: 100%;
  min-width: 0;
  height: var(--control);
  padding: 0 8px;
  border-radius: var(--radius);

  &:hover {
    background: var(--hover);
  }
  &[data-current='true'] {
    background: var(--accent-soft);
  }
`;

/** Buttons that lie over the end of a `ListEntry` while it is pointed at. */
export const RowActions = styled.div`
  position: absolute;
  right: 0;
  display: flex;
  border-radius: var(--radius);
  background: linear-gradient(var(--hover) 0 0), var(--panel);
  opacity: 0;
`;

export const ListEntry = styled.li`
  position: relative;
  display: flex;
  border-radius: var(--radius);

  &:is(:hover, :has(:focus-visible), :has([aria-expanded='true'])) {
    background: var(--hover);

    ${RowActions} {
      opacity: 1;
    }
    ${ListButton}:not([data-current='true']) {
      background: none;
    }
  }
`;
