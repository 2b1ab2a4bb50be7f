import type { Eye, Point, View2D, View3D } from '@meshwire/scene';
import { cross, dot, subtract, times, unit } from './vector.js';

/** A place in the image, from its top left corner. */
export type Pixel = [x: number, y: number];

/** How a view lies in an image. */
export interface Lens {
  /** Where the focus appears: the middle of the room that the legends and labels leave. */
  center: Pixel;
  /** The pixels that a view's `scale` spans: half the image's shorter side. */
  radius: number;
  perspective: boolean;
}

export interface Camera extends Lens {
  focus: Point;
  scale: number;
  right: Point;
  up: Point;
  normal: Point;
}

/** From the eye to the focus, in units of the view's scale. It gives a field of about 20°, which distorts little. */
export const EYE_DISTANCE = 5.5;
/** Nothing nearer to the eye than this is drawn. */
export const NEAREST = EYE_DISTANCE / 100;

export const flatView = ({ center, scale }: View2D): View3D => ({
  focus: [...center, 0],
  normal: [0, 0, 1],
  up: [0, 1, 0],
  scale,
});

/** Typed-in views may have directions of no length, or an `up` along the normal. */
export function cameraOf(view: View3D, lens: Lens): Camera {
  const normal = unit(view.normal) ?? [0, 0, 1];
  const up = unit(view.up);
  const usable = up && Math.abs(dot(up, normal)) < 1 - 1e-12;
  const right = unit(cross(usable ? up : Math.abs(normal[2]) > 0.9 ? [0, 1, 0] : [0, 0, 1], normal)) ?? [1, 0, 0];
  const { center, radius, perspective } = lens;
  const scale = view.scale > 0 ? view.scale : 1;
  return { center, radius, perspective, focus: view.focus, scale, right, up: cross(normal, right), normal };
}

/** Between the eyes of a stereo pair, as a share of the distance to the focus: the photographer's rule. */
const EYE_SEPARATION = 1 / 30;

/**
 * The camera moved to one side, with the plane of the focus held still. That is a shear, so unlike two cameras turned
 * inwards it moves nothing up or down, and it works for a parallel camera too.
 */
export function seenBy(eye: Eye | undefined, camera: Camera): Camera {
  if (!eye) return camera;
  const offset = (eye === 'left' ? -0.5 : 0.5) * EYE_SEPARATION;
  return { ...camera, right: subtract(camera.right, times(camera.normal, offset)) };
}

/** To the right of the focus, above it and towards the eye, in units of the view's scale. */
export function toViewSpace({ focus, scale, right, up, normal }: Camera, point: Point): Point {
  const offset = subtract(point, focus);
  return [dot(offset, right) / scale, dot(offset, up) / scale, dot(offset, normal) / scale];
}

/** Points behind the eye are taken to lie just before it. */
export function project(camera: Camera, point: Point): Pixel {
  const [x, y, z] = toViewSpace(camera, point);
  const zoom = camera.radius * (camera.perspective ? EYE_DISTANCE / Math.max(NEAREST, EYE_DISTANCE - z) : 1);
  return [camera.center[0] + x * zoom, camera.center[1] - y * zoom];
}

export const isBeforeEye = (camera: Camera, point: Point): boolean =>
  !camera.perspective || toViewSpace(camera, point)[2] < EYE_DISTANCE - NEAREST;
