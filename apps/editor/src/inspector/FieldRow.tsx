import { RotateCcw } from 'lucide-react';
import type { ReactNode } from 'react';
import { styled } from 'styled-components';
import { IconButton, Tip } from '../ui/buttons.js';
import { Line, Row, Stack } from '../ui/text.js';
import type { FieldProps } from './form.js';
import { LinkButton } from './LinkButton.js';

const Grid = styled.div`
  position: relative;
  display: grid;
  grid-template-columns: var(--label-width, 84px) minmax(0, 1fr) 22px;
  align-items: center;
  gap: 2px;
  min-height: var(--control);

  > button {
    width: 22px;
  }
  > button svg {
    width: 12px;
  }
`;

const Label = styled(Line)`
  color: var(--text-muted);

  &[data-given='true'] {
    color: var(--text);
    font-weight: 500;
  }
`;

const Below = styled(Stack)`
  grid-column: 1 / -1;
`;

const NUMBERED = { gridTemplateColumns: '18px minmax(0, 1fr) 22px', gridTemplateRows: 'minmax(var(--control), auto)' };

interface FieldRowProps {
  field: FieldProps;
  /** The control beside the label. */
  children?: ReactNode;
  /** Controls that need the whole width. */
  below?: ReactNode;
}

/** A label, a control, and the way back to the default. */
export function FieldRow({ field, children, below }: FieldRowProps) {
  const { label, ordinal, path, schema, value, optional, onChange } = field;
  if (field.isBare) {
    return (
      <Stack>
        {children && <Row style={{ padding: '0 24px 0 calc(var(--label-width, 84px) + 2px)' }}>{children}</Row>}
        {below}
      </Stack>
    );
  }
  const resettable = optional && value !== undefined;
  return (
    <Grid role="group" aria-label={label} data-param={path.join('.')} style={ordinal ? NUMBERED : undefined}>
      <Tip text={schema.description} side="left">
        <Label data-given={resettable}>{ordinal ?? label}</Label>
      </Tip>
      <Row>{children}</Row>
      <LinkButton field={field} />
      {resettable ? (
        <IconButton label={`Reset ${label.toLowerCase()}`} icon={RotateCcw} onClick={() => onChange(undefined)} />
      ) : (
        <span />
      )}
      {below && <Below>{below}</Below>}
    </Grid>
  );
}
