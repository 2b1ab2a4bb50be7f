import type { Json } from '@meshwire/dataflow';
import { Cable, Unplug, Variable } from 'lucide-react';
import { styled } from 'styled-components';
import { liveValue } from '../actions/values.js';
import { disconnectWire } from '../actions/wires.js';
import { paramInput } from '../canvas/graph-wires.js';
import { useStatuses } from '../state/statuses.js';
import { IconButton } from '../ui/buttons.js';
import { formatValue } from '../ui/format.js';
import { TextInput } from '../ui/inputs.js';
import { Switch } from '../ui/Switch.js';
import { Faint, Line, Row } from '../ui/text.js';
import { type FieldProps, useFormData } from './form.js';
import { FieldRow } from './FieldRow.js';
import { referenceIn } from './schemas.js';

export function BooleanField(field: FieldProps) {
  return (
    <FieldRow field={field}>
      <Switch label={field.label} on={(field.value ?? field.fallback) === true} onChange={field.onChange} />
    </FieldRow>
  );
}

export function TextField(field: FieldProps) {
  return (
    <FieldRow field={field}>
      <TextInput
        aria-label={field.label}
        value={(field.value ?? field.fallback ?? '') as string}
        onCommit={field.onChange}
      />
    </FieldRow>
  );
}

function parseJson(text: string): Json | undefined {
  try {
    return JSON.parse(text) as Json;
  } catch {
    return undefined;
  }
}

/** For a value that no other control can show, such as a wrong one in a graph written by hand. */
export function JsonField(field: FieldProps) {
  return (
    <FieldRow field={field}>
      <TextInput
        aria-label={field.label}
        value={JSON.stringify(field.value ?? field.fallback) ?? ''}
        refusal={(text) => (parseJson(text) === undefined ? 'Type JSON, such as 1.5, "text" or [0, 0, 1].' : undefined)}
        onCommit={(text) => field.onChange(parseJson(text))}
      />
    </FieldRow>
  );
}

const Chip = styled(Row)`
  flex: 1;
  gap: 6px;
  height: var(--control);
  padding: 0 8px;
  border-radius: var(--radius);
  background: color-mix(in srgb, var(--green) 14%, transparent);

  svg {
    color: var(--green);
  }
`;

/** A value that comes from elsewhere. Unlinking a wired one keeps the value that it has. */
export function ReferenceField(field: FieldProps) {
  const { kind, name } = referenceIn(field.value)!;
  const { nodeId } = useFormData();
  const live = useStatuses(() => (kind === '$from' ? liveValue(name) : undefined));
  return (
    <FieldRow field={field}>
      <Chip title={kind === '$from' ? `Wired from ${name}` : `Set by the parameter "${name}"`}>
        {kind === '$from' ? <Cable /> : <Variable />}
        <Line>{name}</Line>
        <Faint style={{ maxWidth: '50%', overflow: 'hidden', textOverflow: 'ellipsis' }}>
          {kind === '$param' ? 'parameter' : live !== undefined && formatValue(live)}
        </Faint>
      </Chip>
      {kind === '$from' && nodeId !== undefined && (
        <IconButton
          label={`Unlink ${field.label.toLowerCase()}`}
          icon={Unplug}
          onClick={() => disconnectWire({ from: name, to: nodeId, input: paramInput(field.path) })}
        />
      )}
    </FieldRow>
  );
}
