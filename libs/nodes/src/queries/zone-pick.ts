import { definePick } from './pick.js';

export const zonePick = definePick('zone', {
  type: 'query.zonePick',
  title: 'Zone pick',
  summary: 'Reports the zone at a point, or with a number: its nodes and its values.',
  aliases: ['probe', 'cell pick', 'Pick', 'PickByZone'],
});
