import { messageOf } from '@meshwire/dataflow';
import type { Scene } from '@meshwire/scene';
import { FrameError, type FrameSource } from './frame-source.js';
import type { Shot } from './shot.js';

/** Computes the arrays of a frame before the browser asks for them, while it still draws the frame before. */
export class ArraySupply {
  /** Of the latest frame and the one before. A key without bytes is one that the browser has, or will soon. */
  private latest = new Map<string, Uint8Array | undefined>();
  private earlier = new Map<string, Uint8Array | undefined>();

  constructor(private readonly source: FrameSource) {}

  async prepare(frame: number, shots: Shot[], scenes: Scene[]): Promise<void> {
    [this.earlier, this.latest] = [this.latest, new Map<string, Uint8Array | undefined>()];
    for (const [index, { actors }] of scenes.entries()) {
      for (const { id, parts } of actors) {
        const keys = parts.flatMap(({ geometry, scalars }) => (scalars ? [geometry, scalars.key] : [geometry]));
        await Promise.all(keys.map((key) => this.fetch(key))).catch((error: unknown) =>
          this.blame(frame, shots[index], id, error),
        );
      }
    }
  }

  async bundle(key: string, signal?: AbortSignal): Promise<Uint8Array | undefined> {
    for (const held of [this.earlier, this.latest]) {
      const bytes = held.get(key);
      if (!bytes) continue;
      held.set(key, undefined);
      return bytes;
    }
    return this.source.engine.bundle(key, signal);
  }

  private async fetch(key: string): Promise<void> {
    const { latest, earlier, source } = this;
    if (latest.has(key)) return;
    latest.set(key, undefined);
    if (!earlier.has(key)) latest.set(key, await source.engine.bundle(key, source.signal));
  }

  /** Geometry is lazy, so an operator may fail only now. Asking its plot for the data brings out which. */
  private async blame(frame: number, shot: Shot, actor: string, error: unknown): Promise<never> {
    const plan = shot.planAt(frame);
    const plot = this.source.nodesOf(plan, 'plot').find((id) => actor.startsWith(`${id}:`));
    if (plot !== undefined) await this.source.evaluate(frame, plan, plot, true);
    throw new FrameError(frame, { node: plot ?? shot.window, message: messageOf(error) });
  }
}
