import type { Scene } from '@meshwire/scene';
import { loadStage } from '../windows/stage.js';

export const THUMBNAIL = { width: 480, height: 300 };

/** Text would be too small to read, so a thumbnail shows the plots alone. */
export async function drawThumbnail(scene: object, annotated = false): Promise<string> {
  const bare = { legends: [], caption: [], axes: undefined, triad: false };
  const scenes = [{ ...(scene as Scene), ...(!annotated && bare) }];
  const canvas = await (
    await loadStage()
  ).drawPicture({ scenes, ...THUMBNAIL }, { ratio: annotated ? devicePixelRatio : 1 });
  return canvas.toDataURL('image/jpeg', 0.9);
}
