import { definePosition } from './pick.js';

export const nodeCoords = definePosition('node', {
  type: 'query.nodeCoords',
  title: 'Node coordinates',
  summary: 'Gives the position of one node.',
  aliases: ['node coords', 'point position'],
});
