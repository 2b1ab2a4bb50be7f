import { getAt, type Json, type ParamSchema } from '@meshwire/dataflow';
import { ArrowLeftRight } from 'lucide-react';
import { Fragment } from 'react';
import { styled } from 'styled-components';
import { Button, IconButton } from '../ui/buttons.js';
import { NumberInput } from '../ui/NumberInput.js';
import { Slider } from '../ui/Slider.js';
import { Faint, Row } from '../ui/text.js';
import { cancelPreview, type FieldProps, useFormData, useSuggestions } from './form.js';
import { FieldRow } from './FieldRow.js';
import { initialValue, limitsOf, membersOf, rangeOf } from './schemas.js';

const AXES = ['X', 'Y', 'Z'];

const Narrow = styled(Row)`
  flex: none;
  width: 74px;
  margin-left: 4px;
`;

interface NumberControlProps {
  label: string;
  schema: ParamSchema;
  value: number | undefined;
  /** With one, there is a slider. Values beyond it can still be typed. */
  range?: [number, number];
  onChange: (value: number) => void;
  onPreview: (value: number) => void;
  onClear?: () => void;
}

function NumberControl({ schema, ...control }: NumberControlProps) {
  const { label, value, range, onChange, onPreview } = control;
  const limits = limitsOf(schema);
  const input = <NumberInput {...control} limits={limits} onCancel={cancelPreview} />;
  if (!range) return input;
  return (
    <>
      <Slider
        label={label}
        value={value ?? range[0]}
        range={range}
        integer={limits.integer}
        onChange={onChange}
        onPreview={onPreview}
      />
      <Narrow>{input}</Narrow>
    </>
  );
}

export function NumberField(field: FieldProps) {
  const { schema, label, value, fallback, optional, onChange, onPreview } = field;
  const { status } = useFormData();
  const shown = value ?? fallback;
  return (
    <FieldRow field={field}>
      <NumberControl
        label={label}
        schema={schema}
        value={typeof shown === 'number' ? shown : undefined}
        range={schema.widget === 'level' ? status?.range : rangeOf(schema)}
        onChange={onChange}
        onPreview={onPreview}
        onClear={optional ? () => onChange(undefined) : undefined}
      />
    </FieldRow>
  );
}

const AxisRow = styled(Row)`
  padding-right: 24px;

  > :first-child {
    width: 20px;
    padding-left: 2px;
  }
`;

const AxisButton = styled(Button)`
  flex: 1;
  background: var(--field);
`;

function DirectionButtons({
  label,
  numbers,
  onChange,
}: {
  label: string;
  numbers: number[];
  onChange: (value: Json) => void;
}) {
  return (
    <>
      {AXES.map((name, axis) => (
        <AxisButton
          key={name}
          aria-label={`${label} along ${name}`}
          aria-pressed={numbers.every((part, other) => (part !== 0) === (other === axis))}
          onClick={() => onChange(AXES.map((_, other) => (other === axis ? 1 : 0)))}
        >
          {name}
        </AxisButton>
      ))}
      <IconButton
        label={`Reverse ${label.toLowerCase()}`}
        icon={ArrowLeftRight}
        disabled={numbers.every((part) => part === 0)}
        onClick={() => onChange(numbers.map((part) => 0 - part))}
      />
    </>
  );
}

/** A few numbers. A point has a slider across the input's bounds for each axis. */
export function VectorField(field: FieldProps) {
  const { schema, label, value, fallback, onChange, onPreview } = field;
  const bounds = useFormData().input?.bounds;
  const suggest = useSuggestions();
  const members = membersOf(schema) ?? [];
  const shown = value ?? fallback;
  const numbers = (shown ?? initialValue(schema, suggest)) as number[];
  // A title such as "i, j, k" names the members.
  const titled = schema.title?.split(', ');
  const names = titled?.length === members.length ? titled : members.length <= AXES.length ? AXES : [];
  const nameOf = (axis: number) => names[axis] ?? String(axis + 1);
  const controlOf = (axis: number) => ({
    label: `${label} ${nameOf(axis)}`,
    schema: members[axis],
    value: getAt(shown, [String(axis)]) as number | undefined,
    onChange: (part: number) => onChange(numbers.with(axis, part)),
    onPreview: (part: number) => onPreview(numbers.with(axis, part)),
  });

  if (schema.widget === 'point' && bounds) {
    const rows = members.map((_, axis) => (
      <AxisRow key={axis}>
        <Faint>{nameOf(axis)}</Faint>
        <NumberControl {...controlOf(axis)} range={[bounds.min[axis], bounds.max[axis]]} />
      </AxisRow>
    ));
    return <FieldRow field={field} below={rows} />;
  }
  const inputs = (
    <Row style={{ padding: '2px 24px 4px 0' }}>
      {members.map((_, axis) => (
        <Fragment key={axis}>
          {names === titled && <Faint>{nameOf(axis)}</Faint>}
          <NumberControl {...controlOf(axis)} />
        </Fragment>
      ))}
    </Row>
  );
  return (
    <FieldRow field={field} below={inputs}>
      {schema.widget === 'direction' && (
        <DirectionButtons label={label} numbers={shown ? numbers : [0, 0, 0]} onChange={onChange} />
      )}
    </FieldRow>
  );
}
