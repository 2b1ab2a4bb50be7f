import type { MovieSettings, Plan } from '@meshwire/dataflow';
import type { Box, Legend, Point, Scene, Steady } from '@meshwire/scene';
import type { FrameSource } from './frame-source.js';
import { HeldLimits } from './held-limits.js';

/** The frames whose legends stand for all. Where the view and the limits need no survey, only these are looked at. */
const SAMPLES = 5;

function union(a: Box | undefined, b: Box | undefined): Box | undefined {
  if (!a || !b) return a ?? b;
  return {
    min: a.min.map((value, axis) => Math.min(value, b.min[axis])) as Point,
    max: a.max.map((value, axis) => Math.max(value, b.max[axis])) as Point,
  };
}

const hasView = (scene: Scene) => (scene.dimension === 2 ? scene.view2d : scene.view3d) !== undefined;

/** Only its text decides how wide a legend is. */
const withoutColors = (legend: Legend): Legend =>
  legend.kind === 'gradient'
    ? { ...legend, colorMap: { ...legend.colorMap, colors: legend.colorMap.colors.slice(0, 2) } }
    : legend;

/** One window over the frames of a movie, with what is held the same in all of them. */
export class Shot {
  private readonly limits?: HeldLimits;
  private readonly steady?: Steady;
  private readonly samples: Set<number>;
  private isFraming = false;

  constructor(
    private readonly source: FrameSource,
    readonly window: string,
    private readonly frames: number[],
    { holdView, holdLimits }: MovieSettings,
  ) {
    if (holdLimits) this.limits = new HeldLimits(source);
    if (holdView) this.steady = { legends: [], captionLines: 0, parts: [] };
    const sample = (i: number) => frames[Math.round((i * (frames.length - 1)) / (SAMPLES - 1))];
    this.samples = new Set(Array.from({ length: SAMPLES }, (_, i) => sample(i)));
  }

  /** Call it for each frame in turn, before the first `sceneAt`. */
  async survey(frame: number): Promise<void> {
    const isSample = this.samples.has(frame);
    await this.limits?.include(frame, this.source.planAt(frame, this.window));
    if (!this.steady || !(isSample || this.isFraming)) return;
    const scene = await this.evaluate(frame, this.source.planAt(frame, this.window));
    const { steady } = this;
    this.isFraming ||= !hasView(scene);
    steady.bounds = union(steady.bounds, scene.bounds);
    steady.captionLines = Math.max(steady.captionLines, scene.caption.length);
    if (steady.parts.length === 0 && !hasView(scene)) steady.parts = scene.actors.flatMap(({ parts }) => parts);
    if (isSample || steady.legends.every(({ length }) => length < scene.legends.length)) this.leaveRoomFor(scene);
    // Only now are the held limits known, and with them the labels.
    if (this.limits && frame === this.frames.at(-1)) this.leaveRoomFor(await this.sceneAt(frame));
  }

  planAt(frame: number): Plan {
    const plan = this.source.planAt(frame, this.window);
    return this.limits?.apply(plan) ?? plan;
  }

  async sceneAt(frame: number): Promise<Scene> {
    const scene = await this.evaluate(frame, this.planAt(frame));
    const { steady } = this;
    if (!steady) return scene;
    return { ...scene, steady, bounds: hasView(scene) ? scene.bounds : steady.bounds };
  }

  private async evaluate(frame: number, plan: Plan): Promise<Scene> {
    return (await this.source.evaluate(frame, plan, this.window)).result as Scene;
  }

  private leaveRoomFor({ legends }: Scene): void {
    const set = legends.map(withoutColors);
    const sets = this.steady?.legends;
    if (!sets?.some((other) => JSON.stringify(other) === JSON.stringify(set))) sets?.push(set);
  }
}
