import type { Dataset } from '@meshwire/mesh';
import { FUNCTIONS } from '../functions/index.js';
import { childrenOf, ExpressionError, type Syntax } from '../syntax/tree.js';
import { Call, type ExpressionFunction, isField, named, type Setting, type Value } from './call.js';
import { combine, constantField, type Field, fieldOf } from './field.js';
import { apply, constant } from './formula.js';
import { componentOf, operate } from './operators.js';

type Of<Kind> = Extract<Syntax, { kind: Kind }>;

const BY_NAME = new Map(FUNCTIONS.flatMap((definition) => definition.names.map((name) => [name, definition])));

/** The names in a tree, but for those within the donor of another call. */
export function namesIn(root: Syntax): Of<'name'>[] {
  const all = [root];
  for (const syntax of all)
    all.push(...childrenOf(syntax).slice(syntax.kind === 'call' && BY_NAME.get(syntax.name)?.hasDonor ? 1 : 0));
  return all.filter((syntax) => syntax.kind === 'name');
}

function checkCount({ name, args, at }: Of<'call'>, { parameters }: ExpressionFunction): void {
  const least = parameters.filter((parameter) => !parameter.endsWith('?')).length;
  const most = parameters.some((parameter) => parameter.endsWith('…')) ? Infinity : parameters.length;
  if (args.length >= least && args.length <= most) return;
  const given = `${args.length} argument${args.length === 1 ? '' : 's'}`;
  throw new ExpressionError(`${name}(${parameters.join(', ')}) cannot take ${given}.`, at);
}

/** Gives each part of a tree its kind and centring, from what the data says of itself. */
export class Checker {
  private readonly variables = new Map<string, Field>();

  constructor(
    private readonly setting: Setting,
    private readonly isDonor = false,
  ) {}

  async field(syntax: Syntax): Promise<Field> {
    const value = await this.value(syntax);
    if (isField(value)) return value;
    const advice = value.kind === 'mesh' ? ' Its positions are coord(mesh).' : '';
    throw new ExpressionError(`A value is needed here, and this is ${named(value.kind)}.${advice}`, syntax.at);
  }

  private async value(syntax: Syntax): Promise<Value> {
    // Each level begins on a fresh stack, since a long sum is a deep tree.
    await Promise.resolve();
    switch (syntax.kind) {
      case 'number':
        return constantField(syntax.value);
      case 'text':
      case 'list':
        return syntax;
      case 'name':
        return this.name(syntax);
      case 'negation': {
        const operand = await this.field(syntax.operand);
        return { ...operand, parts: operand.parts.map((part) => apply('negate', part)) };
      }
      case 'binary':
        return operate(syntax.operator, await this.field(syntax.left), await this.field(syntax.right), syntax.at);
      case 'index':
        return componentOf(await this.field(syntax.operand), syntax.index, syntax.at);
      case 'braces':
        return this.braces(syntax);
      case 'call':
        return this.call(syntax);
    }
  }

  private name({ name, elsewhere, at }: Of<'name'>): Value {
    const { variables, meshName } = this.setting.data.info;
    // A variable may have a colon in its own name.
    const whole = elsewhere?.file && !elsewhere.when && !this.isDonor ? `${elsewhere.file}:${name}` : name;
    const info = variables.find((variable) => variable.name === whole);
    if (elsewhere && !this.isDonor && (!info || whole === name)) {
      throw new ExpressionError(
        'A variable of another time or file can stand only in the first argument of conn_cmfe or pos_cmfe.',
        at,
      );
    }
    if (!info && (name === meshName || name === 'mesh')) return { kind: 'mesh' };
    if (!info)
      throw new ExpressionError(
        this.setting.noSuch(
          'variable',
          name,
          variables.map((variable) => variable.name),
        ),
        at,
      );
    const { centering, components, kind } = info;
    const field =
      this.variables.get(whole) ?? fieldOf({ centering, components, on: (domain) => domain.variable(whole) }, kind);
    this.variables.set(whole, field);
    return field;
  }

  private async braces({ parts, at }: Of<'braces'>): Promise<Field> {
    const fields: Field[] = [];
    for (const part of parts) fields.push(await this.field(part));
    const are = (wanted: string) => fields.every(({ kind }) => kind === wanted);
    if (are('scalar') && fields.length === 2) return combine(fields, ([x], [y]) => [x, y, constant(0)]);
    if (fields.length === 3 && (are('scalar') || are('vector'))) return combine(fields, (...members) => members.flat());
    throw new ExpressionError('Braces hold two or three scalars for a vector, or three vectors for a tensor.', at);
  }

  private async donorOf(syntax: Syntax): Promise<Dataset> {
    const [first, ...others] = namesIn(syntax).filter(({ elsewhere }) => elsewhere);
    const stray = others.find(({ elsewhere }) => JSON.stringify(elsewhere) !== JSON.stringify(first.elsewhere));
    if (stray) throw new ExpressionError('All variables of one donor must come from the same file and time.', stray.at);
    return first?.elsewhere ? this.setting.open(first.elsewhere) : this.setting.data;
  }

  private async call(syntax: Of<'call'>): Promise<Field> {
    const definition = BY_NAME.get(syntax.name);
    if (!definition)
      throw new ExpressionError(this.setting.noSuch('function', syntax.name, [...BY_NAME.keys()]), syntax.at);
    checkCount(syntax, definition);
    const donor = definition.hasDonor ? await this.donorOf(syntax.args[0]) : this.setting.data;
    const values: Value[] = [];
    for (const argument of syntax.args) {
      const checker =
        definition.hasDonor && values.length === 0 ? new Checker({ ...this.setting, data: donor }, true) : this;
      values.push(await checker.value(argument));
    }
    return definition.build(new Call(syntax, values, this.setting, donor));
  }
}
