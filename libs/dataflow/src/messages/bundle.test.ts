import { expect, test } from 'vitest';
import { decodeBundle, encodeBundle } from './bundle.js';

test('a bundle keeps the types and values of its arrays, views of longer buffers included', () => {
  const bundle = {
    marks: Uint8Array.of(1, 2, 3),
    values: Float64Array.of(0, NaN, -Infinity, 1e300).subarray(1),
    none: new Float32Array(0),
    triangles: Uint32Array.of(0, 1, 2 ** 32 - 1),
  };
  expect(decodeBundle(encodeBundle(bundle).buffer)).toEqual(bundle);
});
