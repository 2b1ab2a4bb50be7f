import { noSuch } from '@meshwire/dataflow';
import type { DatasetInfo, VariableInfo, VariableKind } from '@meshwire/mesh';

export function variableNamed({ variables }: DatasetInfo, name: string): VariableInfo {
  const variable = variables.find((candidate) => candidate.name === name);
  if (!variable)
    throw new Error(
      noSuch(
        'variable',
        name,
        variables.map((candidate) => candidate.name),
      ),
    );
  return variable;
}

const withArticle = (kind: VariableKind) => `${kind === 'array' ? 'an' : 'a'} ${kind}`;

/** The best variable to start with. Whole numbers are mostly labels, so measured values go first. */
export function defaultVariable({ variables }: DatasetInfo, kinds: readonly VariableKind[]): VariableInfo | undefined {
  const fitting = kinds.flatMap((kind) => variables.filter((variable) => variable.kind === kind));
  return fitting.find(({ integer, role }) => !integer && !role) ?? fitting.find(({ role }) => !role) ?? fitting.at(0);
}

/** The named variable, which must be of one of the kinds; or the default where none is named. */
export function chooseVariable(
  info: DatasetInfo,
  name: string | undefined,
  kinds: readonly VariableKind[],
): VariableInfo {
  const variable = name === undefined ? defaultVariable(info, kinds) : variableNamed(info, name);
  if (!variable) throw new Error(`The data has no ${kinds.join(' or ')} variable.`);
  if (kinds.includes(variable.kind)) return variable;
  throw new Error(
    `"${variable.name}" is ${withArticle(variable.kind)}, and ${kinds.map(withArticle).join(' or ')} is needed.`,
  );
}
