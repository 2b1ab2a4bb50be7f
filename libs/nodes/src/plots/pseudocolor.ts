import { recentered, scalarOf } from '@meshwire/kernels';
import * as z from 'zod';
import { variableName } from '../define/params.js';
import { definePlot } from '../define/plot.js';
import { chooseVariable } from '../define/variables.js';
import { colorMappingParams, mapColors } from './shared/color-mapping.js';
import { PlotGeometry } from './shared/geometry.js';
import * as style from './shared/style.js';

const KINDS = ['scalar', 'vector', 'tensor'] as const;

export const pseudocolor = definePlot({
  type: 'plot.pseudocolor',
  title: 'Pseudocolor',
  summary: 'Colours the mesh by the values of a variable.',
  aliases: ['heat map', 'colour by', 'color by', 'surface'],
  params: z.strictObject({
    variable: variableName(...KINDS).describe('The variable to show. Of a vector or tensor, it is the magnitude.'),
    centering: z
      .enum(['natural', 'node', 'zone'])
      .default('natural')
      .describe(
        'Node values blend across each zone, and a zone value fills it. "natural" keeps what the variable has.',
      ),
    ...colorMappingParams,
    opacity: style.opacity,
    lighting: style.lighting,
    lineWidth: style.lineWidth(2.5),
    pointSize: style.pointSize(7),
    legend: style.legend,
  }),
  async draw(data, params, { id, context }) {
    const variable = chooseVariable(data.info, params.variable, KINDS);
    const centering = params.centering === 'natural' ? variable.centering : params.centering;
    const legend = await mapColors(data, variable, params, context);
    const parts = await new PlotGeometry(id, context).surfaces(data, {
      centering,
      values: (domain) => recentered(domain, scalarOf(domain.variable(variable.name)), centering),
    });
    const { colorMap } = legend;
    const { opacity, lighting, lineWidth, pointSize } = params;
    return {
      actors: [{ parts, appearance: { colorMap, opacity, lighting, lineWidth, pointSize } }],
      legends: params.legend ? [legend] : [],
      caption: `${legend.title} · ${params.colorTable}`,
      settings: { variable: variable.name, min: colorMap.min, max: colorMap.max },
    };
  },
});
