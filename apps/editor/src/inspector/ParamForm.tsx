import { getAt, type GraphNode, type JsonObject, own, type ParamSchema, qualifiedId } from '@meshwire/dataflow';
import { previewParam, setParam } from '../actions/params.js';
import { useInputData } from '../groups/statuses.js';
import { useDocument } from '../state/graph.js';
import { useStatus } from '../state/statuses.js';
import { useWorkspace } from '../state/workspace.js';
import { KeyedField } from '../timeline/KeyedField.js';
import { atPlayhead, pathOf } from '../timeline/tracks.js';
import { labelOf } from '../ui/format.js';
import { FormDataContext } from './form.js';
import { sectionsOf } from './schemas.js';
import { Section, SectionBody } from './Section.js';

export function ParamForm({ id, node, schema }: { id: string; node: GraphNode; schema: ParamSchema }) {
  const { params = {} } = node;
  const status = useStatus(id);
  const qualified = useWorkspace(({ scope }) => qualifiedId(scope, id));
  const input = useInputData(qualified);
  const keyed = useDocument(
    ({ document }) => getAt(atPlayhead(document), [...pathOf(qualified), 'params']) as JsonObject | undefined,
  );

  const fieldOf = (name: string) => {
    const member = own(schema.properties, name) ?? {};
    return (
      <KeyedField
        key={name}
        node={qualified}
        name={name}
        schema={member}
        path={[name]}
        label={member.title ?? labelOf(name)}
        value={own(params, name)}
        fallback={own(status?.resolved, name) ?? member.default}
        optional={!schema.required?.includes(name)}
        onChange={(value) => setParam(id, name, value)}
        onPreview={(value) => previewParam(id, name, value)}
      />
    );
  };
  const strays = Object.keys(params).filter((name) => !own(schema.properties, name));

  return (
    <FormDataContext value={{ nodeId: id, status, input }}>
      {sectionsOf(schema, { ...status?.resolved, ...params, ...keyed }).map(([heading, names]) =>
        heading ? (
          <Section key={heading} heading={heading}>
            {names.map(fieldOf)}
          </Section>
        ) : (
          <SectionBody key="">{names.map(fieldOf)}</SectionBody>
        ),
      )}
      {strays.length > 0 && <Section heading="Other parameters">{strays.map(fieldOf)}</Section>}
    </FormDataContext>
  );
}
