import { expect, test } from 'vitest';
import { fits, linkTargets, valuesWithin } from './linkable.js';

const number = { type: 'number' };
const triple = { type: 'array', prefixItems: [number, number, number] };
const schema = {
  properties: {
    origin: triple,
    levels: { type: 'array', items: number },
    count: { type: 'integer' },
    color: { type: 'string', widget: 'color' },
    title: { type: 'string' },
    hidden: { ...number, when: { title: ['shown'] } },
    rotate: {
      type: 'object',
      properties: { axis: { ...triple, widget: 'direction' }, angle: number },
      required: ['axis'],
    },
  },
};
const targets = linkTargets(schema, { origin: [1, 2, 3], levels: [7] });
const offered = (sample) => targets.filter((target) => fits(sample, target.schema)).map(({ path }) => path.join('.'));

test('a value is offered the parameters, and the parts of them, that are of its kind', () => {
  expect(offered('#ff0000')).toEqual(['color']);
  expect(offered('pressure')).toEqual(['title']);
  expect(offered([0, 0, 1])).toEqual(['origin', 'levels', 'rotate.axis']);
  expect(offered(0.5)).toEqual(expect.arrayContaining(['origin.2', 'levels.0', 'levels.1', 'rotate.angle']));
  expect(offered(0.5)).not.toContain('count');
  expect(offered(2)).toContain('count');
  expect(offered(2)).not.toContain('hidden');
  expect(offered('NaN')).toEqual(offered(0.5));
});

test('wiring a part keeps the rest of its parameter', () => {
  const wired = (name) => targets.find(({ path }) => path.join('.') === name).withValue('wire');
  expect(wired('origin.2')).toEqual([1, 2, 'wire']);
  expect(wired('levels.1')).toEqual([7, 'wire']);
  expect(wired('rotate.angle')).toEqual({ axis: [0, 0, 1], angle: 'wire' });
});

test('the parts of a result can be wired by themselves', () => {
  const names = valuesWithin({ index: 4, point: [1, 2, 3] }).map((one) => one.names.join(' '));
  expect(names).toEqual(['index', 'point', 'point X', 'point Y', 'point Z']);
});
