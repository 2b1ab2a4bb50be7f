import { type Json, jsonEqual, type ParamSchema } from '@meshwire/dataflow';
import { styled } from 'styled-components';
import { Button } from '../ui/buttons.js';
import { formatValue, labelOf } from '../ui/format.js';
import { Row } from '../ui/text.js';
import { FieldRow } from './FieldRow.js';
import type { FieldProps } from './form.js';
import { constantsOf, membersOf } from './schemas.js';

const MOST_TOGGLES = 12;
const MOST_BESIDE_LABEL = 3;

const Toggle = styled(Button)`
  flex: 1 0 21%;
  padding: 0 4px;
  background: var(--field);
`;

/** Whether it is a list of some of a few names, such as axes. */
export function isSet(schema: ParamSchema, value: Json | undefined): boolean {
  const choices = schema.items && !membersOf(schema) ? constantsOf(schema.items) : undefined;
  const isChoice = (member: Json) => choices?.some((choice) => jsonEqual(choice, member));
  return choices !== undefined && choices.length <= MOST_TOGGLES && (!Array.isArray(value) || value.every(isChoice));
}

export function SetField(field: FieldProps) {
  const { schema, value, fallback, optional, onChange } = field;
  const { minItems = 0, maxItems = Infinity } = schema;
  const chosen = (value ?? fallback ?? []) as Json[];
  const toggles = constantsOf(schema.items!)!.map((choice) => {
    const isOn = chosen.includes(choice);
    const next = isOn ? chosen.filter((other) => other !== choice) : [...chosen, choice];
    const isTooFew = isOn && next.length < minItems;
    return (
      <Toggle
        key={formatValue(choice)}
        aria-pressed={isOn}
        disabled={next.length > maxItems || (isTooFew && !optional)}
        onClick={() => onChange(isTooFew ? undefined : next)}
      >
        {labelOf(formatValue(choice))}
      </Toggle>
    );
  });
  if (toggles.length <= MOST_BESIDE_LABEL) return <FieldRow field={field}>{toggles}</FieldRow>;
  return <FieldRow field={field} below={<Row style={{ flexWrap: 'wrap', padding: '0 24px 4px 0' }}>{toggles}</Row>} />;
}
