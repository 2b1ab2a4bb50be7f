/** Goes the `share` of the straightest way from one value to another. A share outside 0 to 1 goes on beyond them. */
export type Between<T> = (from: T, to: T, share: number) => T;

export const lerp: Between<number> = (a, b, share) => a + (b - a) * share;

export const lerpEach: Between<number[]> = (a, b, share) => a.map((part, i) => lerp(part, b[i], share));

export const dot = (a: number[], b: number[]): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

export const cross = (a: number[], b: number[]): number[] => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];

export const scaled = (a: number[], factor: number): number[] => a.map((part) => part * factor);

export const unit = (a: number[]): number[] => scaled(a, 1 / Math.hypot(...a));

/** The unit vector at an angle from `a`, towards `b`, which stands square on it. */
export const swung = (a: number[], b: number[], angle: number): number[] =>
  a.map((part, i) => part * Math.cos(angle) + b[i] * Math.sin(angle));

/** Some unit vector square on this one. */
export const squareOn = (a: number[]): number[] => unit(cross(Math.abs(unit(a)[2]) > 0.9 ? [0, 1, 0] : [0, 0, 1], a));

/** Turns a vector about an axis, anticlockwise as seen from the axis's tip. */
export function turnedAbout(vector: number[], axis: number[], radians: number): number[] {
  const pole = unit(axis);
  const height = dot(vector, pole) * (1 - Math.cos(radians));
  return swung(vector, cross(pole, vector), radians).map((part, i) => part + pole[i] * height);
}

/** Along the great circle, at an even pace. Opposite directions have many, and any one of them will do. */
export const arc: Between<number[]> = (from, to, share) => {
  const [a, b] = [unit(from), unit(to)];
  const pole = cross(a, b);
  const sine = Math.hypot(...pole);
  const length = Math.hypot(...from) * (Math.hypot(...to) / Math.hypot(...from)) ** share;
  const towards = sine < 1e-9 ? squareOn(a) : unit(cross(pole, a));
  return scaled(swung(a, towards, share * Math.atan2(sine, dot(a, b))), length);
};
