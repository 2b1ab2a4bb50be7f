import type { ReactNode } from 'react';
import { styled } from 'styled-components';
import { TextInput } from '../ui/inputs.js';
import { type NumberLimits, numberRefusal, parseNumber } from '../ui/numbers.js';
import { Switch } from '../ui/Switch.js';
import { Faint, Line, Row, Stack } from '../ui/text.js';

const Grid = styled.div`
  display: grid;
  grid-template-columns: 72px minmax(0, 1fr);
  gap: 8px;

  > :first-child {
    color: var(--text-muted);
    line-height: var(--control);
  }
`;

export function Setting({ label, children }: { label: string; children: ReactNode }) {
  return (
    <Grid role="group" aria-label={label}>
      <span>{label}</span>
      <Stack>{children}</Stack>
    </Grid>
  );
}

interface NumberFieldProps {
  label: string;
  value: number | undefined;
  /** What an empty field stands for. Without it, the field cannot be empty. */
  fallback?: number | string;
  limits: NumberLimits;
  onChange: (value: number | undefined) => void;
}

export function NumberField({ label, value, fallback, limits, onChange }: NumberFieldProps) {
  const isLeftOut = (text: string) => fallback !== undefined && !text.trim();
  return (
    <TextInput
      aria-label={label}
      inputMode="decimal"
      style={{ flex: 'none', width: 58 }}
      placeholder={String(fallback ?? '')}
      value={String(value ?? '')}
      refusal={(text) => (isLeftOut(text) ? undefined : numberRefusal(parseNumber(text), limits))}
      onCommit={(text) => onChange(isLeftOut(text) ? undefined : parseNumber(text))}
    />
  );
}

interface ToggleProps {
  label: string;
  note?: string;
  on: boolean;
  onChange: (on: boolean) => void;
}

export function Toggle({ note, ...control }: ToggleProps) {
  return (
    <Row as="label" style={{ gap: 8, height: 'var(--control)' }}>
      <Switch {...control} />
      <Line>
        {control.label} {note && <Faint style={{ marginLeft: 4 }}>{note}</Faint>}
      </Line>
    </Row>
  );
}
