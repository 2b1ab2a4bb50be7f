import { extractZones } from '@meshwire/kernels';
import { nothing, unchanged } from '@meshwire/mesh';
import * as z from 'zod';
import { defineOperator } from '../define/operator.js';

export const inverseGhostZone = defineOperator({
  type: 'operator.inverseGhostZone',
  title: 'Inverse ghost zone',
  summary: 'Shows the ghost zones, by making real zones of them.',
  aliases: ['InverseGhostZone', 'show ghost cells', 'halo'],
  params: z.strictObject({
    keepReal: z.boolean().default(false).describe('Keeps the real zones too.'),
  }),
  async runDomain({ mesh }, { keepReal }, context) {
    if (!mesh.ghosts) return keepReal ? unchanged(mesh) : nothing();
    const map = keepReal ? unchanged(mesh) : await extractZones(mesh, mesh.ghosts, context);
    return { ...map, mesh: { ...map.mesh, ghosts: undefined } };
  },
  // Ghosts may lie outside the real zones' bounds.
  describe: () => ({ movesNodes: true }),
  caption: ({ keepReal }) => (keepReal ? 'ghost and real zones' : 'ghost zones only'),
});
