import type { View3D } from '@meshwire/scene';
import { cameraOf, type Lens, type Pixel } from './camera.js';
import { add, clamp, length, times, turn, unit } from './vector.js';

/** A drag across the image's shorter side turns the data half round. */
export function rotate(view: View3D, lens: Lens, [dx, dy]: Pixel): View3D {
  const { right, up, normal } = cameraOf(view, lens);
  const axis = unit(add(times(up, dx), times(right, dy)));
  if (!axis) return view;
  const angle = (-Math.hypot(dx, dy) / lens.radius) * (Math.PI / 2);
  return { ...view, normal: turn(normal, axis, angle), up: turn(up, axis, angle) };
}

/** What lies at the depth of the focus follows the pointer. */
export function pan(view: View3D, lens: Lens, [dx, dy]: Pixel): View3D {
  const { right, up, scale } = cameraOf(view, lens);
  const step = scale / lens.radius;
  return { ...view, focus: add(view.focus, add(times(right, -dx * step), times(up, dy * step))) };
}

/** Magnifies by `factor`. What lies under `at`, at the depth of the focus, stays there. */
export function zoom(view: View3D, lens: Lens, factor: number, at: Pixel): View3D {
  // Any closer, and float64 could not tell neighbouring pixels apart.
  const least = Math.max(length(view.focus) * 1e-12, 1e-100);
  const scale = clamp(view.scale / factor, least, 1e100);
  const share = 1 - scale / view.scale;
  return { ...pan(view, lens, [(lens.center[0] - at[0]) * share, (lens.center[1] - at[1]) * share]), scale };
}
