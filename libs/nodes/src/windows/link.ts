import type { Scene } from '@meshwire/scene';
import * as z from 'zod';
import { defineNode } from '../define/node.js';
import { withMeta } from '../define/params.js';
import { viewParams } from './views.js';

/** What a link wire carries. */
export interface Link {
  view?: Pick<Scene, 'view3d' | 'view2d' | 'viewOwner'>;
  state?: number;
}

export const link = defineNode({
  type: 'link',
  title: 'Link',
  summary: 'Gives the windows that it is wired to one view, and one time state.',
  aliases: ['lock view', 'lock time', 'camera link', 'sync'],
  category: 'window',
  outputs: [{ name: 'link', type: 'link' }],
  params: z.strictObject({
    view: z.boolean().default(true).describe('Whether the windows share the view.'),
    state: withMeta(z.int().min(0), { widget: 'state' })
      .optional()
      .describe('The time state that the windows show. Left out, they follow the time slider.'),
    ...viewParams,
  }),
  evaluate({ id, params: { view, state, view3d, view2d } }) {
    const shared: Link = { view: view ? { view3d, view2d, viewOwner: id } : undefined, state };
    const parts = [...(view ? ['view'] : []), ...(state === undefined ? [] : [`state ${state}`])];
    return { outputs: { link: shared }, caption: parts.join(' · ') || 'nothing shared' };
  },
});
