import { Cable } from 'lucide-react';
import { styled } from 'styled-components';
import { offerSources } from '../actions/values.js';
import { Button } from '../ui/buttons.js';
import { type FieldProps, useFormData } from './form.js';

/** At the end of the row's label, while the pointer or the focus is on it. */
const Plug = styled(Button)`
  position: absolute;
  top: 0;
  left: calc(var(--label-width, 84px) - 22px);
  padding: 0;
  background: var(--panel);
  opacity: 0;

  &[data-numbered='true'] {
    left: -4px;
  }
  &:focus-visible,
  &:hover:enabled,
  [data-param]:hover:not(:has([data-param]:hover)) > & {
    background: var(--field);
    opacity: 1;
  }
`;

/** Offers the values that can be wired into a row of a node's form. */
export function LinkButton({ field: { label, path, schema, ordinal } }: { field: FieldProps }) {
  const { nodeId } = useFormData();
  if (nodeId === undefined || schema.widget === 'view') return null;
  const title = `Link ${label.toLowerCase()} to a value`;
  return (
    <Plug
      aria-label={title}
      title={title}
      data-numbered={ordinal !== undefined}
      onClick={({ currentTarget }) => {
        const { left, bottom } = currentTarget.getBoundingClientRect();
        offerSources(nodeId, path, { clientX: left, clientY: bottom + 20 });
      }}
    >
      <Cable />
    </Plug>
  );
}
