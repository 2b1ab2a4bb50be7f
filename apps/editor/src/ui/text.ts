import { styled } from 'styled-components';

/** One line that takes the room left, and ends in an ellipsis. */
export const Line = styled.span`
  flex: 1;
  min-width: 0;
  overflow: hidden;
  text-overflow: ellipsis;
  white-space: nowrap;
`;

export const Faint = styled.span`
  color: var(--text-faint);
  font-size: var(--text-small);
  font-weight: 400;
  font-variant-numeric: tabular-nums;
  white-space: nowrap;
`;

export const Heading = styled.h3`
  color: var(--text-muted);
  font-size: var(--text-small);
  font-weight: 600;
`;

/** What a panel says in place of its contents. */
export const Hint = styled.p`
  padding: 20px 16px;
  color: var(--text-faint);
  text-align: center;
  overflow-wrap: anywhere;
`;

export const Row = styled.div`
  display: flex;
  align-items: center;
  gap: 4px;
  min-width: 0;
`;

export const Stack = styled.div`
  display: flex;
  flex-direction: column;
  gap: 4px;
  min-width: 0;
`;

export const PanelHeader = styled.header`
  display: flex;
  flex: none;
  align-items: center;
  gap: 6px;
  height: 36px;
  padding: 0 6px 0 12px;
  border-bottom: 1px solid var(--line);
  background: var(--panel);
  font-weight: 600;
`;
