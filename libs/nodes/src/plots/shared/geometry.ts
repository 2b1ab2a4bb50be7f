import {
  boundsOf,
  carryIds,
  carryValues,
  drawableSurface,
  linearized,
  localOrigin,
  localPoints,
  tessellate,
  type Tessellation,
  zoneEdges,
} from '@meshwire/kernels';
import {
  type Centering,
  type Context,
  type Dataset,
  type Domain,
  isEmptyBounds,
  type Lazy,
  lazy,
  mapDomains,
  type MappedMesh,
  type NodeContext,
  type Publishable,
  type UnstructuredMesh,
  type Variable,
  type Vec3,
} from '@meshwire/mesh';
import type { GeometryPart } from '@meshwire/scene';
import { wholeZonesOf } from '../../define/mapped-domain.js';

type Surface = MappedMesh<UnstructuredMesh>;

/** What can be seen of one domain: its outer faces, and those with the curved ones split. */
interface Visible {
  domain: Domain;
  outer: Lazy<Surface>;
  linear: Lazy<Surface>;
  origin: Vec3;
}

/** What colours a surface. */
export interface Coloring {
  centering: Centering;
  values: (domain: Domain) => Lazy<Variable>;
}

/** Turns datasets into the arrays of one plot. Keys leave out appearance, so that changing it computes and sends nothing. */
export class PlotGeometry {
  constructor(
    private readonly owner: string,
    private readonly context: NodeContext,
  ) {}

  /** Filled faces, lines and dots. */
  surfaces(data: Dataset, coloring?: Coloring): Promise<GeometryPart[]> {
    return this.eachVisible(data, async (visible, scope) => {
      const { linear, origin } = visible;
      const pieces = this.lazy([linear.key, 'tessellation'], async (task) =>
        tessellate((await task.get(linear)).mesh, origin, task),
      );
      const geometry = await this.publish(
        this.lazy([pieces.key, 'arrays'], async (task) => (await task.get(pieces)).arrays),
        scope,
      );
      if (!coloring) return { geometry, origin };
      const key = await this.publish(this.valuesOn(visible, pieces, coloring.values(visible.domain)), scope);
      return { geometry, origin, scalars: { key, per: coloring.centering === 'node' ? 'vertex' : 'cell' } };
    });
  }

  /** The edges of the file's zones, and not those of the pieces that a cut or a curved face was split into. */
  edges(data: Dataset): Promise<GeometryPart[]> {
    return this.eachVisible(data, async ({ domain, outer, linear, origin }, scope) => {
      const originalZones = wholeZonesOf(domain);
      const arrays = this.lazy([linear.key, 'edges', originalZones?.key], async (task) => {
        const [skin, { mesh, zones: ofOuter }] = [await task.get(outer), await task.get(linear)];
        const faces = ofOuter.kind === 'pick' ? ofOuter.sources : undefined;
        const ids = originalZones && (await task.get(originalZones));
        const zones =
          ids && carryIds(carryIds(ids, skin.zones, skin.mesh.shapes.length, task), ofOuter, mesh.shapes.length, task);
        return {
          points: localPoints(mesh.points, undefined, origin, task),
          ...(await zoneEdges(mesh, { faces, zones }, task)),
        };
      });
      return { geometry: await this.publish(arrays, scope), origin };
    });
  }

  private lazy<T>(keyParts: unknown[], compute: Lazy<T>['compute']): Lazy<T> {
    return lazy(keyParts, compute, this.owner);
  }

  /** Computes the arrays now, so that progress and errors show on the node and not in a later download. */
  private async publish(arrays: Lazy<Publishable>, scope: Context): Promise<string> {
    await scope.get(arrays);
    return this.context.publish(arrays);
  }

  private valuesOn({ outer, linear }: Visible, pieces: Lazy<Tessellation>, source: Lazy<Variable>): Lazy<Publishable> {
    return this.lazy([pieces.key, source.key], async (task) => {
      const variable = await task.get(source);
      const { vertices, cells } = await task.get(pieces);
      const maps = [await task.get(outer), await task.get(linear), { nodes: vertices, zones: cells }];
      let { values } = variable;
      for (const map of maps)
        values = await carryValues(values, 1, variable.centering === 'node' ? map.nodes : map.zones, task);
      return { values };
    });
  }

  private async eachVisible(
    data: Dataset,
    draw: (visible: Visible, scope: Context) => Promise<GeometryPart>,
  ): Promise<GeometryPart[]> {
    const parts = await mapDomains(data, this.context, async (domain, scope) => {
      const outer = await drawableSurface(data, domain, scope);
      const outerMesh = this.lazy([outer.key, 'mesh'], async (task) => (await task.get(outer)).mesh);
      const bounds = await scope.get(boundsOf(outerMesh));
      if (isEmptyBounds(bounds)) return [];
      const linear = linearized(outerMesh) as Lazy<Surface>;
      return [await draw({ domain, outer, linear, origin: localOrigin(bounds) }, scope)];
    });
    return parts.flat();
  }
}
