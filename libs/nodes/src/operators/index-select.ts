import { selectIndices, withoutGhostLayers } from '@meshwire/kernels';
import {
  type Context,
  type Dataset,
  type DatasetInfo,
  isStructured,
  type Mesh,
  type StructuredMesh,
  type Vec3,
  zoneCount,
  zoneDims,
} from '@meshwire/mesh';
import * as z from 'zod';
import { defineOperator } from '../define/operator.js';
import { indices, withMeta } from '../define/params.js';
import { refuseBeyond } from '../define/refusals.js';

const perAxis = (least: number) =>
  z.union(indices(least), `expected two or three whole numbers, from ${least} up`).optional();
const padded = ([i, j, k]: readonly (number | undefined)[], open: number): Vec3 => [i ?? open, j ?? open, k ?? open];

function structured(mesh: Mesh): StructuredMesh {
  if (isStructured(mesh)) return mesh;
  throw new Error('Only a structured mesh has indices, and this one is unstructured. Use Box or Onion peel instead.');
}

function chosenDomains({ domainCount, subsets }: DatasetInfo, domain?: number, group?: number): number[] {
  if (domain !== undefined && group !== undefined) throw new Error('Give either "domain" or "group", and not both.');
  const groups = subsets.find(({ kind }) => kind === 'group');
  if (domain !== undefined) refuseBeyond('domain', domain, domainCount, 'domains');
  if (group !== undefined) refuseBeyond('group', group, groups?.members.length ?? 0, 'groups');
  const all = Array.from({ length: domainCount }, (_, index) => index);
  return all.filter(
    (index) => (domain ?? index) === index && (group === undefined || groups?.ofDomains?.[index] === group),
  );
}

/** The highest zone index along each axis in any of the domains, or -1 where all are empty. */
async function lastIndices(data: Dataset, domains: number[], context: Context): Promise<number[]> {
  let last = [-1, -1, -1];
  for (const index of domains) {
    await context.scope(async (scope) => {
      const mesh = await scope.get((await data.domain(index, scope)).mesh);
      if (zoneCount(mesh) > 0) last = zoneDims(structured(mesh)).map((count, axis) => Math.max(last[axis], count - 1));
    });
  }
  return last;
}

export const indexSelect = defineOperator({
  type: 'operator.indexSelect',
  title: 'Index select',
  summary: 'Keeps a range of the zone indices of a structured mesh, and can coarsen it.',
  aliases: ['IndexSelect', 'extract subset', 'VOI', 'subsample', 'stride', 'ijk range'],
  params: z.strictObject({
    min: perAxis(0).describe('The first zone kept along each axis, counted from 0 in each domain, ghosts included.'),
    max: perAxis(-1).describe('The last zone kept along each axis. Left out, or -1, it is the last that there is.'),
    stride: perAxis(1).describe("How many zones along each axis become one, which has the first one's values."),
    domain: withMeta(z.int().min(0).optional(), { section: 'Part' }).describe(
      'The only domain to keep. Left out, all are.',
    ),
    group: withMeta(z.int().min(0).optional(), { section: 'Part' }).describe('The only group of domains to keep.'),
  }),
  async prepare(data, params, context) {
    const domains = chosenDomains(data.info, params.domain, params.group);
    const last = await lastIndices(data, domains, context);
    const min = padded(params.min ?? [], 0);
    const max = padded(params.max ?? [], -1).map((end, axis) => (end < 0 ? Math.max(0, last[axis]) : end)) as Vec3;
    const stride = padded(params.stride ?? [], 1);
    for (const [axis, first] of min.entries()) {
      if (last[axis] < 0) continue;
      refuseBeyond('min', first, last[axis] + 1, `zones along ${'ijk'[axis]}`);
      if (first > max[axis]) throw new Error(`"min" (${first}) is above "max" (${max[axis]}) along ${'ijk'[axis]}.`);
    }
    const isWhole =
      domains.length === data.info.domainCount &&
      last.every((end, axis) => min[axis] === 0 && max[axis] >= end && stride[axis] === 1);
    const shown = (list: Vec3) => (last[2] > 0 ? list : list.slice(0, 2));
    return { ...params, min: shown(min), max: shown(max), stride: shown(stride), domains, isWhole };
  },
  needs: ({ domains }) => ({ domains }),
  runDomain(domain, { min, max, stride, isWhole }, context) {
    const mesh = structured(domain.mesh);
    const box = { min: padded(min, 0), max: padded(max, 0) };
    // A ghost hides the face beside it, which is wrong once the zone that it stands for is gone.
    return selectIndices(mesh, isWhole ? box : withoutGhostLayers(mesh, box), padded(stride, 1), context);
  },
  caption({ min, max, stride, domain, group }) {
    const ranges = min.map((first, axis) => `${first}–${max[axis]}${stride[axis] > 1 ? ` by ${stride[axis]}` : ''}`);
    const part = domain === undefined ? (group === undefined ? '' : ` of group ${group}`) : ` of domain ${domain}`;
    return ranges.join(', ') + part;
  },
});
