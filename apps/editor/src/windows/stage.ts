import type { Stage, View, ViewChange } from '@meshwire/render';
import type { Scene } from '@meshwire/scene';
import { fetchArrays } from '../server/api.js';

let stage: Promise<Stage> | undefined;

/** Starting WebGL holds the page up, so a large graph is drawn first. Safari cannot tell when that is done. */
const whenIdle = () =>
  new Promise((resolve) =>
    'requestIdleCallback' in window ? requestIdleCallback(resolve, { timeout: 1000 }) : resolve(undefined),
  );

/** The page's one renderer. It is large, so it loads when the first window needs it. */
export const loadStage = () =>
  (stage ??= whenIdle()
    .then(() => import('@meshwire/render'))
    .then(({ createStage }) => createStage({ fetchArrays })));

const drawing = new Set<Promise<void>>();
const viewsByScene = new WeakMap<Scene, Set<View>>();

export async function draw(view: View, scene: Scene): Promise<void> {
  viewsByScene.set(scene, new Set(viewsByScene.get(scene)).add(view));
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

/** The camera that frames a scene where none is set, in the largest window that shows it. */
export function fittedView(scene: Scene): ViewChange | undefined {
  const views = [...(viewsByScene.get(scene) ?? [])];
  return views
    .sort((a, b) => b.width - a.width)
    .at(0)
    ?.fittedView();
}
