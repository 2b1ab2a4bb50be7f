import {
  applyChanges,
  type Change,
  getAt,
  graphAt,
  type Json,
  jsonEqual,
  type MissingVariable,
  own,
  type Template,
} from '@meshwire/dataflow';
import { useState } from 'react';
import { changeAt, describeParameter, ParameterField } from '../groups/Parameters.js';
import { useCatalogue } from '../state/graph.js';
import { Callout } from '../ui/Callout.js';
import { Select } from '../ui/Select.js';
import { Line, Row, Stack } from '../ui/text.js';
import { Body, Columns, Footer, Picture, Sheet } from './parts.js';
import { startingPointOf } from './starting-point.js';
import { useFit } from './use-fit.js';

interface ReplacementProps {
  label: string;
  missing: MissingVariable;
  value: Json | undefined;
  onChoose: (name: string) => void;
}

function Replacement({ label, missing: { name, choices }, value, onChoose }: ReplacementProps) {
  const nearest = choices.at(0)?.name;
  const advice = nearest === undefined ? 'Nothing in it can take its place.' : `The nearest name is “${nearest}”.`;
  return (
    <Stack style={{ marginBottom: 4, paddingRight: 24 }}>
      <Row style={{ gap: 2 }}>
        <Line style={{ flex: '0 0 84px', fontWeight: 500 }}>{label}</Line>
        <Select
          label={label}
          options={choices.map((one) => ({ label: one.name, note: `${one.centering} ${one.kind}` }))}
          chosen={choices.findIndex((one) => one.name === value)}
          onChoose={(index) => onChoose(choices[index].name)}
        />
      </Row>
      {(nearest === undefined || value === nearest) && (
        <Callout level="warning">
          This data has no “{name}”. {advice}
        </Callout>
      )}
    </Stack>
  );
}

/** The form that a template is used through, beside the picture that it would give. */
export function UseDialog({ template }: { template: Template }) {
  const catalogue = useCatalogue();
  const [{ request, scope, action, finish }] = useState(() => startingPointOf(template));
  const [given, setGiven] = useState<Change[]>([]);
  const [dragged, setDragged] = useState<Change[]>([]);
  /** Those that the user has replaced: the answers no longer list them. */
  const [replaced, setReplaced] = useState<MissingVariable[]>([]);
  const { answer, picture, fault, busy } = useFit(request, given);
  const { document } = applyChanges(answer?.document ?? request.document, [...(busy ? given : []), ...dragged]);

  const at = (path: string[]) => (other: { path: string[] }) => jsonEqual(other.path, path);
  const give = (path: string[], value: Json | undefined) => {
    setDragged([]);
    // A reset goes back to the template's own value.
    setGiven([...given.filter((change) => !at(path)(change)), ...(value === undefined ? [] : [{ path, value }])]);
  };
  const fresh = answer?.missing ?? [];
  const missing = [...replaced.filter(({ path }) => !fresh.some(at(path))), ...fresh];
  const replacement = (one: MissingVariable, label: string) => (
    <Replacement
      key={one.setting}
      label={label}
      missing={one}
      value={getAt(document, one.path)}
      onChoose={(name) => {
        setReplaced(missing);
        give(one.path, name);
      }}
    />
  );
  const parameters = Object.keys(graphAt(document, scope)?.parameters ?? {}).map((name) =>
    describeParameter(document, catalogue, scope, name),
  );
  const fields = parameters.map((parameter) => {
    const { name, path, node, label, schema } = parameter;
    const lacking = missing.find(at(path));
    if (lacking) return replacement(lacking, label);
    const { input, ...status } = own(answer?.nodes, node) ?? {};
    return (
      <ParameterField
        key={name}
        parameter={parameter}
        optional={given.some(at(path))}
        data={{ input, status: { state: 'done', ...status } }}
        onPreview={(value) => setDragged([changeAt(path, value)])}
        onChange={(value) => {
          if (schema.widget === 'path') setReplaced([]);
          give(path, value);
        }}
      />
    );
  });

  const { name = '', description, template: facts } = template.document;
  const { failure, adjustments = [] } = answer ?? {};
  const fallback = !answer || facts?.group !== undefined ? facts?.thumbnail : undefined;
  return (
    <Sheet title={name} width={860}>
      <Columns>
        <Body>
          <Picture source={picture ?? fallback} isGroup={facts?.group !== undefined} busy={busy} />
          <p style={{ color: 'var(--text-muted)', overflowWrap: 'anywhere' }}>{description}</p>
        </Body>
        <Body style={{ gap: 4 }}>
          {fields}
          {missing.filter(({ path }) => !parameters.some(at(path))).map((one) => replacement(one, one.name))}
          {fields.length === 0 && <Callout level="info">This template has no parameters.</Callout>}
          <Stack style={{ marginTop: 6, paddingRight: 24 }}>
            {(fault ?? failure) && (
              <Callout level={failure?.kind === 'unwired' ? 'info' : 'error'}>{fault ?? failure?.message}</Callout>
            )}
            {adjustments.map((text, index) => (
              <Callout key={index} level="info">
                {text}
              </Callout>
            ))}
          </Stack>
        </Body>
      </Columns>
      <Footer action={action} disabled={busy || !answer} run={() => finish(document)} />
    </Sheet>
  );
}
