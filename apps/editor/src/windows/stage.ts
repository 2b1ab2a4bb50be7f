import type { Stage, View } from '@meshwire/render';
import type { Scene } from '@meshwire/scene';
import { fetchArrays } from '../server/api.js';

let stage: Promise<Stage> | undefined;

/** The page's one renderer. It is large, so it loads when the first window needs it. */
export const loadStage = () =>
  (stage ??= import('@meshwire/render').then(({ createStage }) => createStage({ fetchArrays })));

const drawing = new Set<Promise<void>>();

export async function draw(view: View, scene: Scene): Promise<void> {
  const drawn = view.show(scene);
  drawing.add(drawn);
  await drawn.finally(() => drawing.delete(drawn));
}

/** Resolves once every window shows the scene that it has now. */
export async function whenDrawn(): Promise<void> {
  // React hands a new scene to its view within a frame.
  await new Promise(requestAnimationFrame);
  await Promise.allSettled(drawing);
}
