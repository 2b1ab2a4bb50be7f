import { definePick } from './pick.js';

export const nodePick = definePick('node', {
  type: 'query.nodePick',
  title: 'Node pick',
  summary: 'Reports the node nearest a point, or with a number: its zones and its values.',
  aliases: ['probe', 'point pick', 'PickByNode'],
});
