import { isStructured, type Mesh, type Reals } from '@meshwire/mesh';

/** The same zones on other positions. Ghosts are left unmarked. */
export function withPoints(mesh: Mesh, points: Reals): Mesh {
  if (isStructured(mesh)) return { kind: 'curvilinear', dims: mesh.dims, points };
  const { kind, shapes, offsets, connectivity, polyhedra, allNodesUsed } = mesh;
  return { kind, points, shapes, offsets, connectivity, polyhedra, allNodesUsed };
}
