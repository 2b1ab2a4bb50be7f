import * as z from 'zod';
import { withMeta } from '../../define/params.js';

const inStyle = <Schema extends z.ZodType>(schema: Schema) => withMeta(schema, { section: 'Style' });

export const opacity = inStyle(z.number().min(0).max(1)).default(1).describe('From 0, invisible, to 1, opaque.');

export const lighting = inStyle(z.boolean())
  .default(true)
  .describe('Shades surfaces in 3D. Off, each colour is exactly that of the legend.');

export const legend = inStyle(z.boolean()).default(true).describe('Shows a legend in the window.');

export const lineWidth = (usual: number) =>
  inStyle(z.number().min(0.25).max(20)).default(usual).describe('The width of lines, in pixels of an image 800 high.');

export const pointSize = (usual: number) =>
  inStyle(z.number().min(1).max(50)).default(usual).describe('The size of points, in pixels of an image 800 high.');
