import { realCount, weighDataset } from '@meshwire/kernels';
import { mapDomains } from '@meshwire/mesh';
import { type Call, type ExpressionFunction, ofMesh } from '../compile/call.js';
import { combine, type Field, fromMesh, onCentering } from '../compile/field.js';
import { apply, over, times } from '../compile/formula.js';
import { measureZones, type ZoneMeasure } from '../numerics/zone-measures.js';
import { unit } from './algebra.js';

const measured = (name: ZoneMeasure): Field =>
  fromMesh({ name, centering: 'zone' }, (mesh, context) => measureZones(mesh, name, context));
const measure = (names: string, summary: string, name: ZoneMeasure) => ofMesh(names, summary, () => measured(name));

async function relativeSize({ setting: { data, context } }: Call): Promise<Field> {
  const counts = await mapDomains(data, context, ({ mesh }, scope) => scope.get(realCount(mesh, 'zone')));
  const mean = (await weighDataset(data, {}, context)).mass / counts.reduce((sum, count) => sum + count, 0);
  return combine([measured('size')], ([size]) => {
    const ratio = apply('max', 0, over(size, mean));
    const nearer = apply('min', ratio, over(1, ratio));
    return apply('choose', apply('eq', size, -1), -1, times(nearer, nearer));
  });
}

const zoneNormals = () =>
  combine([measured('normalX'), measured('normalY'), measured('normalZ')], (...parts) => unit(parts.flat()));

export const zones: ExpressionFunction[] = [
  measure('area', 'The area of each 2D zone.', 'area'),
  measure('volume', 'The volume of each 3D zone: negative for one that is inside out.', 'volume'),
  measure('revolved_volume', 'What each 2D zone sweeps in a turn about the x axis.', 'sweptVolume'),
  measure('min_edge_length', "The length of each zone's shortest edge.", 'shortestEdge'),
  measure('max_edge_length', "The length of each zone's longest edge.", 'longestEdge'),
  measure('min_side_volume', "The least signed volume between an edge, its face's centre and the zone's.", 'leastSide'),
  measure(
    'max_side_volume',
    "The greatest signed volume between an edge, its face's centre and the zone's.",
    'greatestSide',
  ),
  ofMesh('cell_surface_normal', 'The unit normal of each zone of a surface.', zoneNormals),
  ofMesh('surface_normal point_surface_normal', 'The unit normal at each node of a surface.', () =>
    combine([onCentering(zoneNormals(), 'node')], unit),
  ),
  measure(
    'aspect',
    'Quality: the longest principal axis over the shortest, or for a tetrahedron the radius ratio.',
    'aspect',
  ),
  measure(
    'aspect_gamma',
    'Quality of a tetrahedron or triangle: its mean edge against its size, 1 where it is regular.',
    'aspectGamma',
  ),
  measure('skew', 'Quality: the largest cosine between principal axes.', 'skew'),
  measure('taper', 'Quality: the largest cross term over the shorter axis.', 'taper'),
  measure('stretch', 'Quality: the shortest edge over the longest diagonal, 1 for a square or cube.', 'stretch'),
  measure('diagonal_ratio diagonal', 'Quality of a hexahedron: the shortest diagonal over the longest.', 'diagonal'),
  measure('dimension', 'The length of a hexahedron that limits an explicit time step.', 'stableLength'),
  measure('jacobian', 'Quality: the least determinant of the edges at a corner.', 'jacobian'),
  measure('scaled_jacobian', 'Quality: the same with edges of length 1.', 'scaledJacobian'),
  measure('condition', 'Quality: the condition number of the worst corner.', 'condition'),
  measure('oddy', "Quality: how far the worst corner's metric is from a cube's.", 'oddy'),
  measure('shear', 'Quality by angles alone: 1 for the ideal zone, and 0 for a flat one.', 'shear'),
  measure('shape', 'Quality by angles and lengths: 1 for the ideal zone, and 0 for a flat one.', 'shape'),
  ofMesh(
    'relative_size',
    'Quality: the square of the size over the mean size, or of its inverse where that is less.',
    relativeSize,
  ),
  ofMesh('shape_and_size', 'Quality: shape times relative_size.', async (call) =>
    combine([measured('shape'), await relativeSize(call)], ([shape], [size]) =>
      apply('choose', apply('eq', shape, -1), -1, times(shape, size)),
    ),
  ),
  measure(
    'warpage',
    'Quality of a quad: how well the normals at opposite corners agree, 1 where it is flat.',
    'warpage',
  ),
  measure('minimum_angle smallest_angle', 'The least angle of a triangle or quad, in degrees.', 'smallestAngle'),
  measure('maximum_angle largest_angle', 'The greatest angle of a triangle or quad, in degrees.', 'largestAngle'),
];
