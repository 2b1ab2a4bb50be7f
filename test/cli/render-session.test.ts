import { fileURLToPath } from 'node:url';
import { encodeBundle } from '@meshwire/dataflow';
import { RenderSession } from '@meshwire/orchestrator/headless';
import { PNG } from 'pngjs';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { DECODERS, difference, pixelAt } from '../image-decoders.js';

const SIDE = 200;
const [RED, GREEN, BLUE, WHITE, MAGENTA] = ['#ff0000', '#00ff00', '#0000ff', '#ffffff', '#ff00ff'];
const bundles = new Map();
const fetched = [];
let session;

beforeAll(() => {
  const bundle = async (key) => (fetched.push(key), bundles.get(key));
  const pageFolder = fileURLToPath(new URL('../../apps/editor/dist', import.meta.url));
  session = new RenderSession({ engine: { bundle }, pageFolder });
});
afterAll(() => session.close());

function publish(arrays) {
  const key = `key/${bundles.size}`;
  bundles.set(key, encodeBundle(arrays));
  return key;
}

const SQUARE = { triangles: [0, 1, 2, 0, 2, 3] };

/** Cells on the corners of a square from -size to size, counter-clockwise from its lower left. */
function actor(cells, appearance, { values, per = 'vertex', size = 1, origin = [0, 0, 0], z = 0 } = {}) {
  const points = Float32Array.from([-1, -1, z, 1, -1, z, 1, 1, z, -1, 1, z], (x) => x * size);
  const indices = Object.fromEntries(Object.entries(cells).map(([kind, list]) => [kind, Uint32Array.from(list)]));
  const scalars = values && { key: publish({ values: Float64Array.from(values) }), per };
  return {
    id: String(bundles.size),
    parts: [{ geometry: publish({ points, ...indices }), origin, scalars }],
    appearance: { opacity: 1, lighting: false, lineWidth: 8, pointSize: 100, ...appearance },
  };
}

const ramp = (min, max, scale = 'linear') => ({
  colorMap: { colors: [BLUE, GREEN, RED], min, max, scale, nanColor: MAGENTA },
});

/** The square fills the image. Gives the colour at a place, from -1 to 1 with y up. */
async function draw(actors, { size = 1, origin = [0, 0, 0], normal = [0, 0, 1], ...rest } = {}) {
  const scene = {
    dimension: 2,
    actors,
    legends: [],
    bounds: { min: origin.map((x) => x - size), max: origin.map((x) => x + size) },
    view2d: { center: origin.slice(0, 2), scale: size },
    view3d: { focus: origin, normal, up: [0, 1, 0], scale: size },
    perspective: false,
    background: WHITE,
    foreground: '#000000',
    triad: false,
    caption: [],
    ...rest,
  };
  const { data } = PNG.sync.read(
    Buffer.from(await session.render({ scenes: [scene], width: SIDE, height: SIDE, format: 'png' })),
  );
  return (x, y) => {
    const at = 4 * (Math.floor(((1 - y) * SIDE) / 2) * SIDE + Math.floor(((1 + x) * SIDE) / 2));
    return [...data.subarray(at, at + 3)];
  };
}

function expectColor(seen, color, tolerance = 0) {
  const wanted = [1, 3, 5].map((at) => parseInt(color.slice(at, at + 2), 16));
  const error = Math.max(...seen.map((channel, i) => Math.abs(channel - wanted[i])));
  expect(error, `${seen} is not ${wanted}`).toBeLessThanOrEqual(tolerance);
}

describe('colours', () => {
  test.each([
    [0, 1],
    [1e9, 1e9 + 1e-3],
    [1e-60, 3e-60],
    [-1e300, 1e300],
  ])('values from %d to %d are interpolated and then mapped', async (min, max) => {
    const at = await draw([actor(SQUARE, { ...ramp(min, max), lighting: true }, { values: [min, min, max, max] })]);
    expectColor(at(0.3, -0.5), '#008080', 3);
    expectColor(at(0.3, 0), GREEN, 3);
    expectColor(at(0.3, 0.5), '#808000', 3);
  });

  test('a log scale puts the geometric mean in the middle, and what is not positive at the bottom', async () => {
    const at = await draw([actor(SQUARE, ramp(1e-9, 1e3, 'log'), { values: [1e-3, -1], per: 'cell' })]);
    expectColor(at(0.5, -0.5), GREEN, 1);
    expectColor(at(-0.5, 0.5), BLUE);
  });

  test('NaN has its colour, and a constant takes the middle one', async () => {
    const at = await draw([actor(SQUARE, ramp(5, 5), { values: [5, NaN], per: 'cell' })]);
    expectColor(at(0.5, -0.5), GREEN);
    expectColor(at(-0.5, 0.5), MAGENTA);
  });

  test('cell values go to dots, then lines, then triangles, and dots are round', async () => {
    const cells = { dots: [0], lines: [1, 3], triangles: [1, 2, 3] };
    const at = await draw([actor(cells, ramp(0, 2), { values: [0, 1, 2], per: 'cell', size: 0.5 })]);
    expectColor(at(-0.76, -0.5), BLUE);
    expectColor(at(-0.76, -0.76), WHITE);
    expectColor(at(0, 0), GREEN);
    expectColor(at(0.3, 0.3), RED);
  });

  test('a change of appearance or view fetches nothing', async () => {
    const square = actor(SQUARE, ramp(0, 1), { values: [1, 1, 1, 1] });
    expectColor((await draw([square]))(0, 0), RED);
    fetched.length = 0;
    const faded = { ...square, appearance: { ...square.appearance, ...ramp(1, 2), opacity: 0.5 } };
    expectColor((await draw([faded], { size: 0.5 }))(0, 0), '#8080ff', 2);
    expect(fetched).toEqual([]);
  });

  test('both sides of a surface are lit, close to its own colour', async () => {
    const square = actor(SQUARE, { color: RED, lighting: true });
    for (const z of [1, -1]) expectColor((await draw([square], { dimension: 3, normal: [0, 0, z] }))(0, 0), RED, 12);
  });
});

describe.each([2, 3])('in %dD', (dimension) => {
  test.each([
    [1e-9, 0],
    [1e9, 0],
    [1e-3, 1e6],
  ])('a mesh of size %d at %d is in its place', async (size, far) => {
    const place = { size, origin: [far, far, far] };
    const corner = actor({ triangles: [0, 1, 3] }, { color: RED, lighting: true }, place);
    const at = await draw([corner], { dimension, perspective: true, ...place });
    expectColor(at(0.48, -0.5), RED, 12);
    expectColor(at(0.52, -0.5), WHITE);
  });

  test('in one plane, lines are over all, later surfaces over earlier, and hiding layers under', async () => {
    const actors = [
      actor({ lines: [0, 2] }, { color: GREEN, layer: 'over' }),
      actor(SQUARE, { color: RED }),
      actor({ triangles: [0, 1, 3] }, { color: BLUE }),
      actor(SQUARE, { layer: 'under' }),
    ];
    const at = await draw(actors, { dimension, normal: [0, -0.6, 0.8] });
    const squash = dimension === 3 ? 0.8 : 1;
    for (let x = -0.6; x < 0.6; x += 0.1) {
      expectColor(at(x, x * squash), GREEN);
      expectColor(at(x - 0.1, -0.9 * squash), BLUE);
      expectColor(at(x + 0.1, 0.9 * squash), RED);
    }
  });
});

test('a hiding layer covers what is behind it with the background', async () => {
  const actors = [actor({ triangles: [0, 1, 3] }, { layer: 'under' }, { z: 0.5 }), actor(SQUARE, { color: RED })];
  const at = await draw(actors, { dimension: 3, background: BLUE });
  expectColor(at(-0.5, -0.5), BLUE);
  expectColor(at(0.5, 0.5), RED);
});

test('missing arrays fail one picture, and the next is drawn', async () => {
  const lost = { ...actor(SQUARE), parts: [{ geometry: 'lost', origin: [0, 0, 0] }] };
  await expect(draw([lost])).rejects.toThrow('The engine has no arrays "lost".');
  expectColor((await draw([actor(SQUARE, { color: RED })]))(0, 0), RED);
});

describe('a picture', () => {
  const sceneOf = (actors, normal = [0.3, -0.5, 0.8]) => ({
    dimension: 3,
    actors,
    legends: [],
    bounds: { min: [-1, -1, -1], max: [1, 1, 1] },
    view3d: { focus: [0, 0, 0], normal, up: [0, 1, 0], scale: 1.8 },
    perspective: true,
    background: BLUE,
    foreground: WHITE,
    axes: { titles: ['x', 'y', 'z'] },
    triad: true,
    caption: ['A caption'],
  });
  const busy = () =>
    sceneOf([
      actor(SQUARE, { ...ramp(0, 3), opacity: 0.6 }, { values: [0, 1, 2, 3] }),
      actor({ lines: [0, 2, 1, 3], dots: [0, 1, 2, 3] }, { color: RED, lighting: true, pointSize: 40 }, { z: 0.4 }),
    ]);
  const image = async (scene, { format = 'png', ...rest } = {}) =>
    DECODERS[format](Buffer.from(await session.render({ scenes: [scene], width: 301, height: 203, format, ...rest })));

  test('drawn in tiles and bands, from the top or the bottom, has no seams', async () => {
    const scene = busy();
    const whole = await image(scene);
    for (const format of ['png', 'bmp']) {
      const tiled = await image(scene, { format, tileSamples: 301 * 112 });
      // A sample on an edge may fall the other way, and is a sixteenth of its pixel.
      expect(difference(tiled, whole).largest).toBeLessThanOrEqual(34);
      expect(difference(tiled, whole, 2).share).toBeLessThan(0.005);
    }
  }, 180_000);

  test('that is transparent gives the opaque one over its background, and has no trace of it', async () => {
    const scene = busy();
    const clear = await image(scene, { transparent: true });
    expect(pixelAt(clear, 300, 0)[3]).toBe(0);
    const data = clear.data.map((value, i) => {
      const alpha = clear.data[i | 3] / 255;
      return i % 4 === 3 ? 255 : value * alpha + (i % 4 === 2 ? 255 : 0) * (1 - alpha);
    });
    expect(difference({ ...clear, data }, await image(scene)).largest).toBeLessThanOrEqual(4);

    const { data: red } = await image(
      { ...sceneOf([actor(SQUARE, { color: RED })]), foreground: RED, triad: false },
      { transparent: true },
    );
    const seen = red.filter((_, i) => red[i | 3] > 32 && i % 4 === 0);
    expect(red.filter((alpha, i) => i % 4 === 3 && alpha > 32 && alpha < 224).length).toBeGreaterThan(100);
    expect(seen.filter((value) => value < 245).length / seen.length).toBeLessThan(0.01);
  });

  test.each([
    [0.8, 1],
    [0, 0],
    [-0.8, -1],
  ])('for the left eye shows what is at z = %d shifted by %d', async (z, sign) => {
    const scene = {
      ...sceneOf([actor(SQUARE, { color: RED }, { size: 0.5, origin: [0, 0, z] })], [0, 0, 1]),
      axes: undefined,
      triad: false,
      caption: [],
    };
    const middleOf = ({ data, width }) => {
      const sum = (weigh) => data.reduce((total, red, i) => (i % 4 ? total : total + red * weigh(i / 4)), 0);
      return [sum((i) => i % width), sum((i) => Math.floor(i / width))].map((moment) => moment / sum(() => 1));
    };
    const [left, right] = [
      middleOf(await image(scene, { eye: 'left' })),
      middleOf(await image(scene, { eye: 'right' })),
    ];
    expect(Math.sign(Math.round(left[0] - right[0])) + 0).toBe(sign);
    expect(left[1]).toBeCloseTo(right[1], 1);
  });

  test('of the greatest width arrives whole, in several pieces', async () => {
    const pieces = [];
    const job = { scenes: [sceneOf([])], width: 16384, height: 200, format: 'ppm', tileSamples: 2 ** 20 };
    await session.renderTo(job, (piece) => void pieces.push(piece));
    expect(pieces.length).toBeGreaterThan(1);
    expect(pixelAt(DECODERS.ppm(Buffer.concat(pieces)), 16383, 199)).toEqual([0, 0, 255, 255]);
  });
});
