import { writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** Viridis at 0, 1/3, 2/3 and 1. */
export const VIRIDIS = [
  [68, 1, 84],
  [49, 104, 142],
  [53, 183, 121],
  [253, 231, 37],
];

/** The ranks of the lower left, lower right, upper left and upper right zone. They move on by one at each state. */
export const ranksAt = (state) => [0, 1, 2, 3].map((zone) => (zone + state) % 4);

/** Writes one state of the series `turn*.vtk`: a square of four zones. */
export function writeState(folder, state, { values = ranksAt(state), name = 'rank', side = 1 } = {}) {
  const lines = [
    '# vtk DataFile Version 3.0\nquadrants\nASCII\nDATASET STRUCTURED_POINTS\nDIMENSIONS 3 3 1\nORIGIN 0 0 0',
    `SPACING ${side / 2} ${side / 2} 1\nCELL_DATA 4\nSCALARS ${name} float\nLOOKUP_TABLE default`,
    values.join(' '),
  ];
  writeFileSync(join(folder, `turn${String(state).padStart(3, '0')}.vtk`), `${lines.join('\n')}\n`);
}

/** A graph in which the square is all there is to see. */
export const turningGraph = (windowParams = {}) => ({
  meshwire: 1,
  nodes: {
    db: { type: 'database', params: { path: 'turn*.vtk' } },
    heat: { type: 'plot.pseudocolor', inputs: { data: 'db' }, params: { variable: 'rank' } },
    main: {
      type: 'window',
      inputs: { plots: ['heat'] },
      params: { axes: false, legends: false, databaseInfo: false, ...windowParams },
    },
  },
});

export const colorAt = ({ data, width }, x, y) => [...data.subarray(4 * (y * width + x), 4 * (y * width + x) + 3)];

/** The most that a channel differs from what `turningGraph` shows at a state, in the four zones and the background. */
export function colorError(image, state) {
  const { width, height } = image;
  const reach = Math.min(width, height) / 6;
  const zones = ranksAt(state).map((rank, zone) => {
    const [x, y] = [width / 2 + (zone % 2 ? reach : -reach), height / 2 + (zone < 2 ? reach : -reach)];
    return [colorAt(image, Math.round(x), Math.round(y)), VIRIDIS[rank]];
  });
  const pairs = [...zones, [colorAt(image, width - 1, height - 1), [255, 255, 255]]];
  return Math.max(...pairs.flatMap(([found, wanted]) => found.map((value, i) => Math.abs(value - wanted[i]))));
}
