import type { VariableKind } from '@meshwire/mesh';
import type { Setting } from './compile/call.js';
import { Checker, namesIn } from './compile/check.js';
import { sourceOf } from './compile/field.js';
import type { Source } from './compile/formula.js';
import { parse } from './syntax/parse.js';
import { ExpressionError } from './syntax/tree.js';

export type { Setting };
export { FUNCTIONS } from './functions/index.js';
export type { When } from './syntax/tree.js';

export interface CompiledExpression extends Source {
  kind: VariableKind;
}

/**
 * Checks the definition of a variable, and gives the way to its values on each domain.
 * @param owner the graph node that is charged the work
 */
export async function compileExpression(
  name: string,
  definition: string,
  setting: Setting,
  owner: string,
): Promise<CompiledExpression> {
  const syntax = parse(definition);
  const own = namesIn(syntax).find((use) => use.name === name && !use.elsewhere);
  if (own) throw new ExpressionError(`"${name}" is defined by itself. Give the new variable another name.`, own.at);
  const field = await new Checker(setting).field(syntax);
  return { ...sourceOf(field, owner), kind: field.kind };
}
