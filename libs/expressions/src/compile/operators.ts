import { ExpressionError, type Operator } from '../syntax/tree.js';
import { named } from './call.js';
import { combine, type Field } from './field.js';
import { apply, dotOf, type Formula, type Operation, times } from './formula.js';

const OPERATION_OF: Record<Operator, Operation> = {
  '+': 'add',
  '-': 'subtract',
  '*': 'multiply',
  '/': 'divide',
  '^': 'power',
  '%': 'remainder',
  '<': 'lt',
  '<=': 'le',
  '>': 'gt',
  '>=': 'ge',
  '==': 'eq',
  '!=': 'ne',
};

const AXES = [0, 1, 2];
export const rowsOf = (tensor: Formula[]): Formula[][] => AXES.map((row) => tensor.slice(3 * row, 3 * row + 3));
const columnsOf = (tensor: Formula[]) => AXES.map((column) => AXES.map((row) => tensor[3 * row + column]));

function product(left: Field, right: Field): Field | undefined {
  if (left.kind === 'scalar') return combine([left, right], ([a], b) => b.map((part) => times(a, part)), right.kind);
  if (right.kind === 'scalar') return product(right, left);
  if (left.kind === 'array' || right.kind === 'array') return undefined;
  return combine([left, right], (a, b) => {
    const [rows, columns] = [a.length === 9 ? rowsOf(a) : [a], b.length === 9 ? columnsOf(b) : [b]];
    return rows.flatMap((row) => columns.map((column) => dotOf(row, column)));
  });
}

export function operate(operator: Operator, left: Field, right: Field, at: number): Field {
  const isAlike = left.kind === right.kind && left.parts.length === right.parts.length;
  const fits =
    operator === '+' || operator === '-' ? isAlike : right.kind === 'scalar' && (operator === '/' || isAlike);
  const [exponent] = right.parts;
  // Squares are common, and a product is many times quicker than a power.
  if (fits && operator === '^' && exponent.operation === 'constant' && exponent.value === 2)
    return combine([left], ([a]) => times(a, a));
  const each = (a: Formula[], b: Formula[]) => a.map((part, i) => apply(OPERATION_OF[operator], part, b.at(i) ?? b[0]));
  const result = operator === '*' ? product(left, right) : fits ? combine([left, right], each, left.kind) : undefined;
  if (result) return result;
  throw new ExpressionError(`"${operator}" cannot take ${named(left.kind)} and ${named(right.kind)}.`, at);
}

export function componentOf(field: Field, index: number, at: number): Field {
  const members = field.kind === 'tensor' ? rowsOf(field.parts) : field.parts.map((part) => [part]);
  if (field.kind === 'scalar')
    throw new ExpressionError(`[${index}] needs a vector, a tensor or an array, and this is a scalar.`, at);
  if (!(index in members))
    throw new ExpressionError(`This ${field.kind} has parts 0 to ${members.length - 1}, and no part ${index}.`, at);
  return { kind: field.kind === 'tensor' ? 'vector' : 'scalar', centering: field.centering, parts: members[index] };
}
