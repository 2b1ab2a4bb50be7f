import type { Scene } from './scene.js';

export type Eye = 'left' | 'right';

/** What a saved image, or a frame of a movie, shows. */
export interface Picture {
  /** They share the picture equally, row by row from the top left. */
  scenes: Scene[];
  /** Of the whole picture, in pixels. */
  width: number;
  height: number;
  /** Left out, the grid of scenes is about square. */
  columns?: number;
  /** Moves each 3D camera to one side, for half of a stereo pair. */
  eye?: Eye;
  /** Leaves the backgrounds out. */
  transparent?: boolean;
}
