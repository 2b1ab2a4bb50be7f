import {
  type Bounds,
  cross,
  dot,
  isEmptyBounds,
  length,
  type Matrix3,
  normalize,
  subtract,
  type Vec3,
} from '@meshwire/mesh';
import * as z from 'zod';
import { brief, briefTuple } from '../define/captions.js';

export const AXIS_NAMES = ['x', 'y', 'z'] as const;

export const alongAxis = (axis: number): Vec3 => [+(axis === 0), +(axis === 1), +(axis === 2)];

/** The axis that a direction runs along, or -1. */
export const axisOf = (along: number[]): number =>
  along.filter((part) => part !== 0).length === 1 ? along.findIndex((part) => part !== 0) : -1;

/** The data's width along each axis, or 0 where it has no depth to speak of. */
export function widthsOf(bounds: Bounds): number[] {
  const widths = isEmptyBounds(bounds) ? [0, 0, 0] : subtract(bounds.max, bounds.min);
  return widths.map((width) => (width > 1e-6 * Math.max(...widths) ? width : 0));
}

/** The least width that is not 0, or 1 where there is none. */
export function leastWidth(widths: number[]): number {
  const least = Math.min(...widths.filter((width) => width > 0));
  return Number.isFinite(least) ? least : 1;
}

/** The last axis along which the data has any depth: flat data is cut across, not along. */
export function defaultNormal(bounds: Bounds): Vec3 {
  const axis = widthsOf(bounds).findLastIndex((width) => width > 0);
  return alongAxis(axis < 0 ? 2 : axis);
}

export const defaultUp = (normal: Vec3): Vec3 => (Math.abs(normalize(normal)[2]) > 0.9 ? [0, 1, 0] : [0, 0, 1]);

/**
 * The rotation whose rows are the directions of a flat cut's x, its y, and `normal`.
 * @param name the parameter that `normal` is
 */
export function frameOf(normal: Vec3, up: Vec3, name: string): Matrix3 {
  const out = normalize(normal);
  const across = cross(normalize(up), out);
  if (length(across) < 1e-9)
    throw new Error(`"up" ${briefTuple(up)} is along the ${name}. Give a direction across it.`);
  const right = normalize(across);
  return [...right, ...cross(out, right), ...out];
}

/** The least and greatest distance from 0, 0, 0 that a box reaches along a direction of length 1. */
export function spanAlong({ min, max }: Bounds, along: Vec3): [number, number] {
  const corner = (way: number) => along.map((part, axis) => (way * part > 0 ? max : min)[axis]) as Vec3;
  return [dot(corner(-1), along), dot(corner(1), along)];
}

/** What lies within bounds that a file has rounded. */
export function loosened({ min, max }: Bounds): Bounds {
  const slack = 1e-5 * Math.max(...min.map(Math.abs), ...max.map(Math.abs));
  return { min: min.map((value) => value - slack) as Vec3, max: max.map((value) => value + slack) as Vec3 };
}

/** The least and greatest distance from a point to a box. */
export function distancesTo({ min, max }: Bounds, point: Vec3): [number, number] {
  return [
    Math.hypot(...point.map((value, axis) => Math.max(0, min[axis] - value, value - max[axis]))),
    Math.hypot(...point.map((value, axis) => Math.max(value - min[axis], max[axis] - value))),
  ];
}

export const radius = () => z.number().positive('a radius must be above 0');

export const describeSphere = (center: Vec3, size: number): string =>
  `radius ${brief(size)} about ${briefTuple(center)}`;

/** Names and units for the axes of a cut that was laid flat by a rotation. */
export function flatAxes(turn: Matrix3, { axisLabels, axisUnits }: { axisLabels?: string[]; axisUnits?: string[] }) {
  const rows = [turn.slice(0, 3), turn.slice(3, 6)];
  const commonUnit = new Set(axisUnits).size === 1 ? axisUnits?.[0] : undefined;
  return {
    axisLabels: rows.map((row) => {
      const axis = axisOf(row);
      if (axis < 0) return `along ${briefTuple(row)}`;
      return (row[axis] < 0 ? '−' : '') + (axisLabels?.[axis] ?? AXIS_NAMES[axis]);
    }),
    axisUnits: axisUnits && rows.map((row) => axisUnits[axisOf(row)] ?? commonUnit ?? ''),
  };
}

/**
 * Which of several ways to say one thing is meant: the one that `chooser` names, or else the one that is given.
 * @param ways each is also the name of a parameter, and the first is the default
 */
export function wayChosen<Way extends string, Chooser extends string>(
  params: { [Name in NoInfer<Way>]?: unknown } & { [Name in Chooser]?: NoInfer<Way> },
  chooser: Chooser,
  ways: readonly Way[],
): Way {
  const chosen: Way | undefined = params[chooser];
  const given = ways.filter((way) => params[way] !== undefined);
  if (chosen || given.length <= 1) return chosen ?? given.at(0) ?? ways[0];
  throw new Error(`Both "${given[0]}" and "${given[1]}" are given. Leave one out, or choose with "${chooser}".`);
}
