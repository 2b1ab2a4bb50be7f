import type { Axes, Box } from '@meshwire/scene';
import { type Camera, project } from '../camera/camera.js';
import { clamp } from '../camera/vector.js';
import { layOutAxis } from './axis.js';
import { outlineOf, type Rect, type Sheet } from './sheet.js';

/** The part of `from`..`to` that lies in a room, widened to `least` if it is shorter. */
function spanWithin(from: number, to: number, start: number, size: number, least: number): [number, number] {
  const [low, high] = [from, to].map((place) => clamp(place, start, start + size));
  const length = Math.min(size, Math.max(high - low, least));
  return [clamp((low + high - length) / 2, start, start + size - length), length];
}

/** A frame that hugs the data, and grows to fill the room as the view closes in. Gives the frame. */
export function layOutAxes2D(sheet: Sheet, { titles }: Axes, bounds: Box, camera: Camera, room: Rect): Rect {
  const [left, bottom] = project(camera, bounds.min);
  const [right, top] = project(camera, bounds.max);
  const [x, width] = spanWithin(left, right, room.x, room.width, 2 * sheet.em);
  const [y, height] = spanWithin(top, bottom, room.y, room.height, 2 * sheet.em);
  const frame = { x, y, width, height };
  const { focus, center } = camera;
  const step = camera.scale / camera.radius;
  sheet.line(outlineOf(frame), 0.85);
  const below = layOutAxis(sheet, {
    title: titles[0],
    min: focus[0] + (x - center[0]) * step,
    max: focus[0] + (x + width - center[0]) * step,
    pixelOf: (value) => [center[0] + (value - focus[0]) / step, y + height],
    outward: [0, 1],
  });
  const beside = layOutAxis(sheet, {
    title: titles[1],
    min: focus[1] - (y + height - center[1]) * step,
    max: focus[1] - (y - center[1]) * step,
    pixelOf: (value) => [x, center[1] - (value - focus[1]) / step],
    outward: [-1, 0],
  });
  for (const label of [...below, ...beside]) sheet.place(label);
  return frame;
}
