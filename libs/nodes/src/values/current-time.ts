import type { Dataset } from '@meshwire/mesh';
import * as z from 'zod';
import { DATA, defineNode } from '../define/node.js';
import { valueOutputs } from './outputs.js';

export const currentTime = defineNode({
  type: 'value.time',
  title: 'Current time',
  category: 'value',
  summary: 'The state that the time slider is at. With data wired in, the state, cycle and time of that data.',
  aliases: ['clock', 'now', 'time step'],
  inputs: [{ ...DATA, optional: true }],
  outputs: valueOutputs('state', 'cycle', 'time'),
  params: z.strictObject({}),
  evaluate({ inputs, clock }) {
    const info = (inputs.data as Dataset | undefined)?.info;
    if (!info) return { result: { state: clock.state }, caption: 'of the time slider' };
    const { cycle, time } = info.states.at(info.state) ?? {};
    const result = { state: info.state, ...(cycle !== undefined && { cycle }), ...(time !== undefined && { time }) };
    return { result, caption: 'of its data' };
  },
});
