import { resolve } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import {
  defaultFps,
  FASTEST_GIF_FPS,
  graphToCarry,
  IMAGE_FORMATS,
  type ImageFormat,
  type ImageRequest,
  isVideoFormat,
  messageOf,
  type MovieProgress,
  type MovieResult,
  type MovieSettings,
  storedSize,
} from '@meshwire/dataflow';
import type { Scene } from '@meshwire/scene';
import { RenderSession } from '../headless/render-session.js';
import { ArraySupply } from './array-supply.js';
import { framesOf } from './frame-range.js';
import { FrameSequence } from './frame-sequence.js';
import { FrameError, FrameSource, type MovieEngine, type MovieGraph } from './frame-source.js';
import { Pace } from './pace.js';
import { Shot } from './shot.js';
import { type Permit, type Target, targetsOf } from './targets.js';
import { VideoFiles } from './video-files.js';

/** A warning may differ in every frame. */
const MOST_WARNINGS = 20;

export interface MovieCall {
  engine: MovieEngine;
  /** Stops the job, which then rejects. */
  signal?: AbortSignal;
  permit?: Permit;
  onProgress?: (progress: MovieProgress) => void;
  /** Hears each warning once. */
  onWarning?: (message: string) => void;
}

/** A frame that the engine is done with. */
interface Computed {
  scenes: Scene[];
  /** The sequences that lack it. */
  missing: { sequence: FrameSequence; request: ImageRequest }[];
}

class MovieMaker {
  private readonly life = new AbortController();
  private readonly warnings = new Set<string>();
  private readonly videos = new VideoFiles();
  private readonly sequences: FrameSequence[];
  private readonly source: FrameSource;
  private readonly supply: ArraySupply;
  private readonly session: RenderSession;
  private readonly fps: number;

  constructor(
    private readonly graph: MovieGraph,
    private readonly settings: MovieSettings,
    private readonly targets: Target[],
    private readonly call: MovieCall,
  ) {
    const { signal } = this.life;
    call.signal?.throwIfAborted();
    call.signal?.addEventListener('abort', () => this.life.abort(call.signal?.reason), { signal });
    this.fps = settings.fps ?? defaultFps(graph.document.timeline);
    this.sequences = targets
      .filter(({ format }) => !isVideoFormat(format))
      .map((one) => new FrameSequence(one, call.permit));
    this.source = new FrameSource(graph, call.engine, signal, (message) => this.warn(message));
    this.supply = new ArraySupply(this.source);
    // The browser starts while the engine surveys.
    this.session = new RenderSession({ engine: this.supply, signal });
  }

  async make(): Promise<MovieResult[]> {
    const { source, settings, targets } = this;
    const frames = await framesOf(source, settings);
    for (const target of targets) this.warnOfLimits(target);
    const shots = settings.windows.map((window) => new Shot(source, window, frames, settings));
    if (settings.holdView || settings.holdLimits) await this.survey(frames, shots);

    const { document, catalogue, directory } = this.graph;
    const graph = settings.carryGraph
      ? graphToCarry(document, catalogue, (path) => resolve(directory, path))
      : undefined;
    await this.videos.open(targets, { fps: this.fps, frames: frames.length, graph });
    for (const sequence of this.sequences) await sequence.open();
    await this.drawAll(frames, shots);
    this.life.signal.throwIfAborted();
    await this.videos.commit();

    for (const sequence of this.sequences) {
      const strays = await sequence.strays(frames);
      if (strays.length > 0)
        this.warn(`Frames of an earlier run lie beside these, such as "${strays[0]}" (${strays.length} in all).`);
    }
    return targets.map((target) => ({
      path: target.path,
      format: target.format,
      ...storedSize(target.format, target),
      frames: frames.length,
      kept: this.sequences.find((sequence) => sequence.target === target)?.kept ?? 0,
    }));
  }

  async close(): Promise<void> {
    this.life.abort();
    await Promise.all([this.session.close(), this.videos.discard()]);
  }

  private async survey(frames: number[], shots: Shot[]): Promise<void> {
    const report = this.reporter('survey', frames.length);
    for (const [index, frame] of frames.entries()) {
      for (const shot of shots) await shot.survey(frame);
      report(index + 1);
      // Frames that are all in the cache would leave a cancel no moment to arrive.
      await setImmediate(undefined, { signal: this.life.signal });
    }
  }

  private async drawAll(frames: number[], shots: Shot[]): Promise<void> {
    const report = this.reporter('draw', frames.length);
    let next = this.compute(frames[0], shots);
    for (const [index, frame] of frames.entries()) {
      const computed = await next;
      if (index + 1 < frames.length) next = this.compute(frames[index + 1], shots);
      // Its failure is thrown when its turn comes.
      next.catch(() => undefined);
      await this.draw(index, frame, computed).catch((error: unknown) => {
        this.life.signal.throwIfAborted();
        throw new FrameError(frame, { message: messageOf(error) });
      });
      report(index + 1, this.needsDrawing(computed));
    }
  }

  private async compute(frame: number, shots: Shot[]): Promise<Computed> {
    const computed: Computed = { scenes: [], missing: [] };
    const { scenes, missing } = computed;
    for (const shot of shots) scenes.push(await shot.sceneAt(frame));
    for (const sequence of this.sequences) {
      const { width, height, eye } = sequence.target;
      const format = sequence.target.format as ImageFormat;
      const transparent = this.settings.transparent && IMAGE_FORMATS[format].hasAlpha;
      const request = { scenes, width, height, columns: this.settings.columns, eye, transparent, format };
      if (this.settings.resume && (await sequence.has(frame, request))) sequence.kept++;
      else missing.push({ sequence, request });
    }
    if (this.needsDrawing(computed)) await this.supply.prepare(frame, shots, scenes);
    return computed;
  }

  private needsDrawing({ missing }: Computed): boolean {
    return missing.length > 0 || !this.videos.isEmpty;
  }

  private async draw(index: number, frame: number, { scenes, missing }: Computed): Promise<void> {
    await this.videos.add(this.session, index, { scenes, columns: this.settings.columns });
    for (const { sequence, request } of missing)
      await sequence.save(frame, request, await this.session.render(request));
  }

  /** A frame that was kept took no time, and says nothing of those to come. */
  private reporter(phase: MovieProgress['phase'], total: number) {
    const pace = new Pace();
    this.call.onProgress?.({ phase, done: 0, total });
    return (done: number, tookWork = true) =>
      this.call.onProgress?.({ phase, done, total, secondsLeft: tookWork ? pace.step(total - done) : undefined });
  }

  private warnOfLimits(target: Target): void {
    const { path, format } = target;
    const { width, height } = storedSize(format, target);
    if (width !== target.width || height !== target.height)
      this.warn(`H.264 needs even sides of 16 or more, so "${path}" repeats its edge to be ${width}x${height}.`);
    if (format === 'gif' && this.fps > FASTEST_GIF_FPS)
      this.warn(`"${path}" plays at ${FASTEST_GIF_FPS} frames a second, which is the most that a GIF can.`);
    if (this.settings.transparent && (isVideoFormat(format) || !IMAGE_FORMATS[format].hasAlpha))
      this.warn(`"${path}" keeps its background, since its format is saved without transparency.`);
  }

  private warn(message: string): void {
    if (this.warnings.has(message) || this.warnings.size >= MOST_WARNINGS) return;
    this.warnings.add(message);
    this.call.onWarning?.(message);
  }
}

/** Saves the timeline, or the time states where there is none. Throws a `Refusal` for settings that cannot be met. */
export async function makeMovie(graph: MovieGraph, settings: MovieSettings, call: MovieCall): Promise<MovieResult[]> {
  const maker = new MovieMaker(graph, settings, await targetsOf(settings, call.permit), call);
  try {
    return await maker.make();
  } finally {
    await maker.close();
  }
}
