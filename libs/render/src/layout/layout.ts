import type { Box, Color, Eye, Point, Scene, Steady, View3D } from '@meshwire/scene';
import { type Camera, cameraOf, flatView, type Lens, seenBy } from '../camera/camera.js';
import { directionFor, frame } from '../camera/framing.js';
import { add, subtract } from '../camera/vector.js';
import { layOutAxes2D } from './axes-2d.js';
import { layOutAxes3D } from './axes-3d.js';
import { layOutLegends } from './legends.js';
import { linearTicks } from './numbers.js';
import { LINE_HEIGHT, type Measure, type Rect, Sheet } from './sheet.js';
import { layOutTriad } from './triad.js';

export interface Size {
  width: number;
  height: number;
}

/** What only the arrays can tell about a scene. */
export interface Shape {
  hasSurfaces: boolean;
  /** The normal of the plane that everything lies in. */
  plane?: Point;
}

export interface Layout {
  sheet: Sheet;
  /** The scene's own view, or else the one that frames it. A 2D view looks along z. */
  view: View3D;
  camera: Camera;
  /** The data is drawn only in here. */
  clip: Rect;
}

/** The room that labels need around the data, in ems. In 3D the widest label is added on the left. */
const MARGINS = {
  none: { left: 1, right: 1, top: 1, bottom: 1 },
  2: { left: 6.2, right: 1.8, top: 1.2, bottom: 3.9 },
  3: { left: 2.9, right: 1.8, top: 1.2, bottom: 3.6 },
};

const UNIT_BOX: Box = { min: [-1, -1, -1], max: [1, 1, 1] };

/** Gives the height that the caption takes. */
function layOutCaption(sheet: Sheet, lines: string[], width: number): number {
  const { em } = sheet;
  const style = { size: Math.max(9, em * 0.9), opacity: 0.72 };
  let y = 0.7 * em;
  for (const line of lines) {
    if (y > sheet.height / 4) break;
    sheet.place(sheet.label(sheet.shorten(line, style, width - 1.8 * em), style, [0.9 * em, y], [0, 0]));
    y += style.size * (LINE_HEIGHT + 0.08);
  }
  return lines.length > 0 ? y - 0.3 * em : 0;
}

/** The most width that legends take in any frame of a movie, and the most height that its caption takes. */
function roomTakenBy({ legends, captionLines }: Steady, { width, height, measure }: Sheet, background: Color) {
  const scratch = () => new Sheet(width, height, measure);
  const widths = legends.map((set) => layOutLegends(scratch(), set, background));
  return [Math.max(0, ...widths), layOutCaption(scratch(), Array<string>(captionLines).fill(''), width)];
}

/** In whole ems, so that the picture holds still while the bounds change a little. */
function widestLabel({ em, measure }: Sheet, { min, max }: Box): number {
  const labels = min.flatMap((least, axis) => linearTicks(least, max[axis], 9).labels);
  return Math.min(4, Math.ceil(Math.max(...labels.map((label) => measure(label, { size: em }))) / em));
}

/** Dots and lines at the very edge would be cut in half by the frame. */
function padded({ min, max }: Box): Box {
  const pad = Math.max(max[0] - min[0], max[1] - min[1]) * 0.03;
  return { min: subtract(min, [pad, pad, 0]), max: add(max, [pad, pad, 0]) };
}

/** Places the camera and every annotation, in pixels of an image of this size. */
export function layOut(
  scene: Scene,
  shape: Shape,
  { width, height, eye }: Size & { eye?: Eye },
  measure: Measure,
): Layout {
  const sheet = new Sheet(width, height, measure);
  const { em } = sheet;
  const isFlat = scene.dimension === 2;
  const legendWidth = layOutLegends(sheet, scene.legends, scene.background);
  const captionHeight = layOutCaption(sheet, scene.caption, width - legendWidth);
  const { steady } = scene;
  const [right, top] = steady ? roomTakenBy(steady, sheet, scene.background) : [legendWidth, captionHeight];
  const free = width - right;
  // In a thumbnail, axes would leave no room for the data.
  const axes = scene.bounds && free > 14 * em && height - top > 10 * em ? scene.axes : undefined;
  const margins = { ...MARGINS[axes ? scene.dimension : 'none'] };
  if (axes && scene.bounds && !isFlat) margins.left += widestLabel(sheet, steady?.bounds ?? scene.bounds);
  const room = {
    x: margins.left * em,
    y: top + margins.top * em,
    width: Math.max(1, free - (margins.left + margins.right) * em),
    height: Math.max(1, height - top - (margins.top + margins.bottom) * em),
  };
  const lens: Lens = {
    center: [room.x + room.width / 2, room.y + room.height / 2],
    radius: Math.min(width, height) / 2,
    perspective: scene.perspective && !isFlat,
  };

  const bounds = scene.bounds && isFlat && !shape.hasSurfaces ? padded(scene.bounds) : (scene.bounds ?? UNIT_BOX);
  const direction = isFlat ? flatView({ center: [0, 0], scale: 1 }) : directionFor(bounds, shape.plane);
  const chosen = isFlat ? scene.view2d && flatView(scene.view2d) : scene.view3d;
  const view = chosen ?? frame(bounds, direction, lens, room.width, room.height);
  const camera = seenBy(isFlat ? undefined : eye, cameraOf(view, lens));

  let clip = { x: 0, y: 0, width, height };
  if (!scene.bounds) {
    sheet.place(sheet.label('Nothing to show', { size: em * 1.15, opacity: 0.5 }, [free / 2, height / 2], [0.5, 0.5]));
  } else if (isFlat) {
    if (axes) clip = layOutAxes2D(sheet, axes, bounds, camera, room);
  } else {
    if (scene.triad && Math.min(free, height) > 12 * em) layOutTriad(sheet, camera);
    if (axes) layOutAxes3D(sheet, axes, bounds, camera);
  }
  return { sheet, view, camera, clip };
}
