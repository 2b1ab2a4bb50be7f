import { type Call, defineFunction, type ExpressionFunction } from '../compile/call.js';
import { combine, type Field, fromField } from '../compile/field.js';
import { apply, crossOf, dotOf, type Formula, lengthOf, minus, over, plus, times } from '../compile/formula.js';
import { componentOf, rowsOf } from '../compile/operators.js';
import { eigensystems } from '../numerics/eigen.js';

type Make = (...parts: Formula[][]) => Formula | Formula[];

const ofVectors = (names: string, parameters: string, summary: string, make: Make) =>
  defineFunction(names, parameters, summary, (call) =>
    combine(
      call.syntax.args.map((_, i) => call.field(i, 'vector')),
      make,
    ),
  );

const ofTensor = (names: string, summary: string, make: Make) =>
  defineFunction(names, 'tensor', summary, (call) => combine([call.field(0, 'tensor')], make));

function ofEigensystem(
  names: string,
  summary: string,
  make: (values: Formula[], vectors: Formula[]) => Formula | Formula[],
) {
  return defineFunction(names, 'tensor', summary, (call) => {
    const system = fromField(call.field(0, 'tensor'), { name: 'eigen', components: 12 }, ({ values }, _, context) =>
      eigensystems(values, context),
    );
    return combine([system], (parts) => make(parts.slice(0, 3), parts.slice(3)));
  });
}

const traceOf = (t: Formula[]) => plus(t[0], t[4], t[8]);

function determinantOf(tensor: Formula[]): Formula {
  const [a, b, c] = rowsOf(tensor);
  return dotOf(a, crossOf(b, c));
}

function inverseOf(tensor: Formula[]): Formula[] {
  const [a, b, c] = rowsOf(tensor);
  const columns = [crossOf(b, c), crossOf(c, a), crossOf(a, b)];
  const determinant = dotOf(a, columns[0]);
  return [0, 1, 2].flatMap((row) => columns.map((column) => over(column[row], determinant)));
}

function vonMises(tensor: Formula[]): Formula {
  const mean = over(traceOf(tensor), 3);
  const deviator = tensor.map((part, i) => (i % 4 === 0 ? minus(part, mean) : part));
  return apply('sqrt', times(1.5, dotOf(deviator, deviator)));
}

export function unit(vector: Formula[]): Formula[] {
  const length = lengthOf(vector);
  return vector.map((part) => apply('share', part, length));
}

const member = (call: Call): Field =>
  componentOf(call.field(0, 'array', 'vector'), call.number(1), call.syntax.args[1].at);

export const algebra: ExpressionFunction[] = [
  ofVectors('magnitude', 'vector', 'The length.', lengthOf),
  ofVectors('normalize', 'vector', 'The same direction with length 1. A zero vector stays one.', unit),
  ofVectors('dot', 'a b', 'The dot product of two vectors.', dotOf),
  ofVectors('cross', 'a b', 'The cross product of two vectors.', crossOf),
  ofTensor('trace', 'The sum of the diagonal.', traceOf),
  ofTensor('determinant det', 'The determinant.', determinantOf),
  ofTensor('inverse', 'The inverse.', inverseOf),
  ofTensor('transpose', 'The rows as columns.', (t) => [0, 3, 6, 1, 4, 7, 2, 5, 8].map((i) => t[i])),
  ofTensor('effective_tensor', 'The von Mises value.', vonMises),
  ofEigensystem(
    'eigenvalue principal_tensor',
    'The eigenvalues of the symmetric part, largest first, as a vector.',
    (values) => values,
  ),
  ofEigensystem(
    'eigenvector',
    'A tensor whose columns are the unit eigenvectors, in the order of the eigenvalues.',
    (_, vectors) => vectors,
  ),
  ofEigensystem('principal_deviatoric_tensor', 'The eigenvalues, less their mean.', (values) =>
    values.map((value) => minus(value, over(plus(...values), 3))),
  ),
  ofEigensystem('tensor_maximum_shear', 'Half of the largest eigenvalue less the smallest.', (values) =>
    over(minus(values[0], values[2]), 2),
  ),
  defineFunction('array_compose', 'a b…', 'Bundles scalars into an array variable.', (call) =>
    combine(call.scalars(), (...parts) => parts.flat(), 'array'),
  ),
  defineFunction('array_decompose', 'array n', 'Member n of an array variable, counted from 0.', member),
];
