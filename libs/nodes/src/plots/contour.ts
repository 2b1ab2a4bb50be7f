import { brief } from '@meshwire/dataflow';
import * as z from 'zod';
import { operate } from '../define/operator.js';
import { color, withMeta } from '../define/params.js';
import { definePlot } from '../define/plot.js';
import { variableNamed } from '../define/variables.js';
import { isosurfaceSpec } from '../operators/isosurface.js';
import { chooseLevels, levelParams } from '../operators/levels.js';
import { colorTableParams, sampleColors } from './shared/color-tables.js';
import { PlotGeometry } from './shared/geometry.js';
import * as style from './shared/style.js';

export const contour = definePlot({
  type: 'plot.contour',
  title: 'Contour',
  summary: 'Draws lines or surfaces where a variable has given values, each in its own colour.',
  aliases: ['isolines', 'isocontour', 'level set'],
  params: z.strictObject({
    ...levelParams,
    ...colorTableParams,
    color: withMeta(color(), { section: 'Colour' })
      .optional()
      .describe('One colour for all levels, in place of the table.'),
    opacity: style.opacity,
    lighting: style.lighting,
    lineWidth: style.lineWidth(2),
    legend: style.legend,
  }),
  async draw(data, params, { id, context }) {
    const { variable, levels } = await chooseLevels(data, params, context);
    const { units } = variableNamed(data.info, variable);
    const colors = sampleColors(params.colorTable, levels.length, params.invert);
    const entries = levels.map((level, index) => ({ label: level, color: params.color ?? colors[index] }));
    const { opacity, lighting, lineWidth } = params;
    const geometry = new PlotGeometry(id, context);
    const actors = [];
    // One cut for each level, so that moving one leaves the others in the cache.
    for (const { label, color } of entries) {
      const parts = await geometry.surfaces(operate(isosurfaceSpec, data, { variable, levels: [label] }, id));
      actors.push({
        parts,
        appearance: { color, opacity, lighting, lineWidth, pointSize: 3 * lineWidth, layer: 'over' as const },
      });
    }
    return {
      actors,
      legends: params.legend && entries.length > 0 ? [{ kind: 'swatches', title: variable, units, entries }] : [],
      caption: levels.length === 1 ? `${variable} = ${brief(levels[0])}` : `${variable} · ${levels.length} levels`,
      settings: { variable },
    };
  },
});
