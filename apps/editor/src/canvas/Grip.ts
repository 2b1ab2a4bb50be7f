import { styled } from 'styled-components';

/** The corner that a window or a note is resized by. */
export const Grip = styled.div`
  position: absolute;
  right: 0;
  bottom: 0;
  width: 18px;
  height: 18px;
  cursor: nwse-resize;

  &::after {
    content: '';
    position: absolute;
    inset: 7px 4px 4px 7px;
    border: solid var(--line-strong);
    border-width: 0 2px 2px 0;
    border-bottom-right-radius: 4px;
  }
`;
