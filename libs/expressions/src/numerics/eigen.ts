import { ZONE_PART } from '@meshwire/kernels';
import { type Context, defineJob, precisionOf, type Reals } from '@meshwire/mesh';

const MOST_SWEEPS = 30;

/** Turns the numbers at `p` and `q` by an angle. */
function rotate(matrix: Float64Array, p: number, q: number, cos: number, sin: number): void {
  const first = matrix[p];
  matrix[p] = cos * first - sin * matrix[q];
  matrix[q] = sin * first + cos * matrix[q];
}

/** Jacobi's method: leaves the eigenvalues on the diagonal of `a`, and their vectors in the columns of `v`. */
function diagonalize(a: Float64Array, v: Float64Array): void {
  v.fill(0);
  v[0] = v[4] = v[8] = 1;
  for (let sweep = 0; sweep < MOST_SWEEPS; sweep++) {
    const offDiagonal = Math.abs(a[1]) + Math.abs(a[2]) + Math.abs(a[5]);
    if (!(offDiagonal > 1e-17 * (Math.abs(a[0]) + Math.abs(a[4]) + Math.abs(a[8])))) return;
    for (let p = 0; p < 3; p++) {
      const q = (p + 1) % 3;
      if (a[3 * p + q] === 0) continue;
      const theta = (a[4 * q] - a[4 * p]) / (2 * a[3 * p + q]);
      const tan = (theta < 0 ? -1 : 1) / (Math.abs(theta) + Math.sqrt(theta * theta + 1));
      const cos = 1 / Math.sqrt(tan * tan + 1);
      for (let k = 0; k < 3; k++) rotate(a, 3 * k + p, 3 * k + q, cos, tan * cos);
      for (let k = 0; k < 3; k++) rotate(a, 3 * p + k, 3 * q + k, cos, tan * cos);
      for (let k = 0; k < 3; k++) rotate(v, 3 * k + p, 3 * k + q, cos, tan * cos);
      a[3 * p + q] = a[3 * q + p] = 0;
    }
  }
}

const solve = defineJob('eigensystems', ({ tensors, out }: { tensors: Reals; out: Reals }, { begin, end }) => {
  const [a, v] = [new Float64Array(9), new Float64Array(9)];
  for (let item = begin; item < end; item++) {
    let sum = 0;
    for (let i = 0; i < 9; i++)
      sum += a[i] = (tensors[9 * item + i] + tensors[9 * item + 3 * (i % 3) + ((i / 3) | 0)]) / 2;
    if (!Number.isFinite(sum)) {
      out.fill(NaN, 12 * item, 12 * item + 12);
      continue;
    }
    diagonalize(a, v);
    for (let column = 0; column < 3; column++) {
      let rank = 0;
      for (let other = 0; other < 3; other++)
        rank += +(a[4 * other] > a[4 * column] || (a[4 * other] === a[4 * column] && other < column));
      out[12 * item + rank] = a[4 * column];
      for (let row = 0; row < 3; row++) out[12 * item + 3 + 3 * row + rank] = v[3 * row + column];
    }
  }
});

/** For the symmetric part of each tensor: its three eigenvalues, largest first, and then their vectors as columns. */
export async function eigensystems(tensors: Reals, context: Context): Promise<Reals> {
  const items = tensors.length / 9;
  const out = context.allocate(precisionOf(tensors), 12 * items);
  await context.parallel(solve, { tensors, out }, items, ZONE_PART / 4);
  return out;
}
