import { getAt, type Json, type JsonObject, type ParamSchema, setAt, type Widget } from '@meshwire/dataflow';
import { Plus, X } from 'lucide-react';
import type { ComponentType } from 'react';
import { styled } from 'styled-components';
import { IconButton, OutlinedButton } from '../ui/buttons.js';
import { counted, formatValue, labelOf } from '../ui/format.js';
import { Select } from '../ui/Select.js';
import { Faint, Line, Row, Stack } from '../ui/text.js';
import { ChoiceField, ColorTableField, EnumField, StateField, VariableField } from './choice-fields.js';
import { ColorField } from './ColorField.js';
import { type FieldProps, useSuggestions } from './form.js';
import { FieldRow } from './FieldRow.js';
import { NumberField, VectorField } from './number-fields.js';
import { PathField } from './PathField.js';
import { BooleanField, JsonField, ReferenceField, TextField } from './plain-fields.js';
import {
  constantsOf,
  hasShape,
  initialValue,
  isNumeric,
  membersOf,
  referenceIn,
  sectionsOf,
  variantIndex,
  variantsOf,
} from './schemas.js';
import { isSet, SetField } from './SetField.js';

const Nested = styled(Stack)`
  --label-width: 73px;
  margin: 2px 0 2px 2px;
  padding-left: 8px;
  border-left: 1px solid var(--line);
`;

/** The props of one member of `whole`, whose changes are changes of the whole. Its siblings stay as they are. */
function memberOf(
  parent: FieldProps,
  whole: Json,
  key: string,
  schema: ParamSchema,
  label: string,
  optional = false,
): FieldProps {
  return {
    schema,
    path: [...parent.path, key],
    label: schema.title ?? label,
    value: getAt(whole, [key]),
    fallback: schema.default,
    optional,
    onChange: (value) => parent.onChange(setAt(whole, [key], value)),
    onPreview: (value) => parent.onPreview(setAt(whole, [key], value)!),
  };
}

function ObjectField(field: FieldProps) {
  const { schema, label, value, fallback, onChange } = field;
  const suggest = useSuggestions();
  const whole = (value ?? fallback) as JsonObject | undefined;
  if (!whole) {
    return (
      <FieldRow field={field}>
        {schema.widget === 'view' ? (
          <Faint>Fitted to the data</Faint>
        ) : (
          <OutlinedButton
            aria-label={`Set ${label.toLowerCase()}`}
            onClick={() => onChange(initialValue(schema, suggest))}
          >
            <Plus />
            Set
          </OutlinedButton>
        )}
      </FieldRow>
    );
  }
  const members = sectionsOf(schema, whole)
    .flatMap(([, names]) => names)
    .map((name) => (
      <Field
        key={name}
        {...memberOf(field, whole, name, schema.properties![name], labelOf(name), !schema.required?.includes(name))}
      />
    ));
  return <FieldRow field={field} below={field.ordinal ? members : <Nested>{members}</Nested>} />;
}

function ListField(field: FieldProps) {
  const { schema, label, value, fallback, optional, onChange } = field;
  const { items = {}, minItems = 0, maxItems = Infinity } = schema;
  const suggest = useSuggestions();
  const fixed = membersOf(schema);
  const list = (value ?? fallback ?? (fixed ? initialValue(schema, suggest) : [])) as Json[];
  const canRemove = !fixed && (list.length > minItems || (optional && list.length === 1));
  const remove = (index: number) => onChange(list.length > minItems ? list.toSpliced(index, 1) : undefined);

  const entries = list.map((_, index) => (
    <Row key={index} style={{ alignItems: 'start', gap: 0 }}>
      <Stack style={{ flex: 1, marginRight: canRemove ? -24 : 0 }}>
        <Field
          {...memberOf(field, list, String(index), fixed?.[index] ?? items, `${label} ${index + 1}`)}
          ordinal={index + 1}
        />
      </Stack>
      {canRemove && (
        <IconButton
          label={`Remove ${label.toLowerCase()} ${index + 1}`}
          icon={X}
          style={{ position: 'relative', width: 24 }}
          onClick={() => remove(index)}
        />
      )}
    </Row>
  ));
  return (
    <FieldRow field={field} below={entries.length > 0 && <Nested>{entries}</Nested>}>
      {!fixed && (
        <>
          <Line>
            <Faint>{list.length === 0 ? 'None' : counted(list.length, 'item')}</Faint>
          </Line>
          <IconButton
            label={`Add to ${label.toLowerCase()}`}
            icon={Plus}
            disabled={list.length >= maxItems}
            onClick={() => onChange([...list, initialValue(items, suggest)])}
          />
        </>
      )}
    </FieldRow>
  );
}

function variantName(variant: ParamSchema): string {
  const { title, widget, type, properties } = variant;
  const constants = constantsOf(variant)?.map((constant) => formatValue(constant));
  const length = membersOf(variant)?.length;
  const list = length ? counted(length, 'value') : 'list';
  const kind = type === 'array' ? list : type === 'string' ? 'text' : type;
  return (
    title ??
    labelOf(constants?.join(' or ') ?? widget ?? (properties ? Object.keys(properties).join(', ') : (kind ?? 'other')))
  );
}

function UnionField(field: FieldProps) {
  const suggest = useSuggestions();
  const variants = variantsOf(field.schema) ?? [];
  const shown = field.value ?? field.fallback;
  const chosen = shown === undefined ? -1 : variantIndex(shown, variants);
  const variant = chosen < 0 ? undefined : variants[chosen];
  const below = variant && constantsOf(variant)?.length !== 1 && variant.type !== 'null' && (
    <Field {...field} schema={variant} ordinal={undefined} optional={false} isBare />
  );
  return (
    <FieldRow field={field} below={below}>
      <Select
        label={`Kind of ${field.label.toLowerCase()}`}
        options={variants.map((one) => ({ label: variantName(one) }))}
        chosen={chosen}
        onChoose={(index) => field.onChange(initialValue(variants[index], suggest))}
      />
    </FieldRow>
  );
}

const WIDGETS: Partial<Record<Widget, ComponentType<FieldProps>>> = {
  path: PathField,
  choice: ChoiceField,
  state: StateField,
  variable: VariableField,
  color: ColorField,
  colorTable: ColorTableField,
};

function controlFor({ schema, value, fallback }: FieldProps): ComponentType<FieldProps> {
  if (referenceIn(value)) return ReferenceField;
  if (constantsOf(schema) && schema.widget !== 'colorTable') return EnumField;
  if (value !== undefined && !hasShape(value, schema) && !constantsOf(schema)) return JsonField;
  const widget = schema.widget && WIDGETS[schema.widget];
  if (widget && schema.type !== 'array') return widget;
  if (variantsOf(schema)) return UnionField;
  if (isNumeric(schema)) return NumberField;
  if (schema.type === 'boolean') return BooleanField;
  if (schema.type === 'string') return TextField;
  if (schema.type === 'object' && schema.properties) return ObjectField;
  if (schema.type !== 'array') return JsonField;
  const members = membersOf(schema);
  const shown = value ?? fallback;
  const isPlain = !Array.isArray(shown) || !shown.some((part) => typeof part !== 'number');
  if (isSet(schema, shown)) return SetField;
  return members && members.length <= 4 && members.every(isNumeric) && isPlain ? VectorField : ListField;
}

/** The control for any part of a parameter. Objects, lists and unions hold further fields. */
export function Field(field: FieldProps) {
  const fallback = field.fallback !== undefined && hasShape(field.fallback, field.schema) ? field.fallback : undefined;
  const Control = controlFor({ ...field, fallback });
  return <Control {...field} fallback={fallback} />;
}
