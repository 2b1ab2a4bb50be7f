import {
  type Catalogue,
  type Change,
  getAt,
  type Graph,
  graphAt,
  type GraphDocument,
  type Json,
  originOf,
  own,
  qualifiedId,
  type Scope,
  usesOf,
} from '@meshwire/dataflow';
import { Field } from '../inspector/Field.js';
import { type FieldProps, type FormData, FormDataContext } from '../inspector/form.js';
import { documentStore, useCatalogue, useDocument } from '../state/graph.js';
import { useStatuses } from '../state/statuses.js';
import { changeFile } from '../templates/actions.js';
import { KeyedField } from '../timeline/KeyedField.js';
import { labelOf } from '../ui/format.js';
import { useInputData } from './statuses.js';

export const changeAt = (path: string[], value: Json | undefined): Change =>
  value === undefined ? { path } : { path, value };

/** A parameter of the graph at `scope`: where its value is kept, and the node whose control it takes. */
export function describeParameter(document: GraphDocument, catalogue: Catalogue, scope: Scope, name: string) {
  const graph: Graph = graphAt(document, scope) ?? { nodes: {} };
  const declared = own(graph.parameters, name) ?? {};
  const use = usesOf(graph, name, catalogue).at(0);
  const path =
    scope.length === 0
      ? ['parameters', name, 'default']
      : originOf(document, scope.slice(0, -1), scope[scope.length - 1], name);
  return {
    name,
    path,
    use,
    node: qualifiedId(scope, use?.node ?? ''),
    label: declared.label ?? labelOf(name),
    schema: { ...use?.schema, ...(declared.description && { description: declared.description }) },
    value: getAt(document, path),
    groupDefault: scope.length > 0 ? declared.default : undefined,
  };
}

export type ParameterInfo = ReturnType<typeof describeParameter>;

interface ParameterFieldProps extends Pick<FieldProps, 'onChange' | 'onPreview'> {
  parameter: ParameterInfo;
  data: FormData;
  /** Whether it offers a reset. Left out, all but a file do. */
  optional?: boolean;
  /** The parameter of a group's node that holds the value, and so can be keyed. */
  holder?: { node: string; name: string };
}

/** The control of the node's parameter that a template's or a group's feeds. */
export function ParameterField({ parameter, data, holder, ...rest }: ParameterFieldProps) {
  const { name, label, schema, value, use, groupDefault } = parameter;
  const choices = { [name]: (use && own(data.status?.choices, use.path[0])) ?? [] };
  const fallback = groupDefault ?? (use && getAt(data.status?.resolved, use.path)) ?? schema.default;
  const optional = schema.widget !== 'path' || groupDefault !== undefined;
  const field = { schema, label, value, fallback, optional, path: [name], ...rest };
  return (
    <FormDataContext value={{ ...data, status: data.status && { ...data.status, choices } }}>
      {holder ? <KeyedField {...field} {...holder} /> : <Field {...field} />}
    </FormDataContext>
  );
}

function StoredParameter({ parameter }: { parameter: ParameterInfo }) {
  const { node, path, label, schema } = parameter;
  const status = useStatuses((statuses) => statuses.get(node));
  const input = useInputData(node);
  const store = (value: Json | undefined) => {
    const edit = { label: `Change ${label.toLowerCase()}`.slice(0, 120), changes: [changeAt(path, value)] };
    if (schema.widget === 'path') void changeFile(edit);
    else void documentStore.edit(edit);
  };
  const preview = (value: Json) => documentStore.preview([changeAt(path, value)]);
  const ids = path.filter((_, depth) => depth % 3 === 1);
  const holder = path[0] === 'nodes' ? { node: ids.join('/'), name: path[path.length - 1] } : undefined;
  return (
    <ParameterField
      parameter={parameter}
      data={{ status, input }}
      holder={holder}
      onChange={store}
      onPreview={preview}
    />
  );
}

/** The parameters of the open document or of one of its groups: all of them, or those named. */
export function Parameters({ scope, names }: { scope: Scope; names?: string[] }) {
  const document = useDocument((state) => state.document);
  const catalogue = useCatalogue();
  return Object.keys(graphAt(document, scope)?.parameters ?? {})
    .filter((name) => names?.includes(name) ?? true)
    .map((name) => <StoredParameter key={name} parameter={describeParameter(document, catalogue, scope, name)} />);
}
