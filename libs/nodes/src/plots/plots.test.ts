import { F64, I32, memoryDataset, Shape, sharedCopy, U8 } from '@meshwire/mesh';
import { describe, expect, test } from 'vitest';
import { isosurface } from '../operators/isosurface.js';
import { slice } from '../operators/slice.js';
import { threshold } from '../operators/threshold.js';
import { cube, evaluate, meshKinds, run, testNodeContext } from '../testing/index.js';
import { link } from '../windows/link.js';
import { window } from '../windows/window.js';
import { contour } from './contour.js';
import { mesh } from './mesh.js';
import { pseudocolor } from './pseudocolor.js';

const ramp = (x, y, z) => x + 2 * y + 3 * z;
const fields = {
  nodeVariables: { ramp, flow: () => [3, 0, 4], flat: () => 7, none: () => NaN },
  zoneVariables: { zonal: (x) => x },
};

async function draw(definition, data, params = {}, context = testNodeContext()) {
  const { plot } = (await evaluate(definition, { inputs: { data }, params, context })).outputs;
  const fetch = (key) => context.get(context.published.get(key));
  const partsOf = (actor) =>
    Promise.all(
      actor.parts.map(async (part) => ({
        ...part,
        ...(await fetch(part.geometry)),
        ...(part.scalars && (await fetch(part.scalars.key))),
      })),
    );
  return { plot, parts: await partsOf(plot.actors.at(-1)), partsOf };
}

const chunks = (array = [], size) =>
  Array.from({ length: array.length / size }, (_, i) => [...array.slice(i * size, (i + 1) * size)]);
const minus = (a, b) => a.map((value, axis) => value - b[axis]);
const cross = ([a, b, c], [d, e, f]) => [b * f - c * e, c * d - a * f, a * e - b * d];
const sum = (values) => values.reduce((a, b) => a + b, 0);
const cornersOf = (part, list, size) => {
  const points = chunks(part.points, 3);
  return chunks(part[list], size).map((cell) => cell.map((vertex) => points[vertex]));
};
const areaVectors = (part) =>
  cornersOf(part, 'triangles', 3).map(([a, b, c]) => cross(minus(b, a), minus(c, a)).map((v) => v / 2));
const areaOf = (parts) => sum(parts.flatMap(areaVectors).map((vector) => Math.hypot(...vector)));
const lineLengthOf = (parts) =>
  sum(parts.flatMap((part) => cornersOf(part, 'lines', 2)).map(([a, b]) => Math.hypot(...minus(a, b))));

function polygon(corners, offset = 0) {
  const count = corners.length;
  const shape = {
    kind: 'unstructured',
    points: sharedCopy(
      F64,
      corners.flatMap(([x, y]) => [x + offset, y, 0]),
    ),
    shapes: sharedCopy(U8, [Shape.polygon]),
    offsets: sharedCopy(I32, [0, count]),
    connectivity: sharedCopy(I32, [...corners.keys()]),
  };
  const variables = { one: { centering: 'zone', components: 1, values: sharedCopy(F64, [1]) } };
  return memoryDataset('polygon', [{ mesh: shape, variables }]);
}

describe.each(meshKinds)('on a %s mesh', (kind) => {
  test('pseudocolor draws the outside once, with each value at its vertex and creases at the edges', async () => {
    const { parts, plot } = await draw(pseudocolor, cube({ kind, domains: 2, ...fields }));
    expect(areaOf(parts)).toBeCloseTo(6, 5);
    expect(plot.legends[0]).toMatchObject({ title: 'ramp', colorMap: { min: 0, max: 6 } });
    for (const { points, values, normals } of parts) {
      chunks(points, 3).forEach((point, vertex) => expect(values[vertex]).toBeCloseTo(ramp(...point), 5));
      for (const normal of chunks(normals, 3)) expect(Math.max(...normal.map(Math.abs))).toBeCloseTo(1, 5);
    }
  });

  test("a zone variable gives each triangle its zone's value", async () => {
    const { parts } = await draw(pseudocolor, cube({ kind, ...fields }), { variable: 'zonal' });
    expect(parts[0].scalars.per).toBe('cell');
    cornersOf(parts[0], 'triangles', 3).forEach((corners, cell) => {
      for (const [x] of corners) expect(Math.abs(x - parts[0].values[cell])).toBeLessThan(0.25);
    });
  });
});

test.each(['uniform', 'hexahedra', 'polyhedra', 'quadratic'])(
  'a mesh plot of %s zones draws each of their outer edges once',
  async (kind) => {
    // Two zones to a side: twelve edges, and a cross on each of six faces.
    expect(lineLengthOf((await draw(mesh, cube({ kind, zonesPerAxis: 2 }))).parts)).toBeCloseTo(24, 5);
  },
);

test('a mesh plot after an operator has every edge, also where there are more faces than zones', async () => {
  const data = cube({ kind: 'hexahedra', zonesPerAxis: 2, nodeVariables: { x: (x) => x } });
  expect(lineLengthOf((await draw(mesh, await run(threshold, data, { min: 0 }))).parts)).toBeCloseTo(24, 5);
});

test("a mesh plot after a cut shows the file's zones, and not their triangles", async () => {
  const data = cube({ kind: 'uniform', zonesPerAxis: 2, nodeVariables: { x: (x) => x } });
  expect(lineLengthOf((await draw(mesh, await run(isosurface, data, { levels: [0.3] }))).parts)).toBeCloseTo(6, 5);
});

test.each([
  ['counter-clockwise', 1],
  ['clockwise', -1],
])('a concave polygon is filled exactly, wound %s', async (_, sign) => {
  const corners = [
    [2, 1],
    [1, 1],
    [1, 2],
    [0, 2],
    [0, 0],
    [1, 0],
    [2, 0],
  ];
  const { parts } = await draw(pseudocolor, polygon(sign > 0 ? corners : corners.toReversed()));
  expect(areaOf(parts)).toBeCloseTo(3, 6);
  expect(sum(areaVectors(parts[0]).map((vector) => vector[2]))).toBeCloseTo(3 * sign, 6);
});

test('a mesh far from the origin keeps its digits', async () => {
  const { parts } = await draw(
    pseudocolor,
    polygon(
      [
        [0, 0],
        [0.01, 0],
        [0, 0.01],
      ],
      1e8,
    ),
  );
  expect(parts[0].origin[0]).toBeCloseTo(1e8, 1);
  expect(areaOf(parts) / 5e-5).toBeCloseTo(1, 4);
});

describe('colours', () => {
  const data = cube({ kind: 'uniform', ...fields });
  const mapOf = async (params, input = data) => (await draw(pseudocolor, input, params)).plot.legends[0].colorMap;

  test('are viridis unless chosen', async () => {
    const ends = ({ colors }) => [colors[0], colors.at(-1)];
    expect(ends(await mapOf({}))).toEqual(['#440154', '#fde725']);
    expect(ends(await mapOf({ colorTable: 'hot', invert: true }))).toEqual(['#ff0000', '#0000ff']);
  });

  test('span the original data, what is drawn, or given limits', async () => {
    const cut = await run(slice, data, { origin: [0, 0, 0.5], normal: [0, 0, 1] });
    expect(await mapOf({}, cut)).toMatchObject({ min: 0, max: 6 });
    expect(await mapOf({ limits: 'current' }, cut)).toMatchObject({ min: 1.5, max: 4.5 });
    expect(await mapOf({ min: 2 }, cut)).toMatchObject({ min: 2, max: 6 });
    expect(await mapOf({ variable: 'flow' })).toMatchObject({ min: 5, max: 5 });
    expect(await mapOf({ variable: 'none' })).toMatchObject({ min: 0, max: 1 });
  });

  test.each([
    [{ scale: 'log' }, /log scale needs positive.*"ramp".*"min"/],
    [{ min: 2, max: 1 }, /"min" \(2\) is above "max" \(1\)/],
    [{ variable: 'rump' }, /No variable "rump". Did you mean "ramp"/],
  ])('refuse %j', (params, message) => expect(mapOf(params)).rejects.toThrow(message));

  test('change without any computing, and another variable keeps the geometry', async () => {
    const context = testNodeContext();
    const first = await draw(pseudocolor, data, {}, context);
    const computed = context.computed.length;
    const recoloured = await draw(pseudocolor, data, { colorTable: 'magma', opacity: 0.5, max: 3 }, context);
    expect(context.computed).toHaveLength(computed);
    expect(recoloured.plot.actors[0].parts).toEqual(first.plot.actors[0].parts);
    const other = await draw(pseudocolor, data, { variable: 'zonal' }, context);
    expect(other.parts[0].geometry).toBe(first.parts[0].geometry);
  });
});

test('a contour plot draws each level in the colour of its legend entry', async () => {
  const data = cube({ kind: 'tetrahedra', nodeVariables: { x: (x) => x } });
  const { plot, partsOf } = await draw(contour, data, { levels: [0.7, 0.2] });
  expect(plot.legends[0].entries).toEqual([
    { label: 0.2, color: '#440154' },
    { label: 0.7, color: '#fde725' },
  ]);
  for (const [index, { label, color }] of plot.legends[0].entries.entries()) {
    const parts = await partsOf(plot.actors[index]);
    expect(plot.actors[index].appearance.color).toBe(color);
    expect(areaOf(parts)).toBeCloseTo(1, 5);
    for (const [x] of chunks(parts[0].points, 3)) expect(x).toBeCloseTo(label, 6);
  }
});

describe('a window', () => {
  const sceneOf = async (plots, params = {}, shared?) =>
    (await evaluate(window, { inputs: { plots, link: shared }, params })).result;
  const solid = cube({ kind: 'uniform', ...fields });
  const flat = polygon([
    [0, 0],
    [2, 0],
    [0, 1],
  ]);

  test('is flat while all its data is, and spans all of it', async () => {
    const [two, three] = [(await draw(pseudocolor, flat)).plot, (await draw(pseudocolor, solid)).plot];
    expect((await sceneOf([two])).dimension).toBe(2);
    expect(await sceneOf([two, three])).toMatchObject({ dimension: 3, bounds: { min: [0, 0, 0], max: [2, 1, 1] } });
  });

  test('fills the faces of a mesh plot only while it is alone', async () => {
    const [lines, colours] = [(await draw(mesh, solid)).plot, (await draw(pseudocolor, solid)).plot];
    const layers = async (plots) => (await sceneOf(plots)).actors.map(({ appearance }) => appearance.layer);
    expect(await layers([lines])).toEqual(['under', 'over']);
    expect(await layers([colours, lines])).toEqual([undefined, 'over']);
  });

  test('frames the data that a slice is dragged through, unless asked for the slice alone', async () => {
    const plotOf = async (params) => (await draw(pseudocolor, await run(slice, solid, params))).plot;
    const plot = await plotOf({ origin: [0, 0, 0.3], normal: [0, 0, 1] });
    expect((await sceneOf([plot])).bounds.max).toEqual([1, 1, 1]);
    expect((await sceneOf([plot], { extents: 'current' })).bounds.max[2]).toBeCloseTo(0.3);
    expect((await sceneOf([await plotOf({ project: true })])).bounds.max).toEqual([1, 1, 0]);
  });

  test('writes light on dark', async () => {
    expect(await sceneOf([], { background: '#101020' })).toMatchObject({ foreground: '#f0f0f0', bounds: undefined });
  });

  test('takes its view and time from a link', async () => {
    const view2d = { center: [1, 2], scale: 3 };
    const shared = (await evaluate(link, { params: { view2d, state: 4 } })).outputs.link;
    const { plot } = await draw(pseudocolor, flat);
    const plotsAt = ({ state }) => [{ ...plot, data: { ...flat, info: { ...flat.info, source: `run${state}.vtk` } } }];
    expect(await sceneOf(plotsAt, { view2d: { center: [0, 0], scale: 1 } }, shared)).toMatchObject({
      view2d,
      viewOwner: 'node',
      caption: ['run4.vtk'],
    });
  });
});
