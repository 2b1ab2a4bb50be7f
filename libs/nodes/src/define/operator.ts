import { carryGhosts } from '@meshwire/kernels';
import {
  type Context,
  type Dataset,
  type Domain,
  keyOf,
  lazy,
  type MappedMesh,
  type Mesh,
  meshKeysOf,
  nothing,
  type StoredExtents,
  type Variable,
  zoneCount,
} from '@meshwire/mesh';
import type * as z from 'zod';
import { emptyDomain, mappedDomain } from './mapped-domain.js';
import {
  DATA,
  defineNode,
  type Definition,
  type NodeIdentity,
  resolvedParams,
  summarizeData,
  summarizeRange,
} from './node.js';

/** What an operator asks of its input, beyond the mesh. Nothing else is read for it, and nothing else is in its key. */
export interface Needs {
  variables?: string[];
  /** It looks at the meshes of the other domains too, as it must to know a seam from a boundary. */
  neighbours?: boolean;
  /** False for a domain that cannot matter, going by what its file says of it. That domain is not read. */
  matters?: (extents: StoredExtents) => boolean;
}

/** What an operator changes about the data as a whole. */
export interface Changes {
  spatialDimension?: 2 | 3;
  /** The output need not lie within the input. A new `spatialDimension` implies it. */
  movesNodes?: boolean;
  axisLabels?: string[];
  axisUnits?: string[];
}

/** One domain of an operator's input, with what the operator needs of it at hand. */
export interface LoadedDomain {
  mesh: Mesh;
  variable(name: string): Variable;
  /** The same domain as lazy values, from which to derive indexes that outlive this run. */
  source: Domain;
  dataset: Dataset;
}

export interface OperatorSpec<Schema extends z.ZodObject, Settings extends object> extends NodeIdentity<Schema> {
  /**
   * Settles all that depends on the whole input, such as defaults and levels, as plain data. It runs at every request,
   * so it gets what it needs from cached values. A member named like a parameter shows in the editor as its default.
   */
  prepare?: (data: Dataset, params: z.output<Schema>, context: Context) => Settings | Promise<Settings>;
  needs?: (settings: Settings) => Needs;
  /** It is not called for a domain without zones. Variables, ghosts and original numbers follow through the map. */
  runDomain: (domain: LoadedDomain, settings: Settings, context: Context) => MappedMesh | Promise<MappedMesh>;
  describe?: (settings: Settings, data: Dataset) => Changes;
  caption?: (settings: Settings) => string;
}

/** The output of an operator. A plot that cuts its data calls this too. */
export function operate<Schema extends z.ZodObject, Settings extends object>(
  spec: OperatorSpec<Schema, Settings>,
  data: Dataset,
  settings: Settings,
  owner: string,
): Dataset {
  const { variables = [], neighbours, matters } = spec.needs?.(settings) ?? {};
  const { spatialDimension, movesNodes, ...changed } = spec.describe?.(settings, data) ?? {};
  const recipe = keyOf(spec.type, settings);

  const run = async (source: Domain, context: Context) => {
    const mesh = await context.get(source.mesh);
    if (zoneCount(mesh) === 0) return nothing();
    const loaded = new Map<string, Variable>();
    for (const name of variables) loaded.set(name, await context.get(source.variable(name)));
    const variable = (name: string) => {
      const found = loaded.get(name);
      if (!found) throw new Error(`${spec.type} uses "${name}" without listing it under its needs.`);
      return found;
    };
    return carryGhosts(
      mesh.ghosts,
      await spec.runDomain({ mesh, variable, source, dataset: data }, settings, context),
      context,
    );
  };

  return {
    key: keyOf(recipe, data.key),
    info: { ...data.info, ...changed },
    original: data.original ?? data,
    whole: movesNodes || spatialDimension ? undefined : (data.whole ?? data),
    spatialDimension: spatialDimension
      ? lazy(['dimension', spatialDimension], () => spatialDimension)
      : data.spatialDimension,
    async domain(index, context) {
      const extents = matters && data.storedExtents?.(index);
      if (extents && !matters(extents)) return emptyDomain(index, data.info);
      const source = await data.domain(index, context);
      const inputKeys = [source.mesh.key, ...variables.map((name) => source.variable(name).key)];
      const surroundings = neighbours && [index, await context.get(meshKeysOf(data))];
      return mappedDomain(
        source,
        data.info,
        lazy([recipe, inputKeys, surroundings], (task) => run(source, task), owner),
      );
    },
  };
}

/** An operator that makes each output domain from the same domain of its input. */
export function defineOperator<Schema extends z.ZodObject, Settings extends object = z.output<Schema>>(
  spec: OperatorSpec<Schema, Settings>,
): Definition {
  return defineNode({
    ...spec,
    category: 'operator',
    inputs: [DATA],
    outputs: [DATA],
    async evaluate({ id, params, inputs, context }) {
      const data = inputs.data as Dataset;
      const settings = spec.prepare ? await spec.prepare(data, params, context) : (params as Settings);
      const output = operate(spec, data, settings, id);
      return {
        outputs: { data: output },
        caption: spec.caption?.(settings),
        resolved: resolvedParams(spec.params, params, settings),
        summarize: async (scope) => ({
          data: await summarizeData(output, scope),
          range: await summarizeRange(data, settings, scope),
        }),
      };
    },
  });
}
