import { recentered } from '@meshwire/kernels';
import {
  type Centering,
  type Context,
  countOf,
  type Domain,
  type Lazy,
  lazy,
  type Mesh,
  type Reals,
  type Variable,
  type VariableKind,
} from '@meshwire/mesh';
import { constant, type Formula, type Source } from './formula.js';
import { evaluateLoop, fuse } from './loop.js';

/** A checked value: a formula for each component. */
export interface Field {
  kind: VariableKind;
  /** Absent for a constant, which takes that of what it meets. */
  centering?: Centering;
  parts: Formula[];
}

export const constantField = (value: number): Field => ({ kind: 'scalar', parts: [constant(value)] });

export const kindOf = (components: number): VariableKind =>
  components === 1 ? 'scalar' : components === 3 ? 'vector' : components === 9 ? 'tensor' : 'array';

export function fieldOf(source: Source, kind = kindOf(source.components)): Field {
  const parts = Array.from({ length: source.components }, (_, component): Formula => ({
    operation: 'read',
    source,
    component,
  }));
  return { kind, centering: source.centering, parts };
}

function wholeSource({ parts }: Field): Source | undefined {
  const [first] = parts;
  if (first.operation !== 'read' || first.source.components !== parts.length) return undefined;
  const isInPlace = (part: Formula, i: number) =>
    part.operation === 'read' && part.source === first.source && part.component === i;
  return parts.every(isInPlace) ? first.source : undefined;
}

/** A field as one array, which a single loop fills. A constant goes on zones. */
export function sourceOf(field: Field, owner?: string): Source {
  const whole = wholeSource(field);
  if (whole) return whole;
  const { centering = 'zone', parts } = field;
  const components = parts.length;
  const loop = fuse(parts);
  return {
    centering,
    components,
    async on(domain, context) {
      const inputs: Lazy<Variable>[] = [];
      for (const source of loop.sources) inputs.push(await source.on(domain, context));
      const reads = inputs.length > 0 ? inputs.map(({ key }) => key) : domain.mesh.key;
      const compute = async (task: Context): Promise<Variable> => {
        const arrays: Reals[] = [];
        for (const input of inputs) arrays.push((await task.get(input)).values);
        const items =
          arrays.length > 0
            ? arrays[0].length / loop.sources[0].components
            : countOf(await task.get(domain.mesh), centering);
        const { values, faults } = await evaluateLoop(loop, arrays, { items, components }, task);
        if (faults > 0) {
          const where = `${faults} ${centering}${faults === 1 ? '' : 's'}`;
          task.warn(
            `At ${where} the value is NaN or infinite, as after a division by 0 or the logarithm or root of a negative number.`,
          );
        }
        return { centering, components, values };
      };
      return lazy(['loop', loop.code, loop.constants, centering, reads], compute, owner);
    },
  };
}

export function onCentering(field: Field, centering: Centering): Field {
  if ((field.centering ?? centering) === centering) return { ...field, centering };
  const source = sourceOf(field);
  const on = async (domain: Domain, context: Context) =>
    recentered(domain, await source.on(domain, context), centering);
  return fieldOf({ centering, components: source.components, on }, field.kind);
}

/** Combines fields item by item. Where nodes meet zones, the nodes are averaged to the zones first. */
export function combine(
  fields: Field[],
  formula: (...parts: Formula[][]) => Formula | Formula[],
  kind?: VariableKind,
): Field {
  const centerings = fields.map(({ centering }) => centering);
  const centering = centerings.includes('zone') ? 'zone' : centerings.find(Boolean);
  const parts = [formula(...fields.map((field) => (centering ? onCentering(field, centering) : field).parts))].flat();
  return { kind: kind ?? kindOf(parts.length), centering, parts };
}

export interface Derivation {
  /** Must cover all that `compute` depends on, beyond the mesh and the input. */
  name: string | unknown[];
  centering: Centering;
  components?: number;
}

/** A field that a kernel makes from a domain's mesh. */
export function fromMesh(
  { name, centering, components = 1 }: Derivation,
  compute: (mesh: Mesh, context: Context, domain: Domain) => Reals | Promise<Reals>,
): Field {
  const on = (domain: Domain) =>
    lazy(['from mesh', name, domain.mesh.key], async (task) => {
      return { centering, components, values: await compute(await task.get(domain.mesh), task, domain) };
    });
  return fieldOf({ centering, components, on });
}

/** A field that a kernel makes from all of another, on the same centring. */
export function fromField(
  field: Field,
  { name, components = field.parts.length }: Omit<Derivation, 'centering'>,
  compute: (variable: Variable, mesh: Mesh, context: Context) => Reals | Promise<Reals>,
): Field {
  const source = sourceOf(field);
  const { centering } = source;
  const on = async (domain: Domain, context: Context) => {
    const input = await source.on(domain, context);
    return lazy(['from field', name, input.key, domain.mesh.key], async (task) => {
      return { centering, components, values: await compute(await task.get(input), await task.get(domain.mesh), task) };
    });
  };
  return fieldOf({ centering, components, on });
}
