import { type GraphNode, own, type ParamSchema, qualifiedId } from '@meshwire/dataflow';
import { previewParam, setParam } from '../actions/params.js';
import { useInputData } from '../groups/statuses.js';
import { useStatus } from '../state/statuses.js';
import { useWorkspace } from '../state/workspace.js';
import { labelOf } from '../ui/format.js';
import { Field } from './Field.js';
import { FormDataContext } from './form.js';
import { sectionsOf } from './schemas.js';
import { Section, SectionBody } from './Section.js';

export function ParamForm({ id, node, schema }: { id: string; node: GraphNode; schema: ParamSchema }) {
  const { params = {} } = node;
  const status = useStatus(id);
  const input = useInputData(useWorkspace(({ scope }) => qualifiedId(scope, id)));

  const fieldOf = (name: string) => {
    const member = own(schema.properties, name) ?? {};
    return (
      <Field
        key={name}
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
      {sectionsOf(schema, { ...status?.resolved, ...params }).map(([heading, names]) =>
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
