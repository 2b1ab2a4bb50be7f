import * as z from 'zod';
import { color } from '../define/params.js';
import { definePlot } from '../define/plot.js';
import { PlotGeometry } from './shared/geometry.js';
import * as style from './shared/style.js';

export const mesh = definePlot({
  type: 'plot.mesh',
  title: 'Mesh',
  summary: 'Draws the edges of the zones.',
  aliases: ['wireframe', 'grid', 'edges'],
  params: z.strictObject({
    color: color().optional().describe("The colour of the lines. Left out, it is the window's foreground."),
    opaque: z
      .enum(['auto', 'on', 'off'])
      .default('auto')
      .describe(
        'Whether the faces hide the lines behind them. With "auto" they do while no other plot is in the window.',
      ),
    opacity: style.opacity,
    lineWidth: style.lineWidth(1),
    pointSize: style.pointSize(3),
  }),
  async draw(data, { opaque, ...look }, { id, context }) {
    const geometry = new PlotGeometry(id, context);
    const lines = {
      parts: await geometry.edges(data),
      appearance: { ...look, lighting: false, layer: 'over' as const },
    };
    const parts = opaque === 'off' ? [] : await geometry.surfaces(data);
    const faces = { parts, appearance: { ...lines.appearance, color: undefined, opacity: 1, layer: 'under' as const } };
    return {
      actors: opaque === 'on' ? [faces, lines] : [lines],
      actorsWhenAlone: opaque === 'auto' ? [faces] : [],
      caption: data.info.meshName,
    };
  },
});
