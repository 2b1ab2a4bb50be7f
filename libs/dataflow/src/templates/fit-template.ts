import { distance } from 'fastest-levenshtein';
import type { Catalogue, ParamSchema } from '../catalogue/description.js';
import { type Extents, type GraphDocument, splitReference } from '../document/document.js';
import { applyChanges } from '../edit/changes.js';
import { originOf, referencesIn, usesOf } from '../groups/parameters.js';
import { getAt, type Json, jsonEqual, own } from '../json.js';
import type { DataSummary, Engine, Evaluation, VariableSummary } from '../messages/engine.js';
import type { Fitted, MissingVariable } from '../messages/templates.js';
import { compile } from '../plan/compile.js';
import { planFeeders, planFor } from '../plan/feeders.js';
import type { Plan } from '../plan/plan.js';
import { brief } from '../wording.js';
import { carryCoordinate, carryPlace, lieAlike, pullInside } from './carry-over.js';

export interface FitOptions {
  catalogue: Catalogue;
  engine: Pick<Engine, 'evaluate'>;
  directory: string;
  frame?: number;
  /** Paths in the document of the values that the user has just chosen. They stay, unless they name no variable. */
  fixed?: string[][];
  /** The qualified id of a group: only its nodes are fitted. */
  within?: string;
  /** The data is what the template was made for, so nothing is moved. */
  sameData?: boolean;
  signal?: AbortSignal;
}

/** The most alike first. A name that holds the other, as "temp" does "temperature", is nearer than any slip. */
export function byNearness(name: string, variables: readonly VariableSummary[]): VariableSummary[] {
  const wanted = name.toLowerCase();
  const remoteness = (variable: VariableSummary) => {
    const other = variable.name.toLowerCase();
    const holds = [wanted.startsWith(other), other.includes(wanted), other.length > 2 && wanted.includes(other)];
    return distance(wanted, other) / Math.max(wanted.length, other.length) + (holds.includes(true) ? 0 : 1);
  };
  return variables.toSorted((a, b) => remoteness(a) - remoteness(b));
}

function feedersFirst({ nodes }: Plan): string[] {
  const order = new Set<string>();
  const visit = (id: string) => {
    const node = own(nodes, id);
    if (!node || order.has(id)) return;
    planFeeders(node).forEach(visit);
    order.add(id);
  };
  Object.keys(nodes).forEach(visit);
  return [...order];
}

const holds = (schema: ParamSchema | undefined, widget: string): boolean =>
  schema !== undefined &&
  (schema.widget === widget || [schema.items, ...Object.values(schema.properties ?? {})].some((s) => holds(s, widget)));

class Fitting {
  readonly missing: MissingVariable[] = [];
  readonly adjustments: string[] = [];
  plan: Plan;

  constructor(
    public document: GraphDocument,
    private readonly options: FitOptions,
  ) {
    this.plan = compile(document, options.catalogue, options).plan;
  }

  evaluate(target: string): Promise<Evaluation> {
    const { engine, signal } = this.options;
    return engine.evaluate({ plan: planFor(this.plan, target), target, summarize: true }, { signal });
  }

  async inputOf(id: string): Promise<DataSummary | undefined> {
    const feeder = Object.values(this.plan.nodes[id].inputs).flat().at(0);
    return (await this.evaluate(feeder?.node ?? id)).data;
  }

  /** The parameters that a node states, and whose schemas hold a widget. */
  stated(id: string, widget: string) {
    const { type, params } = this.plan.nodes[id];
    const ids = id.split('/');
    return Object.entries(params)
      .map(([name, value]) => ({ name, value, schema: own(this.options.catalogue.get(type)?.params.properties, name) }))
      .filter(({ value, schema }) => holds(schema, widget) && referencesIn({ value }).length === 0)
      .map((param) => ({ ...param, path: originOf(this.document, ids.slice(0, -1), ids.at(-1)!, param.name) }));
  }

  set(path: string[], value: Json | undefined): void {
    this.document = applyChanges(this.document, [value === undefined ? { path } : { path, value }]).document;
    this.plan = compile(this.document, this.options.catalogue, this.options).plan;
  }

  /** Says whether it changed anything. What the user chose stays, and so does what is partly wired. */
  adjust(path: string[], value: Json | undefined): boolean {
    const standing = getAt(this.document, path);
    const overlaps = (other: string[]) => other.every((step, i) => i >= path.length || step === path[i]);
    if (standing === undefined || jsonEqual(standing, value) || this.options.fixed?.some(overlaps)) return false;
    if (referencesIn({ standing }).length > 0) return false;
    this.set(path, value);
    return true;
  }

  async fitVariables(id: string): Promise<void> {
    for (const { value: name, schema, path, name: param } of this.stated(id, 'variable')) {
      if (typeof name !== 'string') continue;
      const variables = (await this.inputOf(id))?.variables;
      const usable = variables?.filter(({ kind }) => !schema?.kinds?.length || schema.kinds.includes(kind));
      if (!usable || usable.some((variable) => variable.name === name)) continue;
      const alike = usable.filter(({ kind }) => kind === own(this.document.template?.kinds, name));
      const choices = byNearness(name, alike.length > 0 ? alike : usable);
      const setting = path[0] === 'parameters' ? path[1] : `${id}.${param}`;
      if (!this.missing.some((other) => jsonEqual(other.path, path)))
        this.missing.push({ name, path, setting, choices });
      if (choices.length > 0) this.set(path, choices[0].name);
    }
  }

  async fitLevels(id: string): Promise<void> {
    const levels = this.stated(id, 'level');
    const range = levels.length > 0 ? (await this.evaluate(id)).range : undefined;
    if (!range) return;
    const [least, most] = range;
    const misses = ({ name, value }: { name: string; value: Json }) => {
      const numbers = [value].flat().filter((level) => typeof level === 'number');
      const isOff = (level: number) => (name !== 'max' && level > most) || (name !== 'min' && level < least);
      return numbers.length > 0 && numbers.every(isOff);
    };
    if (!levels.some(misses)) return;
    const reset = levels.filter(({ path }) => this.adjust(path, undefined)).map(({ name }) => `"${name}"`);
    const reason = `the values run from ${brief(least)} to ${brief(most)}`;
    if (reset.length > 0) this.note(id, `${reset.join(' and ')} left to the data, as ${reason}`);
  }

  async fitPoints(id: string, from: Extents | undefined, to: Extents | undefined): Promise<void> {
    const points = this.stated(id, 'point');
    if (points.length === 0 || (await this.evaluate(id)).data?.zones !== 0) return;
    const bounds = (await this.inputOf(id))?.bounds;
    if (!bounds) return;
    for (const { name, value, schema, path } of points) {
      const inside = pullInside(value, schema, bounds, (at, axis) => carryCoordinate(at, axis, from, to ?? bounds));
      if (this.adjust(path, inside)) this.note(id, `"${name}" missed the data, and moved to ${JSON.stringify(inside)}`);
    }
  }

  fitViews(id: string, from: Extents | undefined, to: Extents): void {
    for (const { name, value, schema, path } of this.stated(id, 'view')) {
      // The axes of flat data need not be those of the file, so its view starts afresh.
      const carried = from && name === 'view3d' ? carryPlace(value, schema, [], from, to) : undefined;
      if (this.adjust(path, carried)) this.note(id, 'the view moved to where this data is');
    }
  }

  fitTracks(from: Extents, to: Extents): void {
    for (const [name, keys] of Object.entries(this.document.timeline?.tracks ?? {})) {
      const [id, rest = ''] = splitReference(name);
      const schema = this.options.catalogue.get(own(this.plan.nodes, id)?.type ?? '')?.params;
      if (!schema || !this.covers(id)) continue;
      const carried = keys.map((key) => ({ ...key, value: carryPlace(key.value, schema, rest.split('.'), from, to) }));
      const changed = this.adjust(['timeline', 'tracks', name], carried);
      if (changed) this.note(id, `the keyframes of "${rest}" moved to where this data is`);
    }
  }

  covers(id: string): boolean {
    return this.options.within === undefined || id.startsWith(`${this.options.within}/`);
  }

  private note(id: string, text: string): void {
    this.adjustments.push(`${this.plan.nodes[id].title}: ${text}.`);
  }
}

/**
 * Suits a template to the data that its parameters now name. A variable that the data lacks gives way to the nearest,
 * and views, points and levels that would show nothing move. Each change is reported.
 */
export async function fitTemplate(source: GraphDocument, options: FitOptions): Promise<Fitted> {
  const fitting = new Fitting(source, options);
  const order = feedersFirst(fitting.plan).filter((id) => fitting.covers(id));
  const first = order.find((id) => options.within !== undefined || fitting.stated(id, 'path').length > 0);
  const data = first === undefined ? undefined : await fitting.inputOf(first);
  const [from, to] = [source.template?.bounds, data?.bounds];
  const liesElsewhere = to && !options.sameData && !(from && lieAlike(from, to));
  if (liesElsewhere && from) fitting.fitTracks(from, to);
  for (const id of order) {
    await fitting.fitVariables(id);
    if (options.sameData) continue;
    await fitting.fitLevels(id);
    await fitting.fitPoints(id, from, to);
    if (liesElsewhere) fitting.fitViews(id, from, to);
  }
  if (data) {
    const kinds = Object.fromEntries(data.variables.map(({ name, kind }) => [name, kind]));
    fitting.set(['template'], { ...source.template, ...(to && { bounds: to }), kinds } as unknown as Json);
  }
  const { document, missing, adjustments } = fitting;
  return { document, missing, adjustments };
}

/** What a form for a document's parameters shows: the data at the nodes that they feed, and the first picture. */
export async function previewTemplate(document: GraphDocument, options: FitOptions) {
  const fitting = new Fitting(document, options);
  const { nodes } = fitting.plan;
  const ids = Object.keys(nodes).filter((id) => fitting.covers(id));
  const fed = Object.keys(document.parameters ?? {}).flatMap((name) => usesOf(document, name, options.catalogue));
  const asked = ids.filter((id) => options.within !== undefined || fed.some(({ node }) => node === id));
  const forms = [];
  for (const id of asked) {
    const { resolved, choices, range } = await fitting.evaluate(id);
    forms.push([id, { input: await fitting.inputOf(id), resolved, choices, range }] as const);
  }
  const shown =
    ids.find((id) => nodes[id].type === 'window') ?? feedersFirst(fitting.plan).findLast((id) => ids.includes(id));
  const { result, failure } = shown === undefined ? ({} as Partial<Evaluation>) : await fitting.evaluate(shown);
  const scene = shown !== undefined && nodes[shown].type === 'window' ? result : undefined;
  return { nodes: Object.fromEntries(forms), scene, failure };
}
