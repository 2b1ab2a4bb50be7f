import { existsSync } from 'node:fs';
import { mkdir, mkdtemp, rename, rm, writeFile } from 'node:fs/promises';
import { endianness } from 'node:os';
import { join } from 'node:path';
import type { Extents } from '@meshwire/dataflow';
import { type Field, fieldsOf } from './fields.js';
import { PERIOD } from './flow.js';

export const SAMPLE_FILE = 'knot.pvd';
const PIECES_FOLDER = 'knot';

const STATES = 8;
const SPACING = 0.06;
export const SAMPLE_BOUNDS: Extents = { min: [-1.92, -1.92, -0.84], max: [1.92, 1.92, 0.84] };
const ORIGIN = SAMPLE_BOUNDS.min;
/** Each of the four domains is one quadrant. */
const ZONES = [32, 32, 28];
const QUADRANTS = ['south-west', 'south-east', 'north-west', 'north-east'];

/** One domain as a VTK image file with raw appended data. */
function imageFile(quadrant: number, time: number): (string | Uint8Array)[] {
  const first = [(quadrant % 2) * ZONES[0], Math.floor(quadrant / 2) * ZONES[1], 0];
  const origin = first.map((index, axis) => ORIGIN[axis] + index * SPACING);
  const fields = fieldsOf({ origin, spacing: SPACING, zones: ZONES }, time);
  const blocks: Uint8Array[] = [];
  const declare = (arrays: Field[]) =>
    arrays.map(([name, width, values]) => {
      const offset = blocks.reduce((sum, block) => sum + block.length, 0);
      blocks.push(new Uint8Array(Uint32Array.of(values.byteLength).buffer), new Uint8Array(values.buffer));
      return `<DataArray type="Float32" Name="${name}" NumberOfComponents="${width}" format="appended" offset="${offset}"/>`;
    });
  const extent = first.map((start, axis) => `${start} ${start + ZONES[axis]}`).join(' ');
  const markup = [
    `<VTKFile type="ImageData" version="1.0" byte_order="${endianness() === 'LE' ? 'Little' : 'Big'}Endian">`,
    `<ImageData WholeExtent="${extent}" Origin="${ORIGIN.join(' ')}" Spacing="${SPACING} ${SPACING} ${SPACING}">`,
    `<Piece Extent="${extent}"><PointData>`,
    ...declare(fields.nodes),
    '</PointData><CellData>',
    ...declare(fields.zones),
    '</CellData></Piece></ImageData>',
    '<AppendedData encoding="raw">_',
  ];
  return [markup.join('\n'), ...blocks, '\n</AppendedData>\n</VTKFile>\n'];
}

/** Writes the sample series into a folder, unless it is there. */
export async function writeSamples(folder: string): Promise<void> {
  if (existsSync(join(folder, SAMPLE_FILE)) && existsSync(join(folder, PIECES_FOLDER))) return;
  await mkdir(join(folder, PIECES_FOLDER), { recursive: true });
  const scratch = await mkdtemp(join(folder, '.writing-'));
  const put = async (path: string, contents: string | (string | Uint8Array)[]) => {
    await writeFile(join(scratch, 'file'), contents);
    await rename(join(scratch, 'file'), join(folder, path));
  };
  try {
    const rows: string[] = [];
    for (let state = 0; state < STATES; state++) {
      const time = (state * PERIOD) / STATES;
      for (const [quadrant, name] of QUADRANTS.entries()) {
        const file = `${PIECES_FOLDER}/${name}_${state}.vti`;
        await put(file, imageFile(quadrant, time));
        rows.push(`<DataSet timestep="${time}" part="${quadrant}" name="${name}" file="${file}"/>`);
      }
    }
    // The list comes last, so that an interrupted run is finished by the next one.
    await put(
      SAMPLE_FILE,
      `<VTKFile type="Collection" version="1.0"><Collection>\n${rows.join('\n')}\n</Collection></VTKFile>\n`,
    );
  } finally {
    await rm(scratch, { recursive: true, force: true });
  }
}
