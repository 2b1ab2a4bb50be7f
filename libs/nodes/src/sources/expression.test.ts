import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { isosurface } from '../operators/isosurface.js';
import { slice } from '../operators/slice.js';
import { cube, evaluate, meshKinds, run, testContext } from '../testing/index.js';
import { expression } from './expression.js';

const fields = {
  nodeVariables: { p: (x, y, z) => 2 * x - y + 3 * z, x: (x) => x, v: (x, y, z) => [y, 2 * z, 4 * x + z] },
  zoneVariables: { zx: (x) => x },
};
const brick = cube({ kind: 'uniform', zonesPerAxis: 2, ...fields });

async function valuesOf(data, definition, context = testContext()) {
  const output = await run(expression, await data, { definition });
  return [...(await context.get((await output.domain(0, context)).variable('result'))).values];
}

async function expectEverywhere(data, definition, expected, digits = 9) {
  const [values, wanted] = [await valuesOf(data, definition), [expected].flat()];
  expect(values.length).toBeGreaterThan(0);
  const worst = Math.max(...values.map((value, i) => Math.abs(value - wanted[i % wanted.length])));
  expect(worst, definition).toBeCloseTo(0, digits);
}

test('random formulas agree with a plain evaluation', async () => {
  const binary = [
    ['+', (a, b) => a + b],
    ['-', (a, b) => a - b],
    ['*', (a, b) => a * b],
    ['/', (a, b) => a / b],
    ['%', (a, b) => a % b],
    ['<', (a, b) => Number(a < b)],
  ];
  const { formula } = fc.letrec((tie) => ({
    formula: fc.oneof(
      { maxDepth: 5, depthSize: 'large' },
      fc.constant(['x', (x) => x]),
      fc.nat(5).map((n) => [`${n}.5`, () => n + 0.5]),
      fc
        .tuple(fc.constantFrom('sin', 'abs', 'sqrt', 'floor'), tie('formula'))
        .map(([name, [a, f]]) => [`${name}(${a})`, (x) => Math[name](f(x))]),
      fc
        .tuple(fc.constantFrom(...binary), tie('formula'), tie('formula'))
        .map(([[sign, op], [a, f], [b, g]]) => [`(${a} ${sign} ${b})`, (x) => op(f(x), g(x))]),
      fc
        .tuple(tie('formula'), tie('formula'))
        .map(([[a, f], [b, g]]) => [`if(${a}, ${b}, -x)`, (x) => (f(x) !== 0 ? g(x) : -x)]),
    ),
  }));
  const xs = await valuesOf(brick, 'x');
  const property = fc.asyncProperty(formula, async ([text, plain]) => {
    expect(await valuesOf(brick, `${text} + x`)).toEqual(xs.map((x) => plain(x) + x));
  });
  await fc.assert(property, { seed: 5, numRuns: 200 });
});

describe.each(meshKinds)('on a %s mesh', (kind) => {
  const data = cube({ kind, side: 2, zonesPerAxis: 2, ...fields });

  test('derivatives of linear fields are exact, also on a slice', async () => {
    await expectEverywhere(data, 'gradient(p)', [2, -1, 3]);
    await expectEverywhere(data, '{divergence(v), laplacian(p), curl(v)[1]}', [1, 0, -4]);
    await expectEverywhere(run(slice, data, { origin: [0, 0, 0.7], normal: [0, 0, 1] }), 'gradient(p)', [2, -1, 0]);
  });

  test('zones add up to the cube, and the boundary is where it is', async () => {
    expect((await valuesOf(data, 'volume(mesh)')).reduce((a, b) => a + b)).toBeCloseTo(8, 10);
    const outer = 'max(abs(x - 1), abs(coord(mesh)[1] - 1), abs(coord(mesh)[2] - 1)) == 1';
    await expectEverywhere(data, `external_node(mesh) - (${outer})`, 0);
  });

  test('nodes meet zones on the zones, and a mirror image is sampled', async () => {
    await expectEverywhere(data, 'x - zx', 0);
    await expectEverywhere(data, 'symm_plane(x, 99, [1, 0, 0, 1, 0, 0]) - (2 * x - 2)', 0);
    await expectEverywhere(data, 'eval_plane(x, 99, [1, 0, 0, -1, 0, 0])', 99);
  });
});

test.each([
  ['eigenvalue({{2, 1, 0}, {1, 2, 0}, {0, 0, -1}})', [3, 1, -1]],
  ['abs(eigenvector({{2, 1, 0}, {1, 2, 0}, {0, 0, -1}})[1][0])', Math.SQRT1_2],
  ['inverse({{1, 2, 3}, {0, 1, 4}, {5, 6, 0}}) * {{1, 2, 3}, {0, 1, 4}, {5, 6, 0}} * {7, 8, 9}', [7, 8, 9]],
  ['effective_tensor({{5, 0, 0}, {0, 0, 0}, {0, 0, 0}})', 5],
  ['{round(-2.5), mod(-7, 4), {1, 2} * {3, 4}}', [-3, -3, 11]],
  ['{aspect(mesh), scaled_jacobian(mesh), shape_and_size(mesh)}', [1, 1, 1]],
  ['{warpage(mesh), oddy(mesh), min_side_volume(mesh) * 192}', [-1, 0, 1]],
  ['{neighbor(mesh), ijk_gradient(p)[2], biggest_neighbor(x) - min(x + 0.5, 1)}', [0.5, 3, 0]],
  ['dimension(mesh)', 0.5 / Math.sqrt(3)],
  [`x${' + 1'.repeat(2000)} - x`, 2000],
])('a formula has its known value (%#)', (definition, expected) => expectEverywhere(brick, definition, expected));

test('curvatures of a sphere add up as they must', async () => {
  const ball = cube({
    kind: 'uniform',
    zonesPerAxis: 20,
    nodeVariables: { r: (x, y, z) => Math.hypot(x - 0.5, y - 0.5, z - 0.5) },
  });
  const sphere = await run(isosurface, ball, { levels: [0.41] });
  const total = async (name) =>
    (await valuesOf(sphere, `${name}(mesh) * recenter(area(mesh)) * degree(mesh) / 3`)).reduce((a, b) => a + b);
  expect(await total('gauss_curvature')).toBeCloseTo(4 * Math.PI, 6);
  expect(await total('mean_curvature')).toBeCloseTo(4 * Math.PI * 0.41, 0);
});

test('another state is reached by number, cycle or offset, and is held within the series', async () => {
  const states = [10, 20, 40].map((cycle) => ({ cycle }));
  const series = ({ state }) => {
    const data = cube({ kind: 'uniform', zonesPerAxis: 1, nodeVariables: { p: () => state } });
    return { ...data, info: { ...data.info, states, state } };
  };
  const definition =
    'array_compose(conn_cmfe(<[-1]id:p>, mesh), conn_cmfe(<[35]c:p>, mesh), pos_cmfe(<[9]i:p> + 1, mesh, 0), p)';
  const { outputs } = await evaluate(expression, {
    inputs: { data: series },
    params: { definition },
    clock: { state: 1 },
  });
  const context = testContext();
  const { values } = await context.get((await outputs.data.domain(0, context)).variable('result'));
  expect([...values.slice(0, 4)]).toEqual([0, 2, 3, 1]);
});

test('a division by 0 gives IEEE values, and a warning that counts them', async () => {
  const context = testContext();
  expect((await valuesOf(brick, '1 / x', context)).slice(0, 3)).toEqual([Infinity, 2, 1]);
  expect(context.warnings).toEqual([expect.stringMatching(/^At 9 nodes/)]);
});

test("a variable's name is never code, and nothing is computed until it is asked for", async () => {
  const name = '"]); throw 1; //';
  const data = cube({ kind: 'uniform', zonesPerAxis: 1, nodeVariables: { [name]: () => 4 } });
  await expectEverywhere(data, `sqrt(<${name}>)`, 2);
  const context = testContext();
  await (await run(expression, data, { definition: `gradient(<${name}>)` })).domain(0, context);
  expect(context.computed).toEqual([]);
});

test.each([
  ['sqrt(zxx)', 'No variable "zxx". Did you mean "zx"? (at character 6)'],
  ['gradiant(p)', 'Did you mean "gradient"?'],
  ['constructor(p)', 'No function "constructor"'],
  ['1 + result', '"result" is defined by itself'],
  ['dot(v, p)', 'dot: argument 2 must be a vector, and is a scalar.'],
  ['sin(p, p)', 'sin(x) cannot take 2 arguments.'],
  ['v + 1', '"+" cannot take a vector and a scalar.'],
  ['v[3]', 'parts 0 to 2'],
  ['<[0]i:p>', 'only in the first argument of conn_cmfe'],
])('%s is refused', (definition, message) => expect(run(expression, brick, { definition })).rejects.toThrow(message));
