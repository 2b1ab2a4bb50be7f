import { styled } from 'styled-components';
import { useStatuses } from '../state/statuses.js';
import { counted } from '../ui/format.js';
import { dataInto } from './data-flow.js';

const Warning = styled.p`
  margin: 2px 10px 0;
  color: var(--warning);
  font-size: var(--text-small);
`;

/** For a node that gives no zones: says so where it is the one that removed them. */
export function Emptied({ id }: { id: string }) {
  const zones = useStatuses(() => dataInto(id)?.zones);
  return zones ? <Warning role="note">Nothing is left of the {counted(zones, 'zone')} that came in.</Warning> : null;
}
