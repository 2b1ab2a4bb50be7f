import { extremesOf } from '@meshwire/kernels';
import { mapDomains, unionOfRanges } from '@meshwire/mesh';
import { type Call, defineFunction, type ExpressionFunction } from '../compile/call.js';
import { combine, constantField, type Field, sourceOf } from '../compile/field.js';
import { apply, constant, type Formula, minus, type Operation, over, plus, times } from '../compile/formula.js';

function ofScalars(
  names: string,
  parameters: string,
  summary: string,
  formula: Operation | ((...operands: Formula[]) => Formula),
) {
  return defineFunction(names, parameters, summary, (call) =>
    combine(call.scalars(), (...parts) =>
      typeof formula === 'string' ? apply(formula, ...parts.flat()) : formula(...parts.flat()),
    ),
  );
}

async function skewed(call: Call): Promise<Field> {
  const [field, factor] = [call.field(0, 'scalar'), call.number(1)];
  if (factor <= 0 || factor === 1) return field;
  const source = sourceOf(field);
  const extremes = await mapDomains(call.setting.data, call.setting.context, async (domain, scope) => {
    const values = await source.on(domain, scope);
    return scope.get(extremesOf({ ...domain, variable: () => values }, ''));
  });
  const [low, high] = unionOfRanges(extremes.map(({ min, max }) => [min, max]));
  if (!(low < high)) return field;
  return combine([field], ([a]) => {
    const raised = apply('power', factor, over(minus(a, low), high - low));
    return plus(constant(low), times(minus(raised, 1), (high - low) / (factor - 1)));
  });
}

function chosen(call: Call): Field {
  const [test, yes, no] = [call.field(0, 'scalar'), call.field(1), call.field(2)];
  if (yes.kind !== no.kind || yes.parts.length !== no.parts.length)
    throw call.fault('arguments 2 and 3 must be of one kind.', 2);
  return combine([test, yes, no], ([a], b, c) => b.map((part, i) => apply('choose', a, part, c[i])), yes.kind);
}

function clockReading(unit: 'time' | 'cycle' | 'state'): ExpressionFunction['build'] {
  return ({ setting }) => {
    const { states, state } = setting.data.info;
    return constantField(unit === 'state' ? state : (states[state][unit] ?? state));
  };
}

export const arithmetic: ExpressionFunction[] = [
  ofScalars('sin', 'x', 'The sine of an angle in radians.', 'sin'),
  ofScalars('cos', 'x', 'The cosine of an angle in radians.', 'cos'),
  ofScalars('tan', 'x', 'The tangent of an angle in radians.', 'tan'),
  ofScalars('asin', 'x', 'The angle with this sine, in radians.', 'asin'),
  ofScalars('acos', 'x', 'The angle with this cosine, in radians.', 'acos'),
  ofScalars('atan', 'x', 'The angle with this tangent, in radians.', 'atan'),
  ofScalars('atan2', 'y x', 'The angle from the x axis to the point x, y, from −π to π.', 'atan2'),
  ofScalars('deg2rad', 'x', 'Degrees as radians.', (x) => times(x, Math.PI / 180)),
  ofScalars('rad2deg', 'x', 'Radians as degrees.', (x) => times(x, 180 / Math.PI)),
  ofScalars('abs', 'x', 'The absolute value.', 'abs'),
  ofScalars('sqrt', 'x', 'The square root.', 'sqrt'),
  ofScalars('sqr sq', 'x', 'The square.', (x) => times(x, x)),
  ofScalars('ln', 'x', 'The natural logarithm.', 'ln'),
  ofScalars('log10 log', 'x', 'The logarithm to base 10.', 'log10'),
  ofScalars('exp', 'x', 'e to the power of x.', 'exp'),
  ofScalars('ceil', 'x', 'Rounded up.', 'ceil'),
  ofScalars('floor', 'x', 'Rounded down.', 'floor'),
  ofScalars('round', 'x', 'Rounded to the nearest whole number, and halves away from 0.', 'round'),
  ofScalars('mod', 'a b', 'The remainder of a over b, with the sign of a.', 'remainder'),
  ofScalars('min minimum', 'a b…', 'The least, value by value.', (...all) => all.reduce((a, b) => apply('min', a, b))),
  ofScalars('max maximum', 'a b…', 'The greatest, value by value.', (...all) =>
    all.reduce((a, b) => apply('max', a, b)),
  ),
  ofScalars(
    'relative_difference',
    'a b',
    'a − b over the sum of their absolute values, or 0 where both are 0.',
    (a, b) => apply('share', minus(a, b), plus(apply('abs', a), apply('abs', b))),
  ),
  defineFunction('var_skew', 'a factor', 'Maps the range of a onto itself along an exponential curve.', skewed),
  defineFunction(
    'time',
    'mesh?',
    'The time of the current state, or its number where the file has none.',
    clockReading('time'),
  ),
  defineFunction(
    'cycle',
    'mesh?',
    'The cycle of the current state, or its number where the file has none.',
    clockReading('cycle'),
  ),
  defineFunction('timestep', 'mesh?', 'The number of the current state.', clockReading('state')),
  ofScalars('lt', 'a b', '1 where a is less than b, else 0.', 'lt'),
  ofScalars('le lte', 'a b', '1 where a is at most b, else 0.', 'le'),
  ofScalars('gt', 'a b', '1 where a is greater than b, else 0.', 'gt'),
  ofScalars('ge gte', 'a b', '1 where a is at least b, else 0.', 'ge'),
  ofScalars('eq equal equals', 'a b', '1 where a equals b, else 0.', 'eq'),
  ofScalars('ne neq notequal notequals', 'a b', '1 where a differs from b, else 0.', 'ne'),
  ofScalars('and', 'a b', '1 where neither is 0, else 0.', 'and'),
  ofScalars('or', 'a b', '1 where either is not 0, else 0.', 'or'),
  ofScalars('not', 'a', '1 where a is 0, else 0.', 'not'),
  defineFunction('if', 'test then else', 'The second argument where the first is not 0, and else the third.', chosen),
];
