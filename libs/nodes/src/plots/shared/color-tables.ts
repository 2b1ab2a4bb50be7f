import type { Color } from '@meshwire/scene';
import { rgb } from 'd3-color';
import * as d3 from 'd3-scale-chromatic';
import * as z from 'zod';
import { withMeta } from '../../define/params.js';

type Ramp = (share: number) => string;

const reversed =
  (ramp: Ramp): Ramp =>
  (share) =>
    ramp(1 - share);

/** Blends evenly spaced colours linearly in RGB. */
function through(...colors: Color[]): Ramp {
  return (share) => {
    const position = share * (colors.length - 1);
    const index = Math.min(Math.floor(position), colors.length - 2);
    const [from, to] = [rgb(colors[index]), rgb(colors[index + 1])];
    const mix = (channel: 'r' | 'g' | 'b') => from[channel] + (position - index) * (to[channel] - from[channel]);
    return rgb(mix('r'), mix('g'), mix('b')).formatHex();
  };
}

/** The diverging ones run from cold to warm, so that high values are red. `hot` is VisIt's default. */
const RAMPS = {
  viridis: d3.interpolateViridis,
  magma: d3.interpolateMagma,
  inferno: d3.interpolateInferno,
  plasma: d3.interpolatePlasma,
  cividis: d3.interpolateCividis,
  turbo: d3.interpolateTurbo,
  blues: d3.interpolateBlues,
  greens: d3.interpolateGreens,
  reds: d3.interpolateReds,
  yellowGreenBlue: d3.interpolateYlGnBu,
  yellowOrangeRed: d3.interpolateYlOrRd,
  blueRed: reversed(d3.interpolateRdBu),
  blueYellowRed: reversed(d3.interpolateRdYlBu),
  purpleOrange: d3.interpolatePuOr,
  spectral: reversed(d3.interpolateSpectral),
  gray: through('#000000', '#ffffff'),
  hot: through('#0000ff', '#00ffff', '#00ff00', '#ffff00', '#ff0000'),
} satisfies Record<string, Ramp>;

export type ColorTableName = keyof typeof RAMPS;

const NAMES = Object.keys(RAMPS) as ColorTableName[];
const SWATCH_COLORS = 9;

/** `count` colours from one end of a table to the other. A single one is its middle. */
export function sampleColors(name: ColorTableName, count: number, invert = false): Color[] {
  return Array.from({ length: count }, (_, index) => {
    const share = count === 1 ? 0.5 : index / (count - 1);
    return rgb(RAMPS[name](invert ? 1 - share : share)).formatHex();
  });
}

const swatches = Object.fromEntries(NAMES.map((name) => [name, sampleColors(name, SWATCH_COLORS)]));

export const colorTableParams = {
  colorTable: withMeta(z.enum(NAMES), { widget: 'colorTable', swatches, section: 'Colour' })
    .default('viridis')
    .describe('The colours, from the lowest value to the highest.'),
  invert: withMeta(z.boolean(), { section: 'Colour' }).default(false).describe('Runs the colour table backwards.'),
};
