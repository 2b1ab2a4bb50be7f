/** Which time state of a database a name means. */
export interface When {
  unit: 'state' | 'cycle' | 'time';
  amount: number;
  /** Counted from the current state. */
  isRelative: boolean;
}

export type Operator = '+' | '-' | '*' | '/' | '^' | '%' | '<' | '<=' | '>' | '>=' | '==' | '!=';

/** Whole numbers from `first` to `last`, both included. */
export interface ListRange {
  first: number;
  last: number;
  step: number;
}

/** `at` is where it begins in the text, counted from 0. */
export type Syntax = { at: number } & (
  | { kind: 'number'; value: number }
  | { kind: 'text'; value: string }
  | { kind: 'name'; name: string; elsewhere?: { file?: string; when?: When } }
  | { kind: 'negation'; operand: Syntax }
  | { kind: 'binary'; operator: Operator; left: Syntax; right: Syntax }
  | { kind: 'index'; operand: Syntax; index: number }
  | { kind: 'braces'; parts: Syntax[] }
  | { kind: 'list'; items: (number | string | ListRange)[] }
  | { kind: 'call'; name: string; args: Syntax[] }
);

/** A fault at a place in the text of an expression. */
export class ExpressionError extends Error {
  constructor(
    readonly reason: string,
    readonly at: number,
  ) {
    super(`${reason} (at character ${at + 1})`);
  }
}

export function childrenOf(syntax: Syntax): Syntax[] {
  if (syntax.kind === 'binary') return [syntax.left, syntax.right];
  if (syntax.kind === 'negation' || syntax.kind === 'index') return [syntax.operand];
  return syntax.kind === 'call' ? syntax.args : syntax.kind === 'braces' ? syntax.parts : [];
}
