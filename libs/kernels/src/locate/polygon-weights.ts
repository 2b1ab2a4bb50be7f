import { add, cross, dot, length, scale, subtract, type Vec3 } from '@meshwire/mesh';

export const cornerAt = (xyz: Float64Array, i: number): Vec3 => [xyz[3 * i], xyz[3 * i + 1], xyz[3 * i + 2]];

/** Weighs the nearest point on the edges of a ring, and returns how far away that is. */
export function weighOnEdges(xyz: Float64Array, count: number, point: Vec3, weights: Float64Array): number {
  let least = Infinity;
  for (let i = 0; i < count; i++) {
    const next = (i + 1) % count;
    const edge = subtract(cornerAt(xyz, next), cornerAt(xyz, i));
    const offset = subtract(point, cornerAt(xyz, i));
    const along = Math.max(0, Math.min(1, dot(offset, edge) / dot(edge, edge) || 0));
    const distance = length(subtract(offset, scale(edge, along)));
    if (!(distance < least)) continue;
    least = distance;
    weights.fill(0, 0, count);
    weights[i] = 1 - along;
    weights[next] += along;
  }
  return least;
}

/**
 * Weighs the polygon's nearest point, and returns how far away that is. The weights are mean value coordinates, which
 * reproduce a linear field in concave polygons too.
 */
export function weighInPolygon(xyz: Float64Array, count: number, point: Vec3, weights: Float64Array): number {
  const toEdges = weighOnEdges(xyz, count, point, weights);
  const offsets = Array.from({ length: count }, (_, i) => subtract(cornerAt(xyz, i), point));
  const area = offsets.map((offset, i) => cross(offset, offsets[(i + 1) % count])).reduce(add);
  const normal = scale(area, 1 / length(area));
  const rays = offsets.map((offset) => subtract(offset, scale(normal, dot(offset, normal))));
  const angles = rays.map((ray, i) => {
    const next = rays[(i + 1) % count];
    return Math.atan2(dot(cross(ray, next), normal), dot(ray, next));
  });
  if (!(angles.reduce((sum, angle) => sum + angle) > Math.PI)) return toEdges;

  const shares = rays.map((ray, i) => (Math.tan(angles[i] / 2) + Math.tan(angles[(i || count) - 1] / 2)) / length(ray));
  const whole = shares.reduce((sum, share) => sum + share);
  const distance = length(offsets.map((offset, i) => scale(offset, shares[i] / whole)).reduce(add));
  if (!(distance < toEdges)) return toEdges;
  shares.forEach((share, i) => (weights[i] = share / whole));
  return distance;
}
