import { getAt, type Json, jsonEqual, own } from '@meshwire/dataflow';
import { styled } from 'styled-components';
import { formatState, formatValue, labelOf } from '../ui/format.js';
import { Select, type SelectOption } from '../ui/Select.js';
import { type FieldProps, useFormData } from './form.js';
import { FieldRow } from './FieldRow.js';
import { constantsOf } from './schemas.js';

type Choice = SelectOption & { value: Json | undefined };

/** A value that is not among the choices is still shown. */
function Chooser({ field, choices }: { field: FieldProps; choices: Choice[] }) {
  const shown = field.value ?? field.fallback;
  return (
    <FieldRow field={field}>
      <Select
        label={field.label}
        options={choices}
        chosen={choices.findIndex(({ value }) => jsonEqual(value, shown))}
        placeholder={shown === undefined ? undefined : formatValue(shown)}
        onChoose={(index) => field.onChange(choices[index].value)}
      />
    </FieldRow>
  );
}

export function EnumField(field: FieldProps) {
  const choices = (constantsOf(field.schema) ?? []).map((value) => ({ value, label: labelOf(formatValue(value)) }));
  return <Chooser field={field} choices={choices} />;
}

export function VariableField(field: FieldProps) {
  const { kinds = [] } = field.schema;
  const choices = (useFormData().input?.variables ?? [])
    .filter(({ kind }) => kinds.length === 0 || kinds.includes(kind))
    .map(({ name, kind, centering }) => ({ value: name, label: name, note: `${centering} ${kind}` }));
  return <Chooser field={field} choices={choices} />;
}

export function ChoiceField(field: FieldProps) {
  const names = (getAt(useFormData().status?.choices, field.path.slice(0, 1)) ?? []) as string[];
  return <Chooser field={field} choices={names.map((name) => ({ value: name, label: name }))} />;
}

export function StateField(field: FieldProps) {
  const states = useFormData().input?.states ?? [];
  const choices = [
    { value: undefined, label: 'Follow the time slider' },
    ...states.map((state, value) => ({ value, label: `State ${value}`, note: formatState(state) })),
  ];
  return <Chooser field={{ ...field, fallback: undefined }} choices={choices} />;
}

const Ramp = styled.span`
  flex: none;
  width: 48px;
  height: 12px;
  border-radius: 3px;
  box-shadow: inset 0 0 0 1px var(--hover);
`;

export function ColorTableField(field: FieldProps) {
  const choices = (constantsOf(field.schema) ?? []).map((value) => {
    const name = formatValue(value);
    const colors = own(field.schema.swatches, name);
    const picture = colors && <Ramp style={{ backgroundImage: `linear-gradient(to right, ${colors.join()})` }} />;
    return { value, label: name, picture };
  });
  return <Chooser field={field} choices={choices} />;
}
