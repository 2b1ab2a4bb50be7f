import { carryIds, datasetZoneDimension, drawableSurface, outlineOf, type Skin } from '@meshwire/kernels';
import {
  type Centering,
  type Context,
  countOf,
  type Domain,
  F64,
  lazy,
  nodeCount,
  type Reals,
  zoneCount,
} from '@meshwire/mesh';
import { type Call, defineFunction, type ExpressionFunction, ofMesh } from '../compile/call.js';
import { combine, constantField, type Field, fieldOf, fromMesh } from '../compile/field.js';
import { apply, constant, type Formula, lengthOf } from '../compile/formula.js';
import { curvatures } from '../numerics/curvature.js';
import { positionsOf } from '../numerics/gradient.js';
import { nearestDistances } from '../numerics/nearest.js';
import { type Lists, nodeNeighbours, zonesOfNodes } from '../numerics/neighbours.js';
import { measureZones } from '../numerics/zone-measures.js';

export const positions = (centering: Centering): Field =>
  fromMesh({ name: ['positions', centering], centering, components: 3 }, (mesh, context) =>
    positionsOf(mesh, centering, context),
  );

const ofPosition = (names: string, summary: string, make: (xyz: Formula[]) => Formula | Formula[]) =>
  ofMesh(names, summary, () => combine([positions('node')], make));

const azimuth = ([x, y]: Formula[]) => apply('atan2', y, x);
const axisDistance = (xyz: Formula[]) => lengthOf(xyz.slice(0, 2));

/** The angle from z, which VisIt gives as 0 in 2D. */
async function ofPolar(
  { setting: { data, context } }: Call,
  pick: (polar: Formula[]) => Formula | Formula[],
): Promise<Field> {
  const isFlat = (await context.get(data.spatialDimension)) === 2;
  return combine([positions('node')], (xyz) =>
    pick([lengthOf(xyz), azimuth(xyz), isFlat ? constant(0) : apply('atan2', axisDistance(xyz), xyz[2])]),
  );
}

function filled(count: number, context: Context, valueAt: (item: number) => number): Reals {
  const values = context.allocate(F64, count);
  for (let item = 0; item < count; item++) values[item] = valueAt(item);
  return values;
}

const lengthsOf = ({ starts }: Lists, context: Context) =>
  filled(starts.length - 1, context, (item) => starts[item + 1] - starts[item]);

function fileNumbers(centering: Centering): Field {
  const on = (domain: Domain) => {
    const original = domain.originalIds?.(centering);
    return lazy(['numbers', centering, domain.mesh.key, original?.key], async (task) => {
      const ids = original && (await task.get(original));
      return {
        centering,
        components: 1,
        values: filled(countOf(await task.get(domain.mesh), centering), task, (item) => ids?.[item] ?? item),
      };
    });
  };
  return fieldOf({ centering, components: 1, on });
}

function globalNumbers(call: Call, centering: Centering): Field {
  const { variables, domainCount } = call.setting.data.info;
  const marked = variables.find((variable) => variable.role === 'globalIds' && variable.centering === centering);
  if (marked) return fieldOf({ centering, components: 1, on: (domain) => domain.variable(marked.name) });
  if (domainCount === 1) return fileNumbers(centering);
  throw call.fault(`the file has no global ${centering} numbers.`);
}

/** The same for the same seed, domain and node, on any machine. */
function randomValues(call: Call): Field {
  call.mesh(0);
  const seed = call.count > 1 ? call.number(1) : 0;
  const mix = (value: number) => Math.imul(value ^ (value >>> 16), 0x45d9f3b);
  const on = (domain: Domain) =>
    lazy(['random', seed, domain.index, domain.mesh.key], async (task) => {
      const start = mix(mix(mix(seed + 1)) + domain.index);
      const values = filled(
        nodeCount(await task.get(domain.mesh)),
        task,
        (node) => (mix(mix(mix(start + node))) >>> 0) / 2 ** 32,
      );
      return { centering: 'node' as const, components: 1, values };
    });
  return fieldOf({ centering: 'node', components: 1, on });
}

/** A field from each domain's outer faces, or in 2D its outline. */
async function fromSkin(
  call: Call,
  centering: Centering,
  fill: (skin: Skin, out: Reals, context: Context) => void | Promise<void>,
): Promise<Field> {
  const { data, context } = call.setting;
  const skinOf = (await datasetZoneDimension(data, context)) === 3 ? drawableSurface : outlineOf;
  const on = async (domain: Domain, scope: Context) => {
    const skin = await skinOf(data, domain, scope);
    return lazy([call.syntax.name, skin.key], async (task) => {
      const mesh = await task.get(domain.mesh);
      const values = task.zeros(F64, countOf(mesh, centering));
      if (zoneCount(mesh) > 0) await fill(await task.get(skin), values, task);
      return { centering, components: 1, values };
    });
  };
  return fieldOf({ centering, components: 1, on });
}

function markSideNodes({ mesh, nodes, sideCount }: Skin, out: Reals, context: Context): void {
  const sources = carryIds(undefined, nodes, nodeCount(mesh), context);
  for (const node of mesh.connectivity.subarray(0, mesh.offsets[sideCount])) out[sources[node]] = 1;
}

async function addSweptAreas({ mesh, zones }: Skin, out: Reals, context: Context): Promise<void> {
  const sources = carryIds(undefined, zones, zoneCount(mesh), context);
  (await measureZones(mesh, 'sweptArea', context)).forEach((area, side) => (out[sources[side]] += area));
}

const curvature = (part: number) => () =>
  combine([fromMesh({ name: 'curvatures', centering: 'node', components: 2 }, curvatures)], (parts) => parts[part]);

export const mesh: ExpressionFunction[] = [
  ofMesh('coord coords', 'The position of each node.', () => positions('node')),
  ofMesh('polar', 'The radius, the angle from x, and the angle from z, which in 2D is 0.', (call) =>
    ofPolar(call, (polar) => polar),
  ),
  ofPosition('polar_radius', 'The distance from the origin.', lengthOf),
  ofPosition('polar_theta cylindrical_theta', 'The angle from x about the z axis, from −π to π.', azimuth),
  ofMesh('polar_phi', 'The angle from z, which in 2D is 0.', (call) => ofPolar(call, (polar) => polar[2])),
  ofPosition('cylindrical', 'The distance from the z axis, the angle from x, and z.', (xyz) => [
    axisDistance(xyz),
    azimuth(xyz),
    xyz[2],
  ]),
  ofPosition('cylindrical_radius', 'The distance from the z axis.', axisDistance),
  ofMesh('zoneid', "Each zone's number in its domain of the file.", () => fileNumbers('zone')),
  ofMesh('nodeid', "Each node's number in its domain of the file, or -1 for one that an operator made.", () =>
    fileNumbers('node'),
  ),
  ofMesh('global_zoneid', "Each zone's number across all domains.", (call) => globalNumbers(call, 'zone')),
  ofMesh('global_nodeid', "Each node's number across all domains.", (call) => globalNumbers(call, 'node')),
  ofMesh('procid', 'The process that holds the domain, which is 0.', () => ({
    ...constantField(0),
    centering: 'node',
  })),
  defineFunction('random rand', 'mesh seed?', 'At each node, a number from 0 up to 1.', randomValues),
  ofMesh('degree', 'How many zones are at each node.', () =>
    fromMesh({ name: 'degree', centering: 'node' }, async (own, context) =>
      lengthsOf(await zonesOfNodes(own, context), context),
    ),
  ),
  ofMesh('node_degree', 'How many edges are at each node.', () =>
    fromMesh({ name: 'node_degree', centering: 'node' }, async (own, context) =>
      lengthsOf(await nodeNeighbours(own, context), context),
    ),
  ),
  ofMesh('neighbor', 'The distance to the nearest other node of the domain.', () =>
    fromMesh({ name: 'neighbor', centering: 'node' }, async (own, context) =>
      nearestDistances(await positionsOf(own, 'node', context), context),
    ),
  ),
  ofMesh('external_node', '1 at the nodes of the boundary, else 0.', (call) => fromSkin(call, 'node', markSideNodes)),
  ofMesh(
    'revolved_surface_area',
    "What each line, or each 2D zone's share of the outline, sweeps about the x axis.",
    (call) => fromSkin(call, 'zone', addSweptAreas),
  ),
  ofMesh('mean_curvature', 'The mean curvature of a surface, which has no meaning on its border.', curvature(0)),
  ofMesh('gauss_curvature', 'The Gaussian curvature of a surface, which has no meaning on its border.', curvature(1)),
];
