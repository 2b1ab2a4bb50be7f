import { ZoneGeometry } from '@meshwire/kernels';
import { type Centering, type Context, type Domain, type Mesh, nodePosition, type Vec3 } from '@meshwire/mesh';
import { originalIdOf } from '../define/mapped-domain.js';

/** A node or zone, as a result names it. */
export interface Place {
  domain: number;
  /** The file's own number. */
  index: number;
  point: Vec3;
  /** An operator made it, so the file has no number for it and `index` counts within the operator's output. */
  generated?: true;
  /** The file's domain that `index` counts in, where an operator has copied or joined domains. */
  originalDomain?: number;
}

/** A node's position, or a zone's centre. */
export function positionOf(mesh: Mesh, centering: Centering, item: number): Vec3 {
  if (centering === 'node') return nodePosition(mesh, item);
  const geometry = new ZoneGeometry(mesh);
  geometry.moveTo(item);
  return [geometry.center(0), geometry.center(1), geometry.center(2)];
}

/** Undefined where the domain's numbers are the file's own. */
export async function fileNumbers(domain: Domain, centering: Centering, context: Context) {
  return domain.originalIds && context.get(domain.originalIds(centering));
}

/** Undefined where all come from one domain of the file. */
export async function fileDomains(domain: Domain, centering: Centering, context: Context) {
  return domain.originalDomains && context.get(domain.originalDomains(centering));
}

export async function placeOf(domain: Domain, centering: Centering, item: number, context: Context): Promise<Place> {
  const point = positionOf(await context.get(domain.mesh), centering, item);
  const index = await originalIdOf(domain, centering, item, context);
  if (index < 0) return { domain: domain.index, index: item, point, generated: true };
  const originalDomain =
    (await fileDomains(domain, centering, context))?.[item] ?? domain.originalIndex ?? domain.index;
  return { domain: domain.index, index, point, ...(originalDomain !== domain.index && { originalDomain }) };
}
