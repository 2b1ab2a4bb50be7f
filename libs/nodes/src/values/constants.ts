import { brief } from '@meshwire/dataflow';
import * as z from 'zod';
import { defineNode } from '../define/node.js';
import { color, vector } from '../define/params.js';
import { valueOutputs } from './outputs.js';

export const numberValue = defineNode({
  type: 'value.number',
  title: 'Number',
  category: 'value',
  summary: 'One number, to wire into any number of parameters.',
  aliases: ['constant', 'scalar', 'float', 'integer'],
  outputs: valueOutputs('value'),
  params: z.strictObject({ value: z.number().default(0).describe('The number.') }),
  evaluate: ({ params }) => ({ result: params }),
});

export const vectorValue = defineNode({
  type: 'value.vector',
  title: 'Vector value',
  category: 'value',
  summary: 'Three numbers, as a point or a direction. It also joins three wired numbers, or splits a wired point.',
  aliases: ['point', 'direction', 'combine xyz', 'separate xyz'],
  outputs: valueOutputs('value', 'x', 'y', 'z', 'length'),
  params: z.strictObject({ value: vector().default([0, 0, 0]).describe('Its x, y and z.') }),
  evaluate: ({ params: { value } }) => ({
    result: { value, x: value[0], y: value[1], z: value[2], length: Math.hypot(...value) },
  }),
});

export const colorValue = defineNode({
  type: 'value.color',
  title: 'Colour',
  category: 'value',
  summary: 'One colour, for several plots, windows or annotations.',
  aliases: ['color', 'rgb'],
  outputs: valueOutputs('value'),
  params: z.strictObject({ value: color().default('#808080').describe('The colour.') }),
  evaluate: ({ params }) => ({ result: params }),
});

export const textValue = defineNode({
  type: 'value.text',
  title: 'Text value',
  category: 'value',
  summary: "A text, such as a variable's name or a title with a wired number in it.",
  aliases: ['string', 'name', 'format'],
  outputs: valueOutputs('value'),
  params: z.strictObject({
    value: z.string().default('').describe('The text.'),
    number: z.number().optional().describe('Takes the place of each {} in the text, to four significant digits.'),
  }),
  evaluate: ({ params: { value, number } }) => ({
    result: { value: number === undefined ? value : value.replaceAll('{}', brief(number)) },
  }),
});
