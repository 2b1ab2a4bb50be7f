import {
  type Context,
  type Dataset,
  derived,
  type Dimension,
  isStructured,
  type Lazy,
  mapDomains,
  type Mesh,
  type Shape,
  SHAPES,
  zoneCount,
} from '@meshwire/mesh';
import { structuredZone } from '../basics/zone-nodes.js';

export interface Census {
  /** Those that occur, ghosts included, in rising order. */
  shapes: Shape[];
  /** The highest of any zone, and 0 where there is none. */
  dimension: Dimension;
  hasQuadratic: boolean;
}

function shapesIn(mesh: Mesh): Shape[] {
  if (zoneCount(mesh) === 0) return [];
  if (isStructured(mesh)) return [structuredZone(mesh).shape];
  // A native search for each of two dozen bytes beats one loop over the zones.
  const bytes = Buffer.from(mesh.shapes.buffer, mesh.shapes.byteOffset, mesh.shapes.length);
  return SHAPES.flatMap((_, shape) => (bytes.includes(shape) ? [shape as Shape] : []));
}

export function censusOf(source: Lazy<Mesh>): Lazy<Census> {
  return derived(source, 'census', (mesh) => {
    const shapes = shapesIn(mesh);
    return {
      shapes,
      dimension: Math.max(0, ...shapes.map((shape) => SHAPES[shape].dimension)) as Dimension,
      hasQuadratic: shapes.some((shape) => SHAPES[shape].linear !== shape),
    };
  });
}

/** The highest dimension of any zone in any domain. */
export async function datasetZoneDimension(dataset: Dataset, context: Context): Promise<Dimension> {
  const all = await mapDomains(dataset, context, (domain, scope) => scope.get(censusOf(domain.mesh)));
  return all.reduce<Dimension>((highest, { dimension }) => (dimension > highest ? dimension : highest), 0);
}
