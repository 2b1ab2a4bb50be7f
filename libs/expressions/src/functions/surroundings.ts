import { isGrid, isStructured, type Mesh, type StructuredMesh } from '@meshwire/mesh';
import { type Call, defineFunction, type ExpressionFunction } from '../compile/call.js';
import { combine, type Field, fromField, onCentering } from '../compile/field.js';
import { minus, plus } from '../compile/formula.js';
import { componentOf } from '../compile/operators.js';
import { filterNeighbours, filterWindows, type Summary, windowSteps } from '../numerics/filters.js';
import { fittedGradient, gridGradient, itemDims, logicalGradient } from '../numerics/gradient.js';
import { nodeNeighbours, zoneNeighbours } from '../numerics/neighbours.js';

/** More would take minutes on a small image. */
const MOST_BLUR_STEPS = 100;

function structured(mesh: Mesh, name: string): StructuredMesh {
  if (isStructured(mesh)) return mesh;
  throw new Error(`${name} needs a structured mesh, and this one is unstructured.`);
}

const gradientOf = (scalar: Field): Field =>
  fromField(scalar, { name: 'gradient', components: 3 }, (variable, mesh, context) =>
    isGrid(mesh) ? gridGradient(variable, mesh, context) : fittedGradient(variable, mesh, context),
  );

const slopesOf = (vector: Field): Field[] => [0, 1, 2].map((axis) => gradientOf(componentOf(vector, axis, 0)));
const divergenceOf = (vector: Field): Field => combine(slopesOf(vector), (x, y, z) => plus(x[0], y[1], z[2]));

async function curl(call: Call): Promise<Field> {
  const slopes = slopesOf(call.field(0, 'vector'));
  const { data, context } = call.setting;
  const isFlat = (await context.get(data.spatialDimension)) === 2;
  return combine(slopes, (x, y, z) =>
    isFlat ? minus(y[0], x[1]) : [minus(z[1], y[2]), minus(x[2], z[0]), minus(y[0], x[1])],
  );
}

function recenter(call: Call): Field {
  const field = call.field(0);
  const wanted = call.count > 1 ? call.text(1) : 'toggle';
  if (!['nodal', 'zonal', 'toggle'].includes(wanted))
    throw call.fault('argument 2 must be "nodal", "zonal" or "toggle".', 1);
  return onCentering(
    field,
    wanted === 'nodal' || (wanted === 'toggle' && field.centering !== 'node') ? 'node' : 'zone',
  );
}

const ofNeighbours = (name: string, text: string, summary: Summary) =>
  defineFunction(name, 'scalar', text, (call) =>
    fromField(call.field(0, 'scalar'), { name }, async ({ values, centering }, mesh, context) =>
      filterNeighbours(
        values,
        await (centering === 'node' ? nodeNeighbours : zoneNeighbours)(mesh, context),
        summary,
        context,
      ),
    ),
  );

const ofWindow = (name: string, text: string, summary: Summary) =>
  defineFunction(name, 'scalar', `${text} It needs a structured mesh.`, (call) =>
    fromField(call.field(0, 'scalar'), { name }, ({ values, centering }, mesh, context) =>
      filterWindows(values, itemDims(structured(mesh, name), centering), windowSteps([1, 1, 1]), summary, context),
    ),
  );

function blurred(call: Call): Field {
  const radius = call.number(1);
  if (radius < 0) throw call.fault('the radius cannot be negative.', 1);
  return fromField(call.field(0, 'scalar'), { name: ['resrad', radius] }, ({ values, centering }, mesh, context) => {
    if (mesh.kind !== 'uniform' || mesh.dims[2] > 1)
      throw new Error('resrad needs a structured mesh that is uniform and 2D.');
    const [dx, dy] = mesh.spacing.map(Math.abs);
    const reach = [Math.floor(radius / dx), Math.floor(radius / dy), 0];
    if (Math.max(...reach) > MOST_BLUR_STEPS)
      throw new Error(`resrad: the radius ${radius} spans more than ${MOST_BLUR_STEPS} zones.`);
    const disc = windowSteps(reach, ([i, j]) => Math.hypot(i * dx, j * dy) <= radius);
    return filterWindows(values, itemDims(mesh, centering), disc, 'mean', context);
  });
}

export const surroundings: ExpressionFunction[] = [
  defineFunction(
    'recenter',
    'variable centring?',
    'Moves values from nodes to zones or back, or to "nodal" or "zonal".',
    recenter,
  ),
  defineFunction(
    'gradient',
    'scalar',
    'The slope: by central differences on a grid, and by a fit to each zone elsewhere.',
    (call) => gradientOf(call.field(0, 'scalar')),
  ),
  defineFunction(
    'ijk_gradient ij_gradient',
    'scalar',
    'The slope from the logical neighbours. It needs a structured mesh.',
    (call) =>
      fromField(call.field(0, 'scalar'), { name: 'ijk_gradient', components: 3 }, (variable, mesh, context) =>
        logicalGradient(variable, structured(mesh, call.syntax.name), context),
      ),
  ),
  defineFunction('divergence', 'vector', 'The divergence.', (call) => divergenceOf(call.field(0, 'vector'))),
  defineFunction('curl', 'vector', 'The curl, which in 2D is a scalar.', curl),
  defineFunction('laplacian Laplacian', 'scalar', 'The divergence of the gradient.', (call) =>
    divergenceOf(gradientOf(call.field(0, 'scalar'))),
  ),
  ofNeighbours('biggest_neighbor', 'The greatest value among the neighbours.', 'greatest'),
  ofNeighbours('smallest_neighbor', 'The least value among the neighbours.', 'least'),
  ofNeighbours('neighbor_average', 'The mean of the neighbours.', 'meanOfOthers'),
  ofWindow('mean_filter', 'The mean of a window three wide.', 'mean'),
  ofWindow('median_filter', 'The median of a window three wide.', 'median'),
  ofWindow('conservative_smoothing', 'The value, held within the range of the rest of a window three wide.', 'clamped'),
  defineFunction('resrad', 'scalar radius', 'The mean within a radius, on a uniform 2D grid.', blurred),
];
