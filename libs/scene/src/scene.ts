import type { Appearance, Color, Legend } from './appearance.js';
import type { GeometryPart } from './geometry.js';

export type Point = [number, number, number];

export interface Box {
  min: Point;
  max: Point;
}

export interface Actor {
  /** Stays the same from scene to scene, so that the renderer can keep what has not changed. */
  id: string;
  parts: GeometryPart[];
  appearance: Appearance;
}

/** A perspective or parallel camera that looks at `focus`. */
export interface View3D {
  focus: Point;
  /** From the focus to the camera. */
  normal: Point;
  up: Point;
  /** Half the height that is visible at the focus, or half the width in a window that is taller than wide. */
  scale: number;
}

/** The same for flat data, seen along z. */
export interface View2D {
  center: [number, number];
  scale: number;
}

export interface Axes {
  titles: [string, string, string];
}

/** What all the frames of a movie are laid out for, so that the picture holds still while they change. */
export interface Steady {
  bounds?: Box;
  /** Room is left for the widest of these sets. */
  legends: Legend[][];
  captionLines: number;
  /** An unset view takes its direction from the shape of these. */
  parts: GeometryPart[];
}

/** What a window shows, as plain data. */
export interface Scene {
  dimension: 2 | 3;
  actors: Actor[];
  legends: Legend[];
  /** What the axes span and an unset view frames. Absent where there is nothing to show. */
  bounds?: Box;
  /** Each is left out until the user moves it, and then the renderer frames `bounds`. */
  view3d?: View3D;
  view2d?: View2D;
  /** The link node whose parameters hold the views, where it is not the window itself. */
  viewOwner?: string;
  perspective: boolean;
  background: Color;
  foreground: Color;
  axes?: Axes;
  /** The small x, y, z arrows in a corner of a 3D view. */
  triad: boolean;
  /** Lines for a corner, such as the database's name and time. */
  caption: string[];
  steady?: Steady;
}
