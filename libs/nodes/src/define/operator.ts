import { carryGhosts } from '@meshwire/kernels';
import {
  type Context,
  type Dataset,
  type DatasetInfo,
  type Domain,
  type JoinedMesh,
  keyOf,
  lazy,
  mapDomains,
  type MappedMesh,
  type Mesh,
  meshKeysOf,
  nothing,
  type StoredExtents,
  type SubsetInfo,
  type Variable,
  zoneCount,
} from '@meshwire/mesh';
import type * as z from 'zod';
import { joinedDomain } from './joined-domain.js';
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
  /** The only domains that it works on. The others come out empty, and are not read. */
  domains?: number[];
}

/**
 * What an operator changes about the data as a whole. `variables` may leave some of the input's out, and may put zone
 * variables on nodes where the kernel gives `zonesAtNodes`.
 */
export interface Changes extends Partial<
  Pick<DatasetInfo, 'variables' | 'isCurve' | 'meshName' | 'axisLabels' | 'axisUnits'>
> {
  spatialDimension?: 2 | 3;
  /** The output need not lie within the input. A new `spatialDimension` implies it. */
  movesNodes?: boolean;
}

/** One domain of an operator's input, with what the operator needs of it at hand. */
export interface LoadedDomain {
  mesh: Mesh;
  variable(name: string): Variable;
  /** The same domain as lazy values, from which to derive indexes that outlive this run. */
  source: Domain;
  dataset: Dataset;
  /** Which of the operator's `copies` to make. */
  copy: number;
}

interface OperatorBasics<Schema extends z.ZodObject, Settings extends object> extends NodeIdentity<Schema> {
  /**
   * Settles all that depends on the whole input, such as defaults and levels, as plain data. It runs at every request,
   * so it gets what it needs from cached values. A member named like a parameter shows in the editor as its default.
   */
  prepare?: (data: Dataset, params: z.output<Schema>, context: Context) => Settings | Promise<Settings>;
  needs?: (settings: Settings) => Needs;
  describe?: (settings: Settings, data: Dataset) => Changes;
  caption?: (settings: Settings) => string;
}

export interface OperatorSpec<Schema extends z.ZodObject, Settings extends object> extends OperatorBasics<
  Schema,
  Settings
> {
  /** How many output domains each domain gives. The first copies of all domains come first. */
  copies?: (settings: Settings) => number;
  /** It is not called for a domain without zones. Variables, ghosts and original numbers follow through the map. */
  runDomain: (domain: LoadedDomain, settings: Settings, context: Context) => MappedMesh | Promise<MappedMesh>;
}

export interface JoiningSpec<Schema extends z.ZodObject, Settings extends object> extends OperatorBasics<
  Schema,
  Settings
> {
  /** Gets what it needs of `data` itself. It may use only the meshes, and the variables that `needs` lists. */
  runAll: (data: Dataset, settings: Settings, context: Context) => JoinedMesh | Promise<JoinedMesh>;
}

/** All of an operator's output but its domains. */
function outputOf(data: Dataset, recipe: string, changes: Changes & Partial<DatasetInfo>): Omit<Dataset, 'domain'> {
  const { spatialDimension, movesNodes, ...changed } = changes;
  return {
    key: keyOf(recipe, data.key),
    info: { ...data.info, ...changed },
    original: data.original ?? data,
    whole: movesNodes || spatialDimension ? undefined : (data.whole ?? data),
    spatialDimension: spatialDimension
      ? lazy(['dimension', spatialDimension], () => spatialDimension)
      : data.spatialDimension,
  };
}

function copiedSubset(subset: SubsetInfo, copies: number): SubsetInfo {
  const { kind, members, ofDomains } = subset;
  const each = <T>(list: (copy: number) => T[]) => Array.from({ length: copies }, (_, copy) => list(copy)).flat();
  if (kind !== 'domain') return ofDomains ? { ...subset, ofDomains: each(() => ofDomains) } : subset;
  return { ...subset, members: each((copy) => members.map((name) => (copy ? `${name}, copy ${copy}` : name))) };
}

const keysOf = (domain: Domain, variables: string[]) => [
  domain.mesh.key,
  ...variables.map((name) => domain.variable(name).key),
];

/** The output of an operator. A plot that cuts its data calls this too. */
export function operate<Schema extends z.ZodObject, Settings extends object>(
  spec: OperatorSpec<Schema, Settings>,
  data: Dataset,
  settings: Settings,
  owner: string,
): Dataset {
  const { variables = [], neighbours, matters, domains } = spec.needs?.(settings) ?? {};
  const { domainCount, subsets } = data.info;
  const copies = spec.copies?.(settings) ?? 1;
  const recipe = keyOf(spec.type, settings);
  const output = outputOf(data, recipe, {
    ...spec.describe?.(settings, data),
    domainCount: copies * domainCount,
    subsets: subsets.map((subset) => copiedSubset(subset, copies)),
  });

  const run = async (source: Domain, copy: number, context: Context) => {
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
      await spec.runDomain({ mesh, variable, source, dataset: data, copy }, settings, context),
      context,
    );
  };

  return {
    ...output,
    async domain(outputIndex, context) {
      const index = outputIndex % domainCount;
      const copy = Math.floor(outputIndex / domainCount);
      const extents = matters && data.storedExtents?.(index);
      if ((extents && !matters(extents)) || domains?.includes(index) === false)
        return emptyDomain(outputIndex, output.info);
      const source = await data.domain(index, context);
      const surroundings = neighbours ? [index, await context.get(meshKeysOf(data))] : domains && index;
      const result = lazy(
        [recipe, copy, keysOf(source, variables), surroundings],
        (task) => run(source, copy, task),
        owner,
      );
      return mappedDomain(source, output.info, result, outputIndex);
    },
  };
}

/** The output of an operator that makes one domain from all. */
export function join<Schema extends z.ZodObject, Settings extends object>(
  spec: JoiningSpec<Schema, Settings>,
  data: Dataset,
  settings: Settings,
  owner: string,
): Dataset {
  const { variables = [] } = spec.needs?.(settings) ?? {};
  const recipe = keyOf(spec.type, settings);
  const output = outputOf(data, recipe, {
    ...spec.describe?.(settings, data),
    domainCount: 1,
    subsets: data.info.subsets.filter(({ kind }) => kind !== 'domain' && kind !== 'group'),
  });
  return {
    ...output,
    async domain(_, context) {
      const inputKeys = await mapDomains(data, context, (domain) => keysOf(domain, variables));
      const result = lazy([recipe, inputKeys], (task) => spec.runAll(data, settings, task), owner);
      return joinedDomain(data, output.info, result);
    },
  };
}

function operatorNode<Schema extends z.ZodObject, Settings extends object>(
  spec: OperatorBasics<Schema, Settings>,
  outputFor: (data: Dataset, settings: Settings, owner: string) => Dataset,
): Definition {
  return defineNode({
    ...spec,
    category: 'operator',
    inputs: [DATA],
    outputs: [DATA],
    async evaluate({ id, params, inputs, context }) {
      const data = inputs.data as Dataset;
      const settings = spec.prepare ? await spec.prepare(data, params, context) : (params as Settings);
      const output = outputFor(data, settings, id);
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

/** An operator that makes each output domain from one domain of its input. */
export function defineOperator<Schema extends z.ZodObject, Settings extends object = z.output<Schema>>(
  spec: OperatorSpec<Schema, Settings>,
): Definition {
  return operatorNode(spec, (data, settings, owner) => operate(spec, data, settings, owner));
}

/** An operator that makes one domain from all the domains of its input. */
export function defineJoiningOperator<Schema extends z.ZodObject, Settings extends object = z.output<Schema>>(
  spec: JoiningSpec<Schema, Settings>,
): Definition {
  return operatorNode(spec, (data, settings, owner) => join(spec, data, settings, owner));
}
