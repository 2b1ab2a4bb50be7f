import type { Camera, Pixel } from '../camera/camera.js';
import type { Sheet } from './sheet.js';

/** Red, green and blue that read on both light and dark backgrounds. */
const COLORS = ['#d9534f', '#3f9f57', '#4285e0'];

/** Arrows along x, y and z, in the bottom left corner. */
export function layOutTriad(sheet: Sheet, { right, up, normal }: Camera): void {
  const { em } = sheet;
  const arm = 1.6 * em;
  const reach = arm + 1.3 * em;
  const origin: Pixel = [reach, sheet.height - reach];
  const farFirst = [0, 1, 2].sort((a, b) => normal[a] - normal[b]);
  for (const axis of farFirst) {
    const size = Math.hypot(right[axis], up[axis]);
    if (size < 0.2) continue;
    const [dx, dy] = [right[axis] / size, -up[axis] / size];
    const at = (along: number, across = 0): Pixel => [
      origin[0] + dx * along - dy * across,
      origin[1] + dy * along + dx * across,
    ];
    const color = COLORS[axis];
    const tip = arm * size;
    const neck = tip - 0.5 * em * size;
    sheet.marks.push(
      { kind: 'line', points: [origin, at(neck)], width: sheet.stroke * 1.5, color },
      { kind: 'polygon', points: [at(tip), at(neck, 0.2 * em), at(neck, -0.2 * em)], color },
    );
    const style = { size: em * 0.9, strong: true, color };
    // Where arrows lie close together, a name steps aside.
    const places = [at(tip + 0.55 * em), at(tip + 0.2 * em, em), at(tip + 0.2 * em, -em)];
    places.some((place) => sheet.place(sheet.label('xyz'[axis], style, place, [0.5, 0.5])));
  }
  sheet.reserve({ x: origin[0] - arm, y: origin[1] - arm, width: 2 * arm, height: 2 * arm });
}
