import { dot, type Matrix3, normalize, type Vec3 } from '@meshwire/mesh';

export const diagonal = ([x, y, z]: Vec3): Matrix3 => [x, 0, 0, 0, y, 0, 0, 0, z];

export const isDiagonal = (m: Matrix3): boolean => m.every((entry, i) => (entry !== 0) === (i % 4 === 0));

export const isIdentity = (m: Matrix3): boolean => m.every((entry, i) => entry === +(i % 4 === 0));

export function applied(m: Matrix3, v: Vec3): Vec3 {
  const row = (i: number) => dot([m[i], m[i + 1], m[i + 2]], v);
  return [row(0), row(3), row(6)];
}

export const determinant = (m: Matrix3): number =>
  m[0] * (m[4] * m[8] - m[5] * m[7]) - m[1] * (m[3] * m[8] - m[5] * m[6]) + m[2] * (m[3] * m[7] - m[4] * m[6]);

/** By the right-hand rule. Quarter turns are exact, so that what lies in a plane of the axes stays in one. */
export function rotation(axis: Vec3, degrees: number): Matrix3 {
  const radians = ((degrees % 360) * Math.PI) / 180;
  const [c, s] = [Math.cos(radians), Math.sin(radians)].map((part) => (degrees % 90 === 0 ? Math.round(part) : part));
  const [x, y, z] = normalize(axis);
  const along = (part: number) => part * part + c * (1 - part * part);
  const k = 1 - c;
  // prettier-ignore
  return [
    along(x), k * x * y - s * z, k * x * z + s * y,
    k * x * y + s * z, along(y), k * y * z - s * x,
    k * x * z - s * y, k * y * z + s * x, along(z),
  ];
}
