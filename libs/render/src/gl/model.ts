import type { GeometryArrays, GeometryPart, Point, ScalarArrays, Scene } from '@meshwire/scene';
import type { ArrayCache } from '../array-cache.js';
import { planeOf } from '../camera/framing.js';
import { add } from '../camera/vector.js';
import type { Shape } from '../layout/layout.js';
import type { PartArrays } from './batches.js';

export interface ModelPart extends PartArrays {
  /** Parts with the same key share their buffers on the GPU. No two in a model have the same. */
  key: string;
  origin: Point;
}

/** The arrays of a scene. */
export interface Model {
  /** The parts of each actor, in the scene's order. */
  actors: ModelPart[][];
  shape: Shape;
}

/** Enough points to tell whether the data is flat. */
const SAMPLES = 600;

function shapeOf(parts: Pick<ModelPart, 'geometry' | 'origin'>[]): Shape {
  const each = Math.max(4, Math.ceil(SAMPLES / parts.length));
  const samples = parts.flatMap(({ geometry: { points, triangles, lines, dots }, origin }) => {
    const vertices = [triangles, lines, dots].find((cells) => cells?.length) ?? [];
    const count = Math.min(each, vertices.length);
    return Array.from({ length: count }, (_, i) => {
      const at = 3 * vertices[Math.floor((i * vertices.length) / count)];
      return add(origin, [points[at], points[at + 1], points[at + 2]]);
    });
  });
  return { hasSurfaces: parts.some(({ geometry }) => geometry.triangles?.length), plane: planeOf(samples) };
}

/** Remembered, so that a movie does not fetch its first frame's arrays again for every other. */
const steadyShapes = new Map<string, Shape>();

async function steadyShape(parts: GeometryPart[], cache: ArrayCache, signal: AbortSignal): Promise<Shape> {
  const key = JSON.stringify(parts);
  const load = async ({ geometry, origin }: GeometryPart) => ({
    geometry: (await cache.get(geometry, signal)) as GeometryArrays,
    origin,
  });
  const shape = steadyShapes.get(key) ?? shapeOf(await Promise.all(parts.map(load)));
  steadyShapes.set(key, shape);
  return shape;
}

export async function loadModel(scene: Scene, cache: ArrayCache, signal: AbortSignal): Promise<Model> {
  const uses = new Map<string, number>();
  const load = async ({ geometry, scalars, origin }: GeometryPart): Promise<ModelPart> => {
    const content = JSON.stringify([geometry, scalars?.key, scalars?.per]);
    const use = uses.get(content) ?? 0;
    uses.set(content, use + 1);
    const [arrays, values] = await Promise.all([
      cache.get(geometry, signal),
      scalars && cache.get(scalars.key, signal),
    ]);
    return {
      key: `${content}${use}`,
      origin,
      geometry: arrays as GeometryArrays,
      scalars: scalars && { arrays: values as ScalarArrays, per: scalars.per },
    };
  };
  const actors = await Promise.all(scene.actors.map(({ parts }) => Promise.all(parts.map(load))));
  const steady = scene.steady?.parts ?? [];
  return { actors, shape: steady.length > 0 ? await steadyShape(steady, cache, signal) : shapeOf(actors.flat()) };
}
