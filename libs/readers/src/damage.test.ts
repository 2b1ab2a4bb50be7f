import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ReadError } from './sources/errors.js';
import { readAll, scratchFolder } from './testing/files.js';
import { TETRAHEDRA, tetrahedraLegacy, tetrahedraXml } from './testing/vtk-files.js';

const save = scratchFolder();

const FILES = {
  'text.vtk': tetrahedraLegacy('3.0', 'ASCII'),
  'binary.vtk': tetrahedraLegacy('3.0', 'BINARY'),
  'offsets.vtk': tetrahedraLegacy('5.1', 'BINARY'),
  'ascii.vtu': tetrahedraXml(),
  'inline.vtu': tetrahedraXml({ format: 'binary' }),
  'raw.vtu': tetrahedraXml({ format: 'raw', header: 'UInt64' }),
  'zlib.vtu': tetrahedraXml({ format: 'base64', compressor: 'ZLib' }),
  'lz4.vtu': tetrahedraXml({ format: 'raw', compressor: 'LZ4' }),
  'lzma.vtu': tetrahedraXml({ format: 'raw', compressor: 'LZMA', blockBytes: 128 }),
};

/** The domains, or none if the file is refused as it should be. */
async function readOrRefuse(name, bytes) {
  try {
    return await readAll(save(name, bytes));
  } catch (error) {
    if (!(error instanceof ReadError)) throw error;
    expect(error.message).toContain(name);
    return [];
  }
}

describe.each(Object.entries(FILES))('%s', (name, whole) => {
  const position = fc.nat(whole.length - 1);

  test('cut short is refused, or gives only what the whole file does', async () => {
    // Nothing can tell that the last number of a text file has lost digits.
    const cut = name === 'text.vtk' ? fc.nat(whole.lastIndexOf(' ')) : position;
    const property = fc.asyncProperty(cut, async (length) => {
      for (const domain of await readOrRefuse(name, whole.subarray(0, length)))
        expect(TETRAHEDRA).toMatchObject(domain);
    });
    await fc.assert(property, { seed: 1, numRuns: 200 });
  });

  test('corrupted is refused, or gives a mesh that is safe to use', async () => {
    const byte = fc.oneof(fc.nat(255), fc.integer({ min: 48, max: 57 }));
    const property = fc.asyncProperty(
      fc.array(fc.tuple(position, byte), { minLength: 1, maxLength: 2 }),
      async (changes) => {
        const bytes = Buffer.from(whole);
        for (const [at, value] of changes) bytes[at] = value;
        for (const { mesh } of await readOrRefuse(name, bytes)) {
          expect(mesh.connectivity.every((node) => node >= 0 && node < mesh.points.length / 3)).toBe(true);
          expect(mesh.offsets).toHaveLength(mesh.shapes.length + 1);
          expect(mesh.offsets.at(-1)).toBe(mesh.connectivity.length);
        }
      },
    );
    await fc.assert(property, { seed: 2, numRuns: 300 });
  });
});
