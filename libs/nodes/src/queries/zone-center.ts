import { definePosition } from './pick.js';

export const zoneCenter = definePosition('zone', {
  type: 'query.zoneCenter',
  title: 'Zone centre',
  summary: 'Gives the mean of the nodes of one zone.',
  aliases: ['zone center', 'cell center'],
});
