import { mergeMeshes } from '@meshwire/kernels';
import { mapDomains } from '@meshwire/mesh';
import * as z from 'zod';
import { defineJoiningOperator } from '../define/operator.js';
import { refuseCurve } from '../define/refusals.js';

export const merge = defineJoiningOperator({
  type: 'operator.merge',
  title: 'Merge',
  summary: 'Joins all domains into one, without ghosts, and makes nodes in the same place one node.',
  aliases: ['merge blocks', 'clean to grid', 'weld', 'append', 'remove ghosts'],
  params: z.strictObject({}),
  prepare(data) {
    refuseCurve(data);
    return { domains: data.info.domainCount };
  },
  runAll: async (data, _, context) => mergeMeshes(await mapDomains(data, context, ({ mesh }) => mesh), context),
  caption: ({ domains }) => (domains === 1 ? 'equal nodes as one' : `${domains} domains as one`),
});
