import { flowAbove } from './flow.js';

export interface Block {
  origin: number[];
  spacing: number;
  zones: number[];
}

export type Field = [name: string, components: number, values: Float32Array];

function nodeFields({ origin, spacing, zones }: Block, time: number) {
  const [nx, ny, nz] = zones.map((count) => count + 1);
  const [temperature, pressure, velocity] = [1, 1, 3].map((components) => new Float32Array(components * nx * ny * nz));
  for (let column = 0; column < nx * ny; column++) {
    const flowAt = flowAbove(origin[0] + (column % nx) * spacing, origin[1] + Math.floor(column / nx) * spacing, time);
    for (let k = 0, node = column; k < nz; k++, node += nx * ny) {
      const sample = flowAt(origin[2] + k * spacing);
      temperature[node] = sample.temperature;
      pressure[node] = sample.pressure;
      for (let axis = 0; axis < 3; axis++) velocity[3 * node + axis] = sample.velocity[axis];
    }
  }
  return { temperature, pressure, velocity };
}

/** The vorticity's magnitude and the strain rate, from the mean slope along each zone's edges. */
function zoneFields({ spacing, zones: [nx, ny, nz] }: Block, velocity: Float32Array) {
  const strides = [3, 3 * (nx + 1), 3 * (nx + 1) * (ny + 1)];
  const [vorticity, strainRate] = [1, 9].map((components) => new Float32Array(components * nx * ny * nz));
  const slopes = new Float64Array(9);
  for (let zone = 0; zone < vorticity.length; zone++) {
    const first =
      (zone % nx) * strides[0] + (Math.floor(zone / nx) % ny) * strides[1] + Math.floor(zone / (nx * ny)) * strides[2];
    for (let axis = 0; axis < 3; axis++) {
      const along = strides[axis];
      const u = strides[(axis + 1) % 3];
      const v = strides[(axis + 2) % 3];
      for (let component = 0, low = first; component < 3; component++, low++) {
        const high = low + along;
        const near = velocity[low] + velocity[low + u] + velocity[low + v] + velocity[low + u + v];
        const far = velocity[high] + velocity[high + u] + velocity[high + v] + velocity[high + u + v];
        slopes[3 * component + axis] = (far - near) / (4 * spacing);
      }
    }
    vorticity[zone] = Math.sqrt(
      (slopes[7] - slopes[5]) ** 2 + (slopes[2] - slopes[6]) ** 2 + (slopes[3] - slopes[1]) ** 2,
    );
    for (let i = 0; i < 9; i++) strainRate[9 * zone + i] = (slopes[i] + slopes[3 * (i % 3) + Math.floor(i / 3)]) / 2;
  }
  return { vorticity, strainRate };
}

/** The sample flow on one block of a uniform grid. */
export function fieldsOf(block: Block, time: number): { nodes: Field[]; zones: Field[] } {
  const { temperature, pressure, velocity } = nodeFields(block, time);
  const { vorticity, strainRate } = zoneFields(block, velocity);
  return {
    nodes: [
      ['temperature', 1, temperature],
      ['pressure', 1, pressure],
      ['velocity', 3, velocity],
    ],
    zones: [
      ['vorticity', 1, vorticity],
      ['strainRate', 9, strainRate],
    ],
  };
}
