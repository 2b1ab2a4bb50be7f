import { basename } from 'node:path';
import { brief } from '@meshwire/dataflow';
import { datasetBounds } from '@meshwire/kernels';
import { type Bounds, type DatasetInfo, isEmptyBounds, unionOfBounds } from '@meshwire/mesh';
import type { Actor, Axes, Color, Scene } from '@meshwire/scene';
import { lab } from 'd3-color';
import * as z from 'zod';
import { defineNode } from '../define/node.js';
import { color, withMeta } from '../define/params.js';
import type { Plot } from '../define/plot.js';
import type { Link } from './link.js';
import { viewParams } from './views.js';

const shown = (what: string) =>
  withMeta(z.boolean(), { section: 'Annotations' }).default(true).describe(`Shows ${what}.`);

const contrasting = (background: Color): Color => (lab(background).l > 50 ? '#1a1a1a' : '#f0f0f0');

function actorsOf({ id, actors, actorsWhenAlone = [] }: Plot, isAlone: boolean): Actor[] {
  const backing = isAlone ? actorsWhenAlone.map((actor, index) => ({ ...actor, id: `${id}:alone:${index}` })) : [];
  return [...backing, ...actors.map((actor, index) => ({ ...actor, id: `${id}:${index}` }))];
}

function axesOf(info: DatasetInfo | undefined): Axes {
  const title = (axis: number) => {
    const units = info?.axisUnits?.[axis];
    return (info?.axisLabels?.[axis] || 'xyz'[axis]) + (units ? ` (${units})` : '');
  };
  return { titles: [title(0), title(1), title(2)] };
}

function databaseLine({ source, states, state }: DatasetInfo): string {
  const { cycle, time } = states.at(state) ?? {};
  const when =
    states.length > 1 || time
      ? [cycle !== undefined && `cycle ${cycle}`, time !== undefined && `time ${brief(time)}`]
      : [];
  return [basename(source), ...when].filter(Boolean).join(' · ');
}

export const window = defineNode({
  type: 'window',
  title: 'Window',
  summary: 'Shows plots, flat or in 3D as their data is.',
  aliases: ['view', 'viewer', 'render view', 'picture'],
  category: 'window',
  inputs: [
    { name: 'plots', type: 'plot', many: true },
    { name: 'annotations', type: 'annotation', many: true },
    { name: 'lights', type: 'light', many: true },
    { name: 'link', type: 'link', optional: true },
  ],
  deferredInputs: ['plots'],
  params: z.strictObject({
    background: color().default('#ffffff').describe('The colour behind the plots.'),
    foreground: color().optional().describe('The colour of text and axes. Left out, it contrasts with the background.'),
    axes: shown('axes with ticks'),
    triad: shown('the directions of x, y and z in a corner of a 3D view'),
    legends: shown("the plots' legends"),
    databaseInfo: shown('the name and time of each database'),
    perspective: withMeta(z.boolean(), { section: 'View' })
      .default(true)
      .describe('Off, a 3D view is a parallel projection.'),
    extents: withMeta(z.enum(['original', 'current']), { section: 'View' })
      .default('original')
      .describe('What the axes span and an unset view frames: the data before it was cut, or only what is left of it.'),
    ...viewParams,
  }),
  async evaluate({ params, inputs, inputAt, clock, context }) {
    const link = inputs.link as Link | undefined;
    const plots = (await inputAt('plots', { ...clock, state: link?.state ?? clock.state })) as Plot[];
    const boxes: Bounds[] = [];
    const dimensions = new Set<2 | 3>();
    for (const { data } of plots) {
      boxes.push(await datasetBounds(params.extents === 'original' ? (data.whole ?? data) : data, context));
      dimensions.add(await context.get(data.spatialDimension));
    }
    const bounds = unionOfBounds(boxes);
    const { background, foreground = contrasting(background), perspective, triad, view3d, view2d } = params;
    const scene: Scene = {
      dimension: dimensions.has(2) && !dimensions.has(3) ? 2 : 3,
      actors: plots.flatMap((plot) => actorsOf(plot, plots.length === 1)),
      legends: params.legends ? plots.flatMap((plot) => plot.legends ?? []) : [],
      bounds: isEmptyBounds(bounds) ? undefined : bounds,
      ...(link?.view ?? { view3d, view2d }),
      perspective,
      background,
      foreground,
      axes: params.axes ? axesOf(plots.at(0)?.data.info) : undefined,
      triad,
      caption: params.databaseInfo
        ? [...new Set(plots.map(({ data }) => databaseLine(data.info)))].filter(Boolean)
        : [],
    };
    const caption =
      plots.length === 0 ? 'no plots' : `${plots.length} plot${plots.length === 1 ? '' : 's'} · ${scene.dimension}D`;
    return { result: scene, caption, resolved: params.foreground ? undefined : { foreground } };
  },
});
