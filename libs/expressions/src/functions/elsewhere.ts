import { datasetBounds, reachOf, zoneTreeOf } from '@meshwire/kernels';
import {
  type Context,
  countOf,
  type Dataset,
  type Domain,
  F64,
  keyOf,
  lazy,
  mapDomains,
  normalize,
  zoneCount,
} from '@meshwire/mesh';
import { type Call, defineFunction, type ExpressionFunction } from '../compile/call.js';
import { combine, type Field, fieldOf, onCentering, sourceOf } from '../compile/field.js';
import { apply, constant, dotOf, type Formula, minus, times } from '../compile/formula.js';
import { operate, rowsOf } from '../compile/operators.js';
import { sampleDonor } from '../numerics/sample.js';
import { positions } from './mesh.js';

function copied(call: Call): Field {
  call.mesh(1);
  const field = call.field(0);
  const { donor } = call;
  const source = sourceOf(field);
  const { centering, components } = source;
  const [theirs, ours] = [donor.info.domainCount, call.setting.data.info.domainCount];
  if (theirs !== ours)
    throw call.fault(`the donor has ${theirs} domains, and this mesh ${ours}. Use pos_cmfe for different meshes.`);
  const on = async (domain: Domain, context: Context) => {
    const values = await source.on(await donor.domain(domain.index, context), context);
    return lazy(['conn_cmfe', values.key, domain.mesh.key], async (task) => {
      const variable = await task.get(values);
      const [given, needed] = [variable.values.length / components, countOf(await task.get(domain.mesh), centering)];
      if (given === needed) return variable;
      throw new Error(
        `conn_cmfe: in domain ${domain.index} the donor has ${given} ${centering}s, and this mesh ${needed}. Use pos_cmfe for different meshes.`,
      );
    });
  };
  return fieldOf({ centering, components, on }, field.kind);
}

/** A donor's field at this mesh's nodes or zone centres, or at where `move` takes them; and `fill` outside the donor. */
function sampled(donor: Dataset, field: Field, fill: Field, move: (xyz: Formula[]) => Formula[] = (xyz) => xyz): Field {
  const source = sourceOf(field);
  const { centering, components } = source;
  const places = sourceOf(combine([positions(centering)], move));
  const sample = async (domain: Domain, context: Context) => {
    const at = await places.on(domain, context);
    const keys = await mapDomains(donor, context, async (other, scope) => [
      other.mesh.key,
      (await source.on(other, scope)).key,
    ]);
    return lazy(['sampled', at.key, keyOf(keys)], async (task) => {
      const { values } = await task.get(at);
      const distances = task.allocate(F64, values.length / 3).fill(Infinity);
      const out = task.allocate(F64, distances.length * components).fill(NaN);
      const reach = reachOf(await datasetBounds(donor, task));
      await mapDomains(donor, task, async (other, scope) => {
        const mesh = await scope.get(other.mesh);
        if (zoneCount(mesh) === 0) return;
        const [tree, variable] = [
          await scope.get(zoneTreeOf(other.mesh)),
          await scope.get(await source.on(other, scope)),
        ];
        await sampleDonor({ places: values, out, distances }, { mesh, tree, variable, reach }, scope);
      });
      return { out, distances };
    });
  };
  const part = (name: 'out' | 'distances', width: number) =>
    fieldOf({
      centering,
      components: width,
      async on(domain, context) {
        const both = await sample(domain, context);
        return lazy([both.key, name], async (task) => ({
          centering,
          components: width,
          values: (await task.get(both))[name],
        }));
      },
    });
  const choose = (found: Formula[], [distance]: Formula[], other: Formula[]) =>
    found.map((value, i) => apply('choose', apply('lt', distance, Infinity), value, other.at(i) ?? other[0]));
  return combine([part('out', components), part('distances', 1), onCentering(fill, centering)], choose, field.kind);
}

function fillOf(call: Call, argument: number, field: Field): Field {
  const fill = call.field(argument, 'scalar', field.kind);
  if (fill.kind === 'scalar' || fill.parts.length === field.parts.length) return fill;
  throw call.fault(`argument ${argument + 1} must have ${field.parts.length} members.`, argument);
}

function byPosition(call: Call): Field {
  call.mesh(1);
  return sampled(call.donor, call.field(0), fillOf(call, 2, call.field(0)));
}

function mirrored(call: Call): Field {
  const [nx, ny, nz, ...point] = call.numbers(2, 6);
  if (nx === 0 && ny === 0 && nz === 0) throw call.fault('the normal of the plane needs a length.', 2);
  const normal = normalize([nx, ny, nz]).map(constant);
  return sampled(call.donor, call.field(0), fillOf(call, 1, call.field(0)), (xyz) => {
    const twiceHeight = times(
      2,
      dotOf(
        normal,
        xyz.map((x, axis) => minus(x, point[axis])),
      ),
    );
    return xyz.map((x, axis) => minus(x, times(twiceHeight, normal[axis])));
  });
}

function transformed(call: Call): Field {
  const rows = rowsOf(call.numbers(2, 9).map(constant));
  return sampled(call.donor, call.field(0), fillOf(call, 1, call.field(0)), (xyz) =>
    rows.map((row) => dotOf(row, xyz)),
  );
}

const lessOwn = (other: (call: Call) => Field) => (call: Call) =>
  operate('-', call.field(0), other(call), call.syntax.at);

export const elsewhere: ExpressionFunction[] = [
  {
    ...defineFunction('conn_cmfe', 'donor mesh', 'A variable of another time or file, copied index by index.', copied),
    hasDonor: true,
  },
  {
    ...defineFunction(
      'pos_cmfe',
      'donor mesh fill',
      'A variable of another time or file, sampled by position.',
      byPosition,
    ),
    hasDonor: true,
  },
  defineFunction(
    'eval_plane',
    'variable fill plane',
    'The value at the mirror image in the plane [nx, ny, nz, px, py, pz].',
    mirrored,
  ),
  defineFunction('symm_plane', 'variable fill plane', 'The value less that at the mirror image.', lessOwn(mirrored)),
  defineFunction(
    'eval_transform',
    'variable fill matrix',
    'The value where a matrix, nine numbers by rows, takes each place.',
    transformed,
  ),
  defineFunction(
    'symm_transform',
    'variable fill matrix',
    'The value less that where the matrix takes each place.',
    lessOwn(transformed),
  ),
];
