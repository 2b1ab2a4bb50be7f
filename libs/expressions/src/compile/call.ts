import type { Context, Dataset, VariableKind } from '@meshwire/mesh';
import { ExpressionError, type Syntax, type When } from '../syntax/tree.js';
import type { Field } from './field.js';

/** The data that an expression is about, and the ways to other data. */
export interface Setting {
  data: Dataset;
  context: Context;
  /** The data at another time, or in another file. */
  open(place: { file?: string; when?: When }): Promise<Dataset>;
  /** Says that there is no such thing, and what may have been meant. */
  noSuch(thing: string, name: string, candidates: readonly string[]): string;
}

export type Value = Field | { kind: 'mesh' } | Extract<Syntax, { kind: 'text' | 'list' }>;

export const isField = (value: Value): value is Field => 'parts' in value;

export const named = (kind: Value['kind']): string =>
  kind === 'array' ? 'an array' : kind === 'text' ? 'text' : `a ${kind}`;

/** One call of a function, with its arguments checked as the function asks for them. */
export class Call {
  constructor(
    readonly syntax: Extract<Syntax, { kind: 'call' }>,
    private readonly values: Value[],
    readonly setting: Setting,
    /** The data that the first argument is about. */
    readonly donor: Dataset,
  ) {}

  get count(): number {
    return this.values.length;
  }

  /** An error at an argument, or at the call. */
  fault(reason: string, argument?: number): ExpressionError {
    return new ExpressionError(
      `${this.syntax.name}: ${reason}`,
      (argument === undefined ? this.syntax : this.syntax.args[argument]).at,
    );
  }

  /** Of one of the kinds, or of any where none is given. */
  field(argument: number, ...kinds: VariableKind[]): Field {
    const value = this.values[argument];
    if (isField(value) && (kinds.length === 0 || kinds.includes(value.kind))) return value;
    throw this.mismatch(argument, kinds.map(named).join(' or ') || 'a variable');
  }

  scalars(): Field[] {
    return this.values.map((_, argument) => this.field(argument, 'scalar'));
  }

  /** A variable stands for its mesh, as in VisIt. */
  mesh(argument: number): void {
    const value = this.values[argument];
    if (value.kind !== 'mesh' && !(isField(value) && value.centering)) {
      throw this.mismatch(argument, `the mesh, "${this.setting.data.info.meshName}"`);
    }
  }

  number(argument: number): number {
    const syntax = this.syntax.args[argument];
    const [sign, literal] = syntax.kind === 'negation' ? [-1, syntax.operand] : [1, syntax];
    if (literal.kind !== 'number') throw this.fault(`argument ${argument + 1} must be a plain number.`, argument);
    return sign * literal.value;
  }

  text(argument: number): string {
    const value = this.values[argument];
    if (value.kind !== 'text') throw this.mismatch(argument, 'text in double quotes');
    return value.value;
  }

  numbers(argument: number, length: number): number[] {
    const value = this.values[argument];
    if (value.kind === 'list' && value.items.length === length && value.items.every((item) => typeof item === 'number'))
      return value.items;
    throw this.fault(`argument ${argument + 1} must be a list of ${length} numbers.`, argument);
  }

  private mismatch(argument: number, wanted: string): ExpressionError {
    return this.fault(
      `argument ${argument + 1} must be ${wanted}, and is ${named(this.values[argument].kind)}.`,
      argument,
    );
  }
}

export interface ExpressionFunction {
  /** The first is the usual one. */
  names: string[];
  /** One that ends in `?` may be left out, and one that ends in `…` may be repeated. */
  parameters: string[];
  summary: string;
  /** Its first argument may name variables of another time or file. */
  hasDonor?: boolean;
  build(call: Call): Field | Promise<Field>;
}

/** @param names and `parameters` are separated by spaces */
export function defineFunction(
  names: string,
  parameters: string,
  summary: string,
  build: ExpressionFunction['build'],
): ExpressionFunction {
  return { names: names.split(' '), parameters: parameters.split(' '), summary, build };
}

export function ofMesh(names: string, summary: string, build: ExpressionFunction['build']): ExpressionFunction {
  return defineFunction(names, 'mesh', summary, (call) => {
    call.mesh(0);
    return build(call);
  });
}
