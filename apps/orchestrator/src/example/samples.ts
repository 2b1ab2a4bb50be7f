import { existsSync } from 'node:fs';
import { mkdir, mkdtemp, rename, rm, writeFile } from 'node:fs/promises';
import { endianness } from 'node:os';
import { join } from 'node:path';
import { flowAt, type FlowSample, PERIOD } from './flow.js';

export const SAMPLE_FILE = 'knot.pvd';
const PIECES_FOLDER = 'knot';

const STATES = 8;
const SPACING = 0.06;
const ORIGIN = [-1.92, -1.92, -0.84];
/** Each of the four domains is one quadrant. */
const ZONES = [32, 32, 28];
const QUADRANTS = ['south-west', 'south-east', 'north-west', 'north-east'];

type Fields = Partial<Record<keyof FlowSample, number>>;

/** By name, how many components each has. */
const NODE_FIELDS: Fields = { temperature: 1, pressure: 1, velocity: 3 };
const ZONE_FIELDS: Fields = { vorticity: 1, strainRate: 9 };

function sample(fields: Fields, first: number[], counts: number[], time: number): [string, number, Float32Array][] {
  const total = counts[0] * counts[1] * counts[2];
  const arrays = Object.entries(fields).map(([name, width]): [keyof FlowSample, number, Float32Array] => [
    name as keyof FlowSample,
    width,
    new Float32Array(total * width),
  ]);
  for (let item = 0; item < total; item++) {
    const index = [
      item % counts[0],
      Math.floor(item / counts[0]) % counts[1],
      Math.floor(item / (counts[0] * counts[1])),
    ];
    const [x, y, z] = index.map((i, axis) => ORIGIN[axis] + (first[axis] + i) * SPACING);
    const flow = flowAt(x, y, z, time);
    for (const [name, width, values] of arrays) {
      const value = flow[name];
      if (typeof value === 'number') values[item] = value;
      else values.set(value, item * width);
    }
  }
  return arrays;
}

/** One domain as a VTK image file with raw appended data. */
function imageFile(quadrant: number, time: number): (string | Uint8Array)[] {
  const first = [(quadrant % 2) * ZONES[0], Math.floor(quadrant / 2) * ZONES[1], 0];
  const blocks: Uint8Array[] = [];
  const declare = (arrays: ReturnType<typeof sample>) =>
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
    ...declare(
      sample(
        NODE_FIELDS,
        first,
        ZONES.map((zones) => zones + 1),
        time,
      ),
    ),
    '</PointData><CellData>',
    ...declare(
      sample(
        ZONE_FIELDS,
        first.map((start) => start + 0.5),
        ZONES,
        time,
      ),
    ),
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
