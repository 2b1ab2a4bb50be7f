import type { Appearance, Color, Point, Scene } from '@meshwire/scene';
import { type Camera, toViewSpace } from '../camera/camera.js';
import { subtract, times } from '../camera/vector.js';
import { channelsOf } from '../color-map.js';
import type { Size } from '../layout/layout.js';
import { batchesOf, type Primitive } from './batches.js';
import type { Model, ModelPart } from './model.js';
import { mappingFor, type ValueCoding } from './values.js';
import { type Drawable, type DrawCall, type Uniforms, VtkAdapter } from './vtk-adapter.js';

export interface Shot {
  camera: Camera;
  size: Size;
  /** Pixels drawn for each pixel of the camera's image. */
  ratio: number;
}

interface Uploaded {
  batches: { drawable: Drawable; primitive: Primitive; coding?: ValueCoding }[];
  /** No point lies farther from the part's origin. */
  reach: number;
}

/** Widths and sizes are given for an image this high. */
const NOMINAL_HEIGHT = 800;
/** Lines and dots shrink with the image only so far. */
const LEAST_MAGNIFICATION = 0.6;
/** Some steps of a 24-bit depth buffer, and more than float32's rounding. */
const DEPTH_STEP = 2e-6;
const LAYERS = ['under', undefined, 'over'];
const PRIMITIVES: Primitive[] = ['triangles', 'lines', 'dots'];

const magnificationOf = ({ radius }: Camera) => Math.max(LEAST_MAGNIFICATION, (2 * radius) / NOMINAL_HEIGHT);

const rgb = (color: Color) => channelsOf(color).map((channel) => channel / 255);

function reachOf(points: Float32Array): number {
  let most = 0;
  for (let i = 0; i < points.length; i += 3) {
    const square = points[i] ** 2 + points[i + 1] ** 2 + points[i + 2] ** 2;
    if (square > most && square < Infinity) most = square;
  }
  return Math.sqrt(most);
}

function cameraUniforms({ camera, size: { width, height }, ratio }: Shot): Uniforms {
  const { right, up, normal, center } = camera;
  const radius = camera.radius * ratio;
  return {
    rotation: [0, 1, 2].flatMap((axis) => [right[axis], up[axis], normal[axis]]),
    perScale: 1 / camera.scale,
    perspective: Number(camera.perspective),
    lens: [
      (2 * radius) / width,
      (2 * radius) / height,
      (2 * center[0] * ratio) / width - 1,
      1 - (2 * center[1] * ratio) / height,
    ],
    halfSize: [width / 2, height / 2],
    pixelSize: 1 / radius,
  };
}

function colorUniforms(scene: Scene, appearance: Appearance, coding?: ValueCoding): Uniforms {
  const { layer, colorMap, color = scene.foreground, opacity, lighting } = appearance;
  if (layer === 'under') return { solid: [...rgb(scene.background), opacity], mapped: 0, lit: 0 };
  return {
    solid: [...rgb(color), opacity],
    lit: Number(lighting && scene.dimension === 3),
    mapped: 0,
    ...(colorMap && coding && { mapped: 1, mapping: mappingFor(colorMap, coding), nanColor: rgb(colorMap.nanColor) }),
  };
}

/** Draws the data of any number of views on one context. A part's buffers live as long as a held model has it. */
export class Rasterizer {
  private adapter?: VtkAdapter;
  private readonly uploaded = new Map<string, Uploaded>();
  private readonly held = new Set<Model>();

  get largestSide(): number {
    return this.context().largestSide;
  }

  hold(model: Model): void {
    this.held.add(model);
  }

  release(model: Model): void {
    this.held.delete(model);
    const wanted = new Set([...this.held].flatMap(({ actors }) => actors.flat().map(({ key }) => key)));
    for (const [key, { batches }] of this.uploaded) {
      if (wanted.has(key)) continue;
      for (const { drawable } of batches) this.adapter?.remove(drawable);
      this.uploaded.delete(key);
    }
  }

  /** Of the largest dot, in pixels of the camera's image. */
  dotRadius({ actors }: Scene, model: Model, camera: Camera): number {
    const dotted = actors.filter((_, i) => model.actors[i].some(({ geometry }) => geometry.dots?.length));
    return (Math.max(0, ...dotted.map(({ appearance }) => appearance.pointSize)) * magnificationOf(camera)) / 2;
  }

  /** The data on a transparent background, to be copied at once. Undefined where there is none. */
  draw(scene: Scene, model: Model, shot: Shot): HTMLCanvasElement | undefined {
    const adapter = this.context();
    const calls = this.callsFor(scene, model, shot);
    if (calls.length === 0) return undefined;
    adapter.draw(calls, shot.size);
    return adapter.canvas;
  }

  dispose(): void {
    this.adapter?.dispose();
    this.adapter = undefined;
    this.uploaded.clear();
  }

  /** A lost context is replaced, and the models' arrays fill the new one. */
  private context(): VtkAdapter {
    if (this.adapter?.isLost) this.dispose();
    return (this.adapter ??= new VtkAdapter());
  }

  private upload(part: ModelPart): Uploaded {
    const uploaded = this.uploaded.get(part.key) ?? {
      reach: reachOf(part.geometry.points),
      batches: batchesOf(part).map((batch) => {
        const { primitive, coding } = batch;
        return { drawable: this.context().add(batch), primitive, coding };
      }),
    };
    this.uploaded.set(part.key, uploaded);
    return uploaded;
  }

  private callsFor(scene: Scene, model: Model, shot: Shot): DrawCall[] {
    const { camera, ratio } = shot;
    const isFlat = scene.dimension === 2;
    const pixels = ratio * magnificationOf(camera);
    // From the top down: of things at the same depth, the first of these shows.
    const actors = scene.actors
      .map(({ appearance }, i) => ({ appearance, parts: model.actors[i] }))
      .filter(({ appearance }) => appearance.opacity > 0)
      .sort((a, b) => LAYERS.indexOf(a.appearance.layer) - LAYERS.indexOf(b.appearance.layer))
      .reverse();

    let [near, far, widestLine] = [-Infinity, Infinity, 0];
    for (const { appearance, parts } of actors) {
      for (const part of parts) {
        const z = toViewSpace(camera, part.origin)[2];
        const reach = this.upload(part).reach / camera.scale + 0.1;
        [near, far] = [Math.max(near, z + reach), Math.min(far, z - reach)];
        if (part.geometry.lines?.length) widestLine = Math.max(widestLine, appearance.lineWidth * pixels, 1);
      }
    }
    const shared = { ...cameraUniforms(shot), depthRange: isFlat ? [0, 0] : [near, 0.9 / (near - far)] };
    const depthStep = isFlat ? 0.9 / (PRIMITIVES.length * actors.length) : DEPTH_STEP;

    return actors.flatMap(({ appearance, parts }, rank) =>
      parts.flatMap((part) => {
        // Taken from the focus in float64, so that data far from the world's origin holds still.
        const origin: Point = times(subtract(part.origin, camera.focus), 1 / camera.scale);
        return this.upload(part).batches.map(({ drawable, primitive, coding }) => ({
          drawable,
          opacity: appearance.opacity,
          colors: appearance.colorMap?.colors,
          uniforms: {
            ...shared,
            ...colorUniforms(scene, appearance, coding),
            origin,
            thickness: Math.max(1, pixels * (primitive === 'dots' ? appearance.pointSize : appearance.lineWidth)),
            depthBias: 0.01 + depthStep * (PRIMITIVES.length * (rank + 1) - PRIMITIVES.indexOf(primitive)),
            slopeBias: 0.6 * widestLine + 0.25 * (rank + 1),
          },
        }));
      }),
    );
  }
}
