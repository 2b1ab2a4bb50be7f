import {
  type Context,
  type Dataset,
  defineJob,
  type Domain,
  F32,
  F64,
  gridAxes,
  I32,
  isGrid,
  type Job,
  lazy,
  mapDomains,
  type Mesh,
  nodeCount,
  partAt,
  partCount,
  precisionOf,
  type Reals,
  type UniformMesh,
  type Variable,
  zoneCount,
} from '@meshwire/mesh';
import { boundsOf, datasetBounds } from '../basics/bounds.js';
import { widenedFor } from '../basics/join.js';
import { ZONE_PART } from '../basics/parts.js';
import { censusOf } from '../topology/census.js';
import { claimByRow, claimByZone, type Claiming, NO_CLAIM, samplesInBox, zoneOfClaim } from './sample-claims.js';
import { reachOf, ZoneSampler } from './zone-sampler.js';
import { zoneTreeOf } from './zone-tree.js';

export interface Resampling {
  /** Its nodes are the samples. Every spacing is positive. */
  lattice: UniformMesh;
  /** For samples in no zone. */
  fill: number;
  /** Of zones that overlap, the one wins where `sign` times the variable is greatest. Left out, the first does. */
  ties?: { variable: string; sign: 1 | -1 };
}

/** Where one domain's zones start among all, and the first and last indices of the samples that it may have. */
interface Stake {
  domain: number;
  firstZone: number;
  range: number[];
}

const rowCount = (range: ArrayLike<number>) => (range[4] - range[1] + 1) * (range[5] - range[2] + 1);
const rowsPerPart = (range: ArrayLike<number>) => Math.ceil(ZONE_PART / (range[3] - range[0] + 1));

async function runClaims<Args extends Claiming>(
  job: Job<Args, void>,
  args: Args,
  items: number,
  size: number,
  context: Context,
) {
  if (!args.ties) return void (await context.parallel(job, args, items, size));
  for (let index = 0; index < partCount(items, size); index++) {
    await context.checkpoint();
    job.run(args, partAt(index, items, size));
  }
}

/** Makes one domain's claims, and gives the range of samples that it looked at. */
async function claimDomain(domain: Domain, claiming: Claiming, context: Context): Promise<number[] | undefined> {
  const { mesh, lattice, reach } = claiming;
  const { min, max } = await context.get(boundsOf(domain.mesh));
  const { hasQuadratic } = await context.get(censusOf(domain.mesh));
  const bulge = hasQuadratic ? Math.max(...max.map((high, axis) => high - min[axis])) / 4 : 0;
  const range = new Int32Array(6);
  if (!samplesInBox(lattice, [...min, ...max], reach + bulge, range)) return undefined;
  if (isGrid(mesh)) {
    const tree = await context.get(zoneTreeOf(domain.mesh));
    await runClaims(claimByRow, { ...claiming, mesh, range, tree }, rowCount(range), rowsPerPart(range), context);
  } else {
    const samplesPerZone = (rowCount(range) * (range[3] - range[0] + 1)) / zoneCount(mesh);
    const zonesPerPart = Math.ceil(ZONE_PART / (1 + samplesPerZone));
    await runClaims(claimByZone, { ...claiming, mesh }, zoneCount(mesh), zonesPerPart, context);
  }
  return [...range];
}

/** Which zone has each sample. All variables share it, and so do all states with the same meshes. */
async function claimsOf(data: Dataset, { lattice, ties }: Resampling, context: Context) {
  const keys = await mapDomains(data, context, (domain) => [
    domain.mesh.key,
    ties && domain.variable(ties.variable).key,
  ]);
  return lazy(['sample claims', keys, lattice, ties], async (task) => {
    const reach = reachOf(await datasetBounds(data, task));
    const claims = task.allocate(I32, nodeCount(lattice)).fill(NO_CLAIM);
    const scores = task.allocate(F64, ties ? claims.length : 0);
    const stakes: Stake[] = [];
    let firstZone = 0;
    await mapDomains(data, task, async (domain, scope) => {
      const mesh = await scope.get(domain.mesh);
      const scoring = ties && { sign: ties.sign, scores, variable: await scope.get(domain.variable(ties.variable)) };
      const range = await claimDomain(domain, { mesh, firstZone, lattice, reach, claims, ties: scoring }, scope);
      if (range) stakes.push({ domain: domain.index, firstZone, range });
      firstZone += zoneCount(mesh);
    });
    if (firstZone > 0 && claims.every((claim) => claim === NO_CLAIM))
      task.warn('No sample lies in a zone of the data.');
    return { claims, stakes };
  });
}

const readSamples = defineJob(
  'readSamples',
  (args: Stake & { mesh: Mesh; variable: Variable; lattice: UniformMesh; claims: Int32Array; out: Reals }, part) => {
    const { mesh, variable, claims, out, firstZone, range } = args;
    const { components, values, centering } = variable;
    const sampler = new ZoneSampler(mesh);
    const zones = zoneCount(mesh);
    const [xs, ys, zs] = gridAxes(args.lattice);
    const rowsPerLayer = range[4] - range[1] + 1;
    for (let row = part.begin; row < part.end; row++) {
      const j = range[1] + (row % rowsPerLayer);
      const k = range[2] + Math.floor(row / rowsPerLayer);
      for (let i = range[0], sample = i + xs.length * (j + ys.length * k); i <= range[3]; i++, sample++) {
        if (claims[sample] === NO_CLAIM) continue;
        const zone = zoneOfClaim(claims[sample]) - firstZone;
        if (zone < 0 || zone >= zones) continue;
        if (centering === 'node') sampler.moveTo(zone, xs[i], ys[j], zs[k]);
        for (let c = 0; c < components; c++) {
          out[sample * components + c] =
            centering === 'node' ? sampler.read(variable, c) : values[zone * components + c];
        }
      }
    }
  },
);

/**
 * A variable's values on the nodes of the lattice. The weights are worked out again for each variable: keeping them
 * would take over twenty times the memory of the result.
 */
export async function resampleValues(
  data: Dataset,
  { name, components }: { name: string; components: number },
  resampling: Resampling,
  context: Context,
): Promise<Reals> {
  const { lattice, fill } = resampling;
  const { claims, stakes } = await context.get(await claimsOf(data, resampling, context));
  const length = claims.length * components;
  let out: Reals | undefined;
  for (const stake of stakes) {
    await context.scope(async (scope) => {
      const domain = await data.domain(stake.domain, scope);
      const mesh = await scope.get(domain.mesh);
      const variable = await scope.get(domain.variable(name));
      const { values } = variable;
      out = out ? widenedFor(values, out, context) : context.allocate(precisionOf(values), length).fill(fill);
      const args = { ...stake, mesh, variable, lattice, claims, out };
      await scope.parallel(readSamples, args, rowCount(stake.range), rowsPerPart(stake.range));
    });
  }
  return out ?? context.allocate(F32, length).fill(fill);
}
