import { ZoneGeometry } from '@meshwire/kernels';
import { countOf, type Dataset, mapDomains, type Mesh, SHAPE_DIMENSIONS, type Vec3, zoneCount } from '@meshwire/mesh';
import { area } from '../queries/area.js';
import { numNodes } from '../queries/num-nodes.js';
import { numZones } from '../queries/num-zones.js';
import { positionOf } from '../queries/places.js';
import { volume } from '../queries/volume.js';
import { ask, testContext } from './index.js';

export const volumeOf = async (data: Dataset) => (await ask(volume, data)).value as number;
export const areaOf = async (data: Dataset) => (await ask(area, data)).value as number;
export const zoneCountOf = async (data: Dataset) => (await ask(numZones, data)).value as number;
export const nodeCountOf = async (data: Dataset) => (await ask(numNodes, data)).value as number;

export const meshesOf = (data: Dataset): Promise<Mesh[]> =>
  mapDomains(data, testContext(), ({ mesh }, context) => context.get(mesh));

/** The least signed volume of any solid, or area of any 2D zone as seen from +z. */
export async function leastSignedSize(data: Dataset): Promise<number> {
  let least = Infinity;
  for (const mesh of await meshesOf(data)) {
    const geometry = new ZoneGeometry(mesh);
    for (let zone = 0; zone < zoneCount(mesh); zone++) {
      geometry.moveTo(zone);
      least = Math.min(
        least,
        SHAPE_DIMENSIONS[geometry.shape] === 3 ? geometry.signedVolume() : geometry.vectorArea(2),
      );
    }
  }
  return least;
}

/** How far a variable is, at worst, from a function of the positions of its nodes or zone centres. */
export async function worstError(
  data: Dataset,
  name: string,
  field: (...position: Vec3) => number | number[],
): Promise<number> {
  const errors = await mapDomains(data, testContext(), async (domain, context) => {
    const mesh = await context.get(domain.mesh);
    const { values, centering } = await context.get(domain.variable(name));
    const expected = Array.from({ length: countOf(mesh, centering) }, (_, item) =>
      field(...positionOf(mesh, centering, item)),
    ).flat();
    return expected.length === values.length ? expected.map((value, i) => Math.abs(value - values[i])) : [NaN];
  });
  return errors.flat().reduce((worst, error) => Math.max(worst, error));
}

/** Fields that every turn and mirror about 0, 0, 0 leaves as they are. */
export const outward = (...position: Vec3): number[] => position;
export const outerProduct = (...position: Vec3): number[] => position.flatMap((a) => position.map((b) => a * b));
