import { F32, F64, I32, lazy, memoryDataset, SAME, sharedCopy, U8 } from '@meshwire/mesh';
import { cube, cubeDomains, meshKinds, testContext } from '@meshwire/mesh/testing';
import { describe, expect, test } from 'vitest';
import { datasetBounds } from './bounds.js';
import { carryIds, carryValues, carryVariable } from './carry.js';
import { datasetRange, extremesOf } from './extremes.js';
import { realCount } from './real.js';
import { recentered } from './recenter.js';

const ramp = (x, y, z) => x + 2 * y + 3 * z;

describe.each(meshKinds)('on a %s mesh', (kind) => {
  const options = {
    kind,
    side: 2,
    zonesPerAxis: 4,
    nodeVariables: { ramp },
    zoneVariables: { zonal: ramp, one: () => 1 },
  };

  test('bounds and ranges span all domains', async () => {
    const data = cube({ ...options, domains: 2 });
    expect(await datasetBounds(data, testContext())).toEqual({ min: [0, 0, 0], max: [2, 2, 2] });
    expect(await datasetRange(data, 'ramp', testContext())).toEqual([0, 12]);
  });

  test('ghosts, and the nodes that only they use, count for nothing', async () => {
    const [{ mesh, variables }] = cubeDomains({ ...options, zoneVariables: { ghost: (x) => Number(x > 1) } });
    const ghosts = sharedCopy(U8, variables.ghost.values);
    const data = memoryDataset('ghosts', [{ mesh: { ...mesh, ghosts }, variables }]);
    const context = testContext();
    expect((await datasetBounds(data, context)).max).toEqual([1, 2, 2]);
    expect(await datasetRange(data, 'ramp', context)).toEqual([0, 11]);
    expect(await context.get(realCount((await data.domain(0, context)).mesh, 'zone'))).toBe(ghosts.length / 2);
  });

  test('recentring takes plain means', async () => {
    const context = testContext();
    const domain = await cube(options).domain(0, context);
    const onZones = await context.get(recentered(domain, domain.variable('ramp'), 'zone'));
    const zonal = await context.get(domain.variable('zonal'));
    onZones.values.forEach((value, zone) => expect(value).toBeCloseTo(zonal.values[zone], 12));
    const onNodes = await context.get(recentered(domain, domain.variable('one'), 'node'));
    expect(new Set(onNodes.values)).toEqual(new Set([1]));
  });
});

test('extremes skip NaN, take the first of equals, and are of the magnitude of a vector', async () => {
  const extremes = (components, values) => {
    const mesh = lazy(['line'], () => ({
      kind: 'uniform',
      dims: [values.length / components, 1, 1],
      origin: [0, 0, 0],
      spacing: [1, 1, 1],
    }));
    const variable = () => lazy(['values'], () => ({ centering: 'node', components, values: sharedCopy(F32, values) }));
    return testContext().get(extremesOf({ index: 0, mesh, variable }, 'v'));
  };
  expect(await extremes(1, [NaN, 2, -1, 2, -1])).toEqual({ min: -1, minAt: 2, max: 2, maxAt: 1 });
  expect(await extremes(3, [3, 4, 0, 0, 0, -1])).toEqual({ min: 1, minAt: 1, max: 5, maxAt: 0 });
  expect(await extremes(1, [NaN, NaN])).toMatchObject({ minAt: -1, maxAt: -1 });
});

describe('carrying', () => {
  const ints = (...values) => sharedCopy(I32, values);
  const reals = (...values) => sharedCopy(F64, values);
  const edges = { kind: 'edge', from: ints(0, 0, 2), to: ints(1, 2, 1), weights: reals(0.25, 0, 1) };

  test('follows picks, edges and blends, and a NaN with no weight does no harm', async () => {
    const carried = async (provenance) => [...(await carryValues(reals(4, 8, NaN), 1, provenance, testContext()))];
    expect(await carried({ kind: 'pick', sources: ints(1, 0) })).toEqual([8, 4]);
    expect(await carried(edges)).toEqual([5, 4, 8]);
    expect(
      await carried({ kind: 'blend', offsets: ints(0, 3, 3), sources: ints(0, 1, 2), weights: reals(0.5, 0.5, 0) }),
    ).toEqual([6, NaN]);
  });

  test('keeps the numbers of nodes that were not moved', () => {
    expect([...carryIds(ints(10, 11, 12), edges, 3, testContext())]).toEqual([-1, 10, 11]);
  });

  test('turns vectors and tensors, and leaves arrays alone', async () => {
    const quarterTurn = { nodes: SAME, zones: SAME, turn: [0, -1, 0, 1, 0, 0, 0, 0, 1] };
    const turned = async (kind, ...values) => {
      const variable = { centering: 'node', components: values.length, values: reals(...values) };
      return [...(await carryVariable(variable, kind, quarterTurn, testContext())).values];
    };
    expect(await turned('vector', 1, 2, 3)).toEqual([-2, 1, 3]);
    expect(await turned('tensor', 1, 2, 3, 4, 5, 6, 7, 8, 9)).toEqual([5, -4, -6, -2, 1, 3, -8, 7, 9]);
    expect(await turned('array', 1, 2, 3)).toEqual([1, 2, 3]);
  });
});
