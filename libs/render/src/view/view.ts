import type { Scene, View2D, View3D } from '@meshwire/scene';
import type { Lens } from '../camera/camera.js';
import { pan, rotate, zoom } from '../camera/navigate.js';
import type { Model } from '../gl/model.js';
import type { Rasterizer } from '../gl/rasterizer.js';
import { layOut } from '../layout/layout.js';
import { paintPane, sizedContext } from '../paint/pane.js';
import { measureWith } from '../paint/text.js';
import { listenForGestures } from './gestures.js';
import { HeldView } from './held-view.js';
import { SceneQueue } from './scene-queue.js';

/** The value is undefined after a reset. */
export type ViewChange = { view3d: View3D | undefined } | { view2d: View2D | undefined };

export interface ViewOptions {
  /** Called once, at the end of a gesture. */
  onViewChange?: (change: ViewChange) => void;
  /** Told when a scene cannot be loaded or drawn. Without it, `show` rejects. */
  onError?: (error: Error) => void;
}

/** The longest side of a view's canvas, however far the page zooms in. */
const LARGEST_CANVAS = 4096;
/** Beyond this many samples, memory and time count for more than smoothness. */
const MOST_SAMPLES = 20e6;

/** A live picture that fills its container. */
export class View {
  private readonly canvas = document.createElement('canvas');
  private readonly life = new AbortController();
  private readonly resizes = new ResizeObserver(() => this.drawSoon());
  private readonly queue = new SceneQueue<Scene>((scene, signal) => this.present(scene, signal));
  private readonly view3d = new HeldView<View3D>();
  private readonly view2d = new HeldView<View2D>();
  private shown?: { scene: Scene; model: Model };
  /** What the next step of a gesture starts from. */
  private aim?: { view: View3D; camera: Lens };
  /** Of the last picture, so that the same one is not drawn again. */
  private drawn?: string;
  private pixelRatio = window.devicePixelRatio;
  private isMoving = false;
  private frame?: number;

  constructor(
    container: HTMLElement,
    private readonly rasterizer: Rasterizer,
    private readonly load: (scene: Scene, signal: AbortSignal) => Promise<Model>,
    private readonly options: ViewOptions,
  ) {
    // Containment keeps the canvas's pixel count from feeding back into its container's size.
    const style = { display: 'block', width: '100%', height: '100%', contain: 'size', touchAction: 'none' };
    Object.assign(this.canvas.style, style, { cursor: 'grab' });
    container.append(this.canvas);
    this.resizes.observe(this.canvas);
    listenForGestures(
      this.canvas,
      {
        drag: (by, isPan) =>
          this.move((view, lens) => (isPan || this.shown?.scene.dimension === 2 ? pan : rotate)(view, lens, by)),
        zoom: (factor, at) => this.move((view, lens) => zoom(view, lens, factor, at)),
        end: () => this.isMoving && this.finishGesture(),
        reset: () => this.resetView(),
      },
      this.life.signal,
    );
  }

  /** Resolves once this scene, or a newer one, is drawn. The old picture stays until then. */
  async show(scene: Scene): Promise<void> {
    if (!this.life.signal.aborted) await this.queue.push(scene).catch((error) => this.fail(error));
  }

  /** Device pixels for each CSS pixel of the container: the page's zoom times `devicePixelRatio`. */
  setPixelRatio(ratio: number): void {
    this.pixelRatio = ratio;
    this.drawSoon();
  }

  /** In CSS pixels. It is 0 once the view is disposed of. */
  get width(): number {
    return this.canvas.clientWidth;
  }

  /** The view that is shown while none is set. */
  fittedView(): ViewChange | undefined {
    const { clientWidth: width, clientHeight: height } = this.canvas;
    const context = this.canvas.getContext('2d');
    if (!this.shown?.scene.bounds || !context || width === 0 || height === 0) return undefined;
    const scene = { ...this.shown.scene, view3d: undefined, view2d: undefined };
    const { view } = layOut(scene, this.shown.model.shape, { width, height }, measureWith(context));
    if (scene.dimension === 3) return { view3d: view };
    return { view2d: { center: [view.focus[0], view.focus[1]], scale: view.scale } };
  }

  resetView(): void {
    const held = this.shown?.scene.dimension === 2 ? this.view2d : this.view3d;
    if (!held.current) return;
    held.current = undefined;
    this.finishGesture();
  }

  dispose(): void {
    this.life.abort();
    this.queue.clear();
    this.resizes.disconnect();
    this.canvas.remove();
    if (this.shown) this.rasterizer.release(this.shown.model);
    this.shown = undefined;
  }

  private async present(scene: Scene, signal: AbortSignal): Promise<void> {
    const model = await this.load(scene, signal);
    signal.throwIfAborted();
    this.rasterizer.hold(model);
    if (this.shown) this.rasterizer.release(this.shown.model);
    this.shown = { scene, model };
    this.view3d.receive(scene.view3d, this.isMoving);
    this.view2d.receive(scene.view2d, this.isMoving);
    this.draw();
  }

  private move(step: (view: View3D, lens: Lens) => View3D): void {
    if (!this.aim || !this.shown?.scene.bounds) return;
    const view = (this.aim.view = step(this.aim.view, this.aim.camera));
    if (this.shown.scene.dimension === 3) this.view3d.current = view;
    else this.view2d.current = { center: [view.focus[0], view.focus[1]], scale: view.scale };
    this.isMoving = true;
    this.drawSoon();
  }

  private finishGesture(): void {
    this.isMoving = false;
    this.drawSoon();
    const isFlat = this.shown?.scene.dimension === 2;
    this.options.onViewChange?.(isFlat ? { view2d: this.view2d.report() } : { view3d: this.view3d.report() });
  }

  private drawSoon(): void {
    this.frame ??= requestAnimationFrame(() => {
      this.frame = undefined;
      try {
        this.draw();
      } catch (error) {
        this.fail(error);
      }
    });
  }

  private draw(): void {
    const { clientWidth: width, clientHeight: height } = this.canvas;
    if (!this.shown || width === 0 || height === 0) return;
    const scene = { ...this.shown.scene, view3d: this.view3d.current, view2d: this.view2d.current };
    const ratio = Math.min(this.pixelRatio, LARGEST_CANVAS / Math.max(width, height));
    const box = { x: 0, y: 0, width: Math.round(width * ratio) || 1, height: Math.round(height * ratio) || 1 };
    const isSmooth = !this.isMoving && ratio < 3 && 4 * box.width * box.height <= MOST_SAMPLES;
    const finish = { ratio, supersampling: isSmooth ? 2 : 1, tileSamples: MOST_SAMPLES } as const;
    const picture = JSON.stringify([scene, width, height, finish]);
    if (picture === this.drawn) return;
    const { model } = this.shown;
    const context = sizedContext(this.canvas, box.width, box.height);
    const layout = layOut(scene, model.shape, { width, height }, measureWith(context));
    paintPane(context, this.rasterizer, { scene, model, layout, box }, finish);
    this.aim = layout;
    this.drawn = picture;
  }

  private fail(cause: unknown): void {
    const error = cause instanceof Error ? cause : new Error(String(cause));
    if (!this.options.onError) throw error;
    this.options.onError(error);
  }
}
