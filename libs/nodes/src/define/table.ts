import type { TablePage, TableQuery } from '@meshwire/dataflow';
import { ignoredItems, ZoneCursor } from '@meshwire/kernels';
import {
  add,
  type Centering,
  type Context,
  countOf,
  type Dataset,
  type Domain,
  isGrid,
  isStructured,
  type Mesh,
  nodePosition,
  scale,
  type VariableInfo,
  type Vec3,
  zoneDims,
} from '@meshwire/mesh';

/** Each may mean reading a large array, so the rest wait until they are chosen. */
const FIRST_VARIABLES = 6;

type Column = [heading: string, cell: (item: number) => string];

const doubleText = (value: number) => (Object.is(value, -0) ? '-0' : String(value));

/** A float32 that a file wrote as 0.1 reads 0.1 again, and not 0.10000000149011612. */
function singleText(value: number): string {
  if (!Number.isFinite(value) || value === (value | 0)) return doubleText(value);
  for (let digits = 1; ; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === Math.fround(value)) return String(short);
  }
}

/** The last digits of a computed position are rounding errors. */
const computedText = (value: number) => String(Number(value.toPrecision(15)));

function zoneCentre(mesh: Mesh, cursor: ZoneCursor, zone: number): Vec3 {
  cursor.moveTo(zone);
  let sum: Vec3 = [0, 0, 0];
  for (const node of cursor.nodes.subarray(0, cursor.count)) sum = add(sum, nodePosition(mesh, node));
  return scale(sum, 1 / cursor.count);
}

function positionColumns(mesh: Mesh, centering: Centering, axes: number): Column[] {
  const isStored = centering === 'node' && mesh.kind !== 'uniform';
  const text = !isGrid(mesh) && mesh.points instanceof Float32Array ? singleText : isStored ? doubleText : computedText;
  const cursor = new ZoneCursor(mesh);
  return ['x', 'y', 'z']
    .slice(0, axes)
    .map((name, axis) =>
      centering === 'node'
        ? [name, (node) => text(nodePosition(mesh, node)[axis])]
        : [`Centre ${name}`, (zone) => text(zoneCentre(mesh, cursor, zone)[axis])],
    );
}

function logicalColumns(mesh: Mesh, centering: Centering): Column[] {
  if (!isStructured(mesh) || mesh.dims[1] * mesh.dims[2] === 1) return [];
  const [nx, ny] = centering === 'node' ? mesh.dims : zoneDims(mesh);
  const columns: Column[] = [
    ['i', (item) => String(item % nx)],
    ['j', (item) => String(Math.floor(item / nx) % ny)],
    ['k', (item) => String(Math.floor(item / (nx * ny)))],
  ];
  return columns.slice(0, mesh.dims[2] > 1 ? 3 : 2);
}

/** The cell of a node or zone that an operator made is empty. */
async function originColumns(domain: Domain, centering: Centering, context: Context): Promise<Column[]> {
  const columns: Column[] = [];
  const { index, originalIndex = index } = domain;
  if (!domain.originalDomains && originalIndex !== index) columns.push(['File domain', () => String(originalIndex)]);
  for (const [heading, source] of [
    ['File domain', domain.originalDomains?.(centering)],
    [`File ${centering}`, domain.originalIds?.(centering)],
  ] as const) {
    const numbers = source && (await context.get(source));
    if (numbers) columns.push([heading, (item) => (numbers[item] < 0 ? '' : String(numbers[item]))]);
  }
  return columns;
}

function headingOf({ name, kind, components, componentNames, units }: VariableInfo, component: number): string {
  const axes = kind === 'vector' ? 'xyz'[component] : 'xyz'[Math.floor(component / 3)] + 'xyz'[component % 3];
  const part = componentNames?.[component] ?? (kind === 'array' ? component : axes);
  return (components === 1 ? name : `${name} ${part}`) + (units ? ` (${units})` : '');
}

async function variableColumns(domain: Domain, info: VariableInfo, context: Context): Promise<Column[]> {
  const { values, components } = await context.get(domain.variable(info.name));
  const text = values instanceof Float32Array ? singleText : doubleText;
  return Array.from({ length: components }, (_, component) => [
    headingOf(info, component),
    (item) => text(values[item * components + component]),
  ]);
}

export async function tabulate(data: Dataset, query: TableQuery, context: Context): Promise<TablePage> {
  const { variables, domainCount, isCurve } = data.info;
  const { centering = variables.at(0)?.centering ?? 'node', start, count } = query;
  const offered = variables.filter((variable) => variable.centering === centering);
  const shown = offered.filter(({ name }, place) => query.variables?.includes(name) ?? place < FIRST_VARIABLES);
  const page = {
    centering,
    domain: Math.max(0, Math.min(query.domain, domainCount - 1)),
    domainCount,
    variables: offered.map((variable) => ({ name: variable.name, isShown: shown.includes(variable) })),
    start,
  };
  if (domainCount === 0) return { ...page, total: 0, columns: [], rows: [] };

  const domain = await data.domain(page.domain, context);
  const mesh = await context.get(domain.mesh);
  const ghosts = mesh.ghosts && (await ignoredItems(domain.mesh, centering, context));
  const columns: Column[] = [
    [centering === 'node' ? 'Node' : 'Zone', String],
    ...(await originColumns(domain, centering, context)),
    ...logicalColumns(mesh, centering),
    ...positionColumns(mesh, centering, isCurve ? 1 : await context.get(data.spatialDimension)),
  ];
  for (const info of shown) columns.push(...(await variableColumns(domain, info, context)));
  if (ghosts) columns.push(['Ghost', (item) => (ghosts[item] ? '1' : '0')]);

  const total = countOf(mesh, centering);
  const rows = Array.from({ length: Math.max(0, Math.min(count, total - start)) }, (_, row) => ({
    cells: columns.map(([, cell]) => cell(start + row)),
    isGhost: Boolean(ghosts?.[start + row]),
  }));
  return { ...page, total, columns: columns.map(([heading]) => heading), rows };
}
