// The only file that knows vtk.js. It owns the context, buffers, programs and passes; the shaders' text is ours.
import '@kitware/vtk.js/Rendering/OpenGL/Actor.js';
import '@kitware/vtk.js/Rendering/OpenGL/Camera.js';
import '@kitware/vtk.js/Rendering/OpenGL/PolyDataMapper.js';
import '@kitware/vtk.js/Rendering/OpenGL/Renderer.js';
import vtkDataArray from '@kitware/vtk.js/Common/Core/DataArray.js';
import vtkPolyData from '@kitware/vtk.js/Common/DataModel/PolyData.js';
import vtkActor from '@kitware/vtk.js/Rendering/Core/Actor.js';
import vtkMapper from '@kitware/vtk.js/Rendering/Core/Mapper.js';
import vtkRenderer from '@kitware/vtk.js/Rendering/Core/Renderer.js';
import vtkRenderWindow from '@kitware/vtk.js/Rendering/Core/RenderWindow.js';
import vtkOpenGLRenderWindow from '@kitware/vtk.js/Rendering/OpenGL/RenderWindow.js';
import type { Color } from '@meshwire/scene';
import { channelsOf } from '../color-map.js';
import type { Size } from '../layout/layout.js';
import type { Batch } from './batches.js';
import { shadersFor } from './shaders.js';

/** By name: a float, a vector, or a 3 by 3 matrix by columns. */
export type Uniforms = Record<string, number | number[]>;

/** A batch on the GPU. */
export interface Drawable {
  actor: vtkActor;
}

export interface DrawCall {
  drawable: Drawable;
  opacity: number;
  uniforms: Uniforms;
  colors?: Color[];
}

/** What vtk.js hands to a shader callback, which it has no types for. */
interface BoundPrimitive {
  getProgram(): { findUniform(name: string): WebGLUniformLocation | null };
  getCABO(): {
    getCoordShiftAndScaleEnabled(): boolean;
    getCoordShift(): Float64Array;
    getCoordScale(): Float64Array;
  };
}

/** vtk.js hands out texture units from 0 up, and WebGL 2 has at least 16. */
const COLOR_UNIT = 15;

function polyDataOf({ primitive, points, cells, attributes }: Batch) {
  const data = vtkPolyData.newInstance();
  data.getPoints().setData(points, 3);
  (primitive === 'dots' ? data.getVerts() : data.getPolys()).setData(cells);
  const names: string[] = [];
  for (const [name, values] of Object.entries<Float32Array | undefined>(attributes)) {
    if (!values) continue;
    const numberOfComponents = (3 * values.length) / points.length;
    data.getPointData().addArray(vtkDataArray.newInstance({ name, values, numberOfComponents }));
    names.push(name);
  }
  return { data, names };
}

/** One WebGL context. Everything that any view holds stays in its one renderer, and a draw shows some of it. */
export class VtkAdapter {
  readonly canvas = document.createElement('canvas');
  readonly largestSide: number;
  private readonly gl: WebGL2RenderingContext;
  private readonly window = vtkRenderWindow.newInstance();
  private readonly renderer = vtkRenderer.newInstance();
  private readonly view = vtkOpenGLRenderWindow.newInstance();
  private readonly colorTable: WebGLTexture;
  private tableColors?: Color[];
  private calls = new Map<vtkActor, DrawCall>();

  constructor() {
    // Supersampling smooths edges instead of multisampling, which translucent surfaces do not get.
    const gl = this.canvas.getContext('webgl2', { antialias: false, powerPreference: 'high-performance' });
    if (!gl) throw new Error('This browser cannot draw: WebGL 2 is missing or switched off.');
    this.gl = gl;
    this.largestSide = Math.min(8192, gl.getParameter(gl.MAX_RENDERBUFFER_SIZE) as number);
    this.renderer.setBackground(0, 0, 0, 0);
    this.view.setCanvas(this.canvas);
    this.window.addRenderer(this.renderer);
    this.window.addView(this.view);
    this.view.initialize();
    this.colorTable = gl.createTexture();
  }

  get isLost(): boolean {
    return this.gl.isContextLost();
  }

  add(batch: Batch): Drawable {
    const { data, names } = polyDataOf(batch);
    const { vertex, fragment } = shadersFor(batch);
    const actor = vtkActor.newInstance({ visibility: false });
    const mapper = vtkMapper.newInstance({ scalarVisibility: false });
    mapper.setInputData(data);
    mapper.setCustomShaderAttributes(names);
    mapper.setViewSpecificProperties({
      OpenGL: { VertexShaderCode: vertex, FragmentShaderCode: fragment },
      ShadersCallbacks: [{ callback: (_: unknown, bound: BoundPrimitive) => this.setUniforms(actor, bound) }],
    });
    actor.setMapper(mapper);
    actor.getProperty().setLighting(false);
    this.renderer.addActor(actor);
    return { actor };
  }

  /** Its buffers are freed at the next draw. */
  remove({ actor }: Drawable): void {
    this.renderer.removeActor(actor);
  }

  /** Leaves the picture in `canvas`, on a transparent background, until the current task ends. */
  draw(calls: DrawCall[], { width, height }: Size): void {
    this.calls = new Map(calls.map((call) => [call.drawable.actor, call]));
    for (const actor of this.renderer.getActors() as vtkActor[]) {
      const call = this.calls.get(actor);
      actor.setVisibility(call !== undefined);
      if (call) actor.setForceTranslucent(call.opacity < 1);
    }
    this.view.setSize(width, height);
    if (this.canvas.width !== width || this.canvas.height !== height) Object.assign(this.canvas, { width, height });
    this.view.traverseAllPasses();
    this.calls.clear();
    if (this.gl.drawingBufferWidth < width || this.gl.drawingBufferHeight < height) {
      throw new Error(`The graphics driver could not draw a picture of ${width}x${height} pixels.`);
    }
  }

  dispose(): void {
    this.view.delete();
    this.gl.getExtension('WEBGL_lose_context')?.loseContext();
  }

  private setUniforms(actor: vtkActor, bound: BoundPrimitive): void {
    const { gl } = this;
    const call = this.calls.get(actor);
    if (!call) return;
    const program = bound.getProgram();
    // vtk.js shifts and scales very large or very small coordinates as it packs them.
    const buffer = bound.getCABO();
    const isPacked = buffer.getCoordShiftAndScaleEnabled();
    const uniforms: Uniforms = {
      ...call.uniforms,
      packedScale: isPacked ? [...buffer.getCoordScale()] : [1, 1, 1],
      packedShift: isPacked ? [...buffer.getCoordShift()] : [0, 0, 0],
    };
    const locate = (name: string) => {
      const location = program.findUniform(name);
      return location instanceof WebGLUniformLocation ? location : null;
    };
    for (const [name, value] of Object.entries(uniforms)) {
      if (typeof value === 'number') gl.uniform1f(locate(name), value);
      else if (value.length === 2) gl.uniform2fv(locate(name), value);
      else if (value.length === 3) gl.uniform3fv(locate(name), value);
      else if (value.length === 4) gl.uniform4fv(locate(name), value);
      else gl.uniformMatrix3fv(locate(name), false, value);
    }
    gl.uniform1i(locate('colorTable'), COLOR_UNIT);
    if (call.colors && call.colors !== this.tableColors) this.loadColors(call.colors);
  }

  private loadColors(colors: Color[]): void {
    const { gl } = this;
    const texels = new Uint8Array(colors.flatMap((color) => [...channelsOf(color), 255]));
    gl.activeTexture(gl.TEXTURE0 + COLOR_UNIT);
    gl.bindTexture(gl.TEXTURE_2D, this.colorTable);
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA8, colors.length, 1, 0, gl.RGBA, gl.UNSIGNED_BYTE, texels);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.LINEAR);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_S, gl.CLAMP_TO_EDGE);
    gl.activeTexture(gl.TEXTURE0);
    this.tableColors = colors;
  }
}
