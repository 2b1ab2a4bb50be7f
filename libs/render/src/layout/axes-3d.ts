import type { Axes, Box, Point } from '@meshwire/scene';
import { type Camera, EYE_DISTANCE, isBeforeEye, type Pixel, project } from '../camera/camera.js';
import { centerOf, cornersOf } from '../camera/vector.js';
import { layOutAxis } from './axis.js';
import { type Label, overlap, type Sheet } from './sheet.js';

interface Edge {
  axis: number;
  start: Point;
  ends: [Pixel, Pixel];
  /** How many of its two faces look towards the eye. With one, it is part of the box's outline. */
  frontFaces: number;
}

function edgesOf(bounds: Box, camera: Camera): Edge[] {
  const { focus, normal, scale, perspective } = camera;
  const corners = cornersOf(bounds);
  const isFront = (axis: number, corner: number) => {
    const towardsEye = perspective
      ? (focus[axis] - corners[corner][axis]) / scale + normal[axis] * EYE_DISTANCE
      : normal[axis];
    return corner & (1 << axis) ? towardsEye > 0 : towardsEye <= 0;
  };
  return [0, 1, 2].flatMap((axis) =>
    corners.flatMap((start, corner): Edge[] => {
      const end = corners[corner | (1 << axis)];
      if (start[axis] === end[axis] || !isBeforeEye(camera, start) || !isBeforeEye(camera, end)) return [];
      const frontFaces = [1, 2].filter((turn) => isFront((axis + turn) % 3, corner)).length;
      return [{ axis, start, ends: [project(camera, start), project(camera, end)], frontFaces }];
    }),
  );
}

/** Labels go below and to the left, where readers expect them. */
const preference = ([x, y]: Pixel) => y - 0.6 * x;

function outwardOf({ ends: [[x0, y0], [x1, y1]] }: Edge, middle: Pixel): Pixel {
  const length = Math.hypot(x1 - x0, y1 - y0);
  const across: Pixel = [(y0 - y1) / length, (x1 - x0) / length];
  const side = across[0] * (x0 - middle[0]) + across[1] * (y0 - middle[1]);
  return (Math.abs(side) > 0.01 ? side : preference(across)) > 0 ? across : [-across[0], -across[1]];
}

/** The far edges of the bounding box behind the data, and an axis on one edge of its outline for each direction. */
export function layOutAxes3D(sheet: Sheet, { titles }: Axes, bounds: Box, camera: Camera): void {
  const edges = edgesOf(bounds, camera);
  const middle = project(camera, centerOf(bounds));
  for (const { ends, frontFaces } of edges) {
    if (frontFaces < 2) sheet.behind.push({ kind: 'line', points: ends, width: sheet.stroke, opacity: 0.22 });
  }
  const lengthOf = ({ ends: [from, to] }: Edge) => Math.hypot(to[0] - from[0], to[1] - from[1]);
  const chosen = [0, 1, 2].flatMap((axis) =>
    edges
      .filter((edge) => edge.axis === axis && edge.frontFaces === 1 && lengthOf(edge) > 2 * sheet.em)
      .map((edge) => ({ ...edge, outward: outwardOf(edge, middle) }))
      .sort((a, b) => preference(b.outward) - preference(a.outward))
      .slice(0, 1),
  );
  const labels: Label[] = [];
  for (const { axis, start, ends, outward } of chosen.sort((a, b) => lengthOf(b) - lengthOf(a))) {
    sheet.behind.push({ kind: 'line', points: ends, width: sheet.stroke, opacity: 0.8 });
    const own = layOutAxis(sheet, {
      title: titles[axis],
      min: bounds.min[axis],
      max: bounds.max[axis],
      pixelOf: (value) => project(camera, start.with(axis, value) as Point),
      outward,
    });
    labels.push(...own);
  }
  // Where two axes' labels meet at a corner, one alone would be read as belonging to both.
  labels.forEach((label, i) => {
    const rivals = labels.filter((other) => other !== label && overlap(label.box, other.box, 0.25 * sheet.em));
    if (rivals.every((rival) => rival.text === label.text && labels.indexOf(rival) > i)) sheet.place(label);
  });
}
