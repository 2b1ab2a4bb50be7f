import { styled } from 'styled-components';

/** A name on the left, and its lane. */
export const LaneRow = styled.div`
  display: grid;
  grid-template-columns: var(--names) minmax(0, 1fr);
  height: 24px;

  &[data-active='true'] > * {
    background: var(--hover);
  }
`;

export const Name = styled.div`
  display: flex;
  align-items: center;
  gap: 6px;
  min-width: 0;
  padding: 0 4px 0 12px;
  border-right: 1px solid var(--line);
`;

export const Lane = styled.div.attrs<{ 'data-lane'?: boolean }>({ 'data-lane': true })`
  position: relative;
  overflow: clip;
  touch-action: none;
`;

export const laneOf = (element: Element): Element => element.closest('[data-lane]')!;

/** A key: a diamond, a square where it holds, and round where it eases. */
export const KeyMark = styled.button.attrs({ type: 'button', tabIndex: -1 })`
  position: absolute;
  top: 50%;
  width: 18px;
  height: 20px;
  translate: -50% -50%;
  cursor: grab;

  &::after {
    content: '';
    position: absolute;
    inset: 5px 4px;
    border: 1px solid var(--panel);
    border-radius: 2px;
    background: var(--text-muted);
    rotate: 45deg;
  }
  &[data-easing='hold']::after {
    rotate: none;
  }
  &:not([data-easing='hold'], [data-easing='linear'])::after {
    border-radius: 50%;
    scale: 1.15;
  }
  &:hover::after {
    background: var(--text);
  }
  &[aria-pressed='true']::after {
    background: var(--amber);
    scale: 1.25;
  }
`;
