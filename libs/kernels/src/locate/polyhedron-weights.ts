import { add, cross, dot, length, type PolyhedronFaces, scale, subtract, type Vec3 } from '@meshwire/mesh';
import type { ZoneGeometry } from '../measure/zone-geometry.js';
import { faceWindings } from '../topology/face-windings.js';
import { cornerAt, weighInPolygon } from './polygon-weights.js';

const triple = (a: Vec3, b: Vec3, c: Vec3) => dot(a, cross(b, c));

function solidAngle(a: Vec3, b: Vec3, c: Vec3): number {
  const [la, lb, lc] = [length(a), length(b), length(c)];
  return 2 * Math.atan2(triple(a, b, c), la * lb * lc + dot(a, b) * lc + dot(b, c) * la + dot(c, a) * lb);
}

/**
 * Weighs a point by the best fitting of the tetrahedra between the zone's centre, a face's centre and an edge, and
 * returns its distance from the zone. The faces' solid angles tell whether it is inside, which holds for concave zones.
 */
export function weighInPolyhedron(
  zone: ZoneGeometry,
  faces: PolyhedronFaces,
  point: Vec3,
  weights: Float64Array,
): number {
  const cornersOf = (xyz: Float64Array, count: number) =>
    Array.from({ length: count }, (_, i) => subtract(cornerAt(xyz, i), point));
  const meanOf = (corners: Vec3[]) => scale(corners.reduce(add), 1 / corners.length);
  const center = meanOf(cornersOf(zone.xyz, zone.count));
  const windings = faceWindings(faces, zone.zone);
  const [first, last] = [faces.zoneFaces[zone.zone], faces.zoneFaces[zone.zone + 1]];
  let best = { fit: -Infinity, face: first, edge: 0, shares: [1, 0, 0, 0] };
  let angle = 0;
  for (let face = first; face < last; face++) {
    const count = zone.loadFace(faces, face);
    if (count < 3) continue;
    const corners = cornersOf(zone.faceXyz, count);
    const middle = meanOf(corners);
    for (const [edge, a] of corners.entries()) {
      const b = corners[(edge + 1) % count];
      angle += (windings?.[face - first] ?? 1) * solidAngle(middle, a, b);
      const parts = [
        triple(middle, a, b),
        -triple(center, a, b),
        triple(center, middle, b),
        -triple(center, middle, a),
      ];
      const whole = parts.reduce((sum, part) => sum + part);
      const shares = parts.map((part) => part / whole);
      if (Math.min(...shares) > best.fit) best = { fit: Math.min(...shares), face, edge, shares };
    }
  }

  let distance = Math.abs(angle) > 2 * Math.PI ? 0 : Infinity;
  for (let face = first; face < last && distance > 0; face++) {
    const count = zone.loadFace(faces, face);
    if (count >= 3) distance = Math.min(distance, weighInPolygon(zone.faceXyz, count, point, new Float64Array(count)));
  }

  const { face, edge, shares } = best;
  const ring = faces.faceNodes.subarray(faces.faceOffsets[face], faces.faceOffsets[face + 1]);
  weights.fill(shares[0] / zone.count, 0, zone.count);
  ring.forEach((node, i) => {
    const own = i === edge ? shares[2] : i === (edge + 1) % ring.length ? shares[3] : 0;
    weights[zone.nodes.indexOf(node)] += shares[1] / ring.length + own;
  });
  return distance;
}
