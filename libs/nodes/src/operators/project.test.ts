import { expect, test } from 'vitest';
import { valuesOf } from '../testing/cuts.js';
import { cube, meshKinds, run } from '../testing/index.js';
import { areaOf, outward, worstError } from '../testing/measures.js';
import { project } from './project.js';

test.each(meshKinds)('a %s cube flattens to its back and its front', async (kind) => {
  const data = cube({ kind, domains: 2, nodeVariables: { x: (x) => x, y: (_, y) => y, z: (_x, _y, z) => z } });
  for (const [axis, right, up] of ['xzy', 'yxz', 'zxy']) {
    const flat = await run(project, data, { axis });
    expect(await areaOf(flat)).toBeCloseTo(2, 12);
    expect(await worstError(flat, right, (x) => x)).toBe(0);
    expect(await worstError(flat, up, (_, y) => y)).toBe(0);
    expect(flat.info.axisLabels).toEqual([right, up]);
  }
});

test('the nearest faces come last, and vectors turn with the view', async () => {
  const flat = await run(project, cube({ kind: 'uniform', zonesPerAxis: 2, zoneVariables: { v: outward } }), {
    axis: 'y',
  });
  const towardViewer = (await valuesOf(flat, 'v')).filter((_, i) => i % 3 === 2);
  expect(towardViewer).toEqual([...new Array<number>(12).fill(-0.75), ...new Array<number>(12).fill(-0.25)]);
});
