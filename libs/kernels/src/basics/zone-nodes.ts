import { isStructured, type Mesh, Shape, type StructuredMesh, zoneDims } from '@meshwire/mesh';

const STRUCTURED_SHAPES = [Shape.point, Shape.line, Shape.quad, Shape.hexahedron];

/** The shape that all zones of a structured mesh have, and how far each corner's number is from the first one's. */
export function structuredZone({ dims }: StructuredMesh): { shape: Shape; corners: Int32Array } {
  const strides = [1, dims[0], dims[0] * dims[1]].filter((_, axis) => dims[axis] > 1);
  const [u = 0, v = 0, w = 0] = strides;
  const corners = [0, u, u + v, v, w, u + w, u + v + w, v + w].slice(0, 2 ** strides.length);
  return { shape: STRUCTURED_SHAPES[strides.length], corners: Int32Array.from(corners) };
}

/** Reads the zones of any kind of mesh, one at a time, without allocating. Make one for each loop. */
export class ZoneCursor {
  shape: number = Shape.point;
  /** The zone's nodes are the first `count` of these. */
  nodes = new Int32Array(32);
  count = 0;
  private readonly corners: Int32Array;
  private readonly zonesPerRow: number = 1;
  private readonly rowsPerLayer: number = 1;

  constructor(private readonly mesh: Mesh) {
    this.corners = new Int32Array(0);
    if (!isStructured(mesh)) return;
    ({ shape: this.shape, corners: this.corners } = structuredZone(mesh));
    this.count = this.corners.length;
    [this.zonesPerRow, this.rowsPerLayer] = zoneDims(mesh);
  }

  moveTo(zone: number): void {
    const { mesh } = this;
    if (mesh.kind === 'unstructured') {
      const { offsets, connectivity } = mesh;
      const start = offsets[zone];
      const count = (this.count = offsets[zone + 1] - start);
      if (count > this.nodes.length) this.nodes = new Int32Array(2 * count);
      this.shape = mesh.shapes[zone];
      const { nodes } = this;
      for (let i = 0; i < count; i++) nodes[i] = connectivity[start + i];
      return;
    }
    const { nodes, corners, zonesPerRow, rowsPerLayer } = this;
    const row = (zone / zonesPerRow) | 0;
    const layer = (row / rowsPerLayer) | 0;
    const first = zone - row * zonesPerRow + mesh.dims[0] * (row - layer * rowsPerLayer + mesh.dims[1] * layer);
    for (let i = 0; i < corners.length; i++) nodes[i] = first + corners[i];
  }
}
