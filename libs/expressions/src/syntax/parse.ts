import { ExpressionError, type ListRange, type Operator, type Syntax, type When } from './tree.js';

export const MOST_CHARACTERS = 10_000;
export const MOST_NESTING = 100;

const NUMBER = /(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?(?![\p{L}\d_])/uy;
const NAME = /[\p{L}\d_]+/uy;
const TEXT = /"[^"]*"/y;
const QUOTED_NAME = /<[^<>]*>/y;
const TRUTHS = new Map([
  ['true', 1],
  ['on', 1],
  ['false', 0],
  ['off', 0],
]);

/** Loosest first. A sign that begins another comes after it. */
const LEVELS: Operator[][] = [['<=', '>=', '==', '!=', '<', '>'], ['%'], ['+', '-'], ['*', '/']];

const UNITS = { i: 'state', c: 'cycle', t: 'time' } as const;

/** What stands in angle brackets: `name`, `file:name`, `[when]:name` or `file[when]:name`. */
function quotedName(text: string, at: number): Syntax {
  const colon = text.lastIndexOf(':');
  if (colon < 0) return { kind: 'name', name: text, at };
  const [, file, time] = /^(.*?)(\[[^[\]]*\][a-z]*)?$/s.exec(text.slice(0, colon)) ?? [];
  let when: When | undefined;
  if (time) {
    const [, hash, amount, unit, relative] = /^\[\s*(#?)\s*([^\]]+)\]([ict]?)(d?)$/.exec(time) ?? [];
    if (!Number.isFinite(Number(amount)) || (!unit && !hash)) {
      throw new ExpressionError(
        `Syntax error: "${time}" is no time. Write [n]i for a state, [n]c for a cycle or [x]t for a time.`,
        at,
      );
    }
    when = { unit: UNITS[(unit || 'i') as keyof typeof UNITS], amount: Number(amount), isRelative: relative === 'd' };
  }
  return { kind: 'name', name: text.slice(colon + 1), elsewhere: { file: file || undefined, when }, at };
}

/** `<` opens a quoted name where a value must come and compares where an operator must, so neither is ever in doubt. */
class Parser {
  private at = 0;
  private depth = 0;

  constructor(private readonly text: string) {}

  whole(): Syntax {
    const syntax = this.expression();
    if (this.next < this.text.length) throw this.expected('an operator or the end');
    return syntax;
  }

  /** The place of the next sign that is not white space. */
  private get next(): number {
    while (/\s/.test(this.text.charAt(this.at))) this.at++;
    return this.at;
  }

  private expected(what: string): ExpressionError {
    const [found] = this.text.slice(this.next);
    return new ExpressionError(
      `Syntax error: expected ${what}, but ${found ? `found "${found}"` : 'the text ends'}.`,
      this.at,
    );
  }

  private take(sign: string): boolean {
    if (!this.text.startsWith(sign, this.next)) return false;
    this.at += sign.length;
    return true;
  }

  private match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.next;
    const found = pattern.exec(this.text)?.[0];
    this.at += found?.length ?? 0;
    return found;
  }

  private close(sign: string): void {
    if (!this.take(sign)) throw this.expected(`"${sign}"`);
  }

  private nested<T>(parse: () => T): T {
    if (++this.depth > MOST_NESTING)
      throw new ExpressionError(`The expression is nested more than ${MOST_NESTING} deep.`, this.at);
    const result = parse();
    this.depth--;
    return result;
  }

  private expression(): Syntax {
    return this.nested(() => this.chain(0));
  }

  private chain(level: number): Syntax {
    if (level === LEVELS.length) return this.power();
    let left = this.chain(level + 1);
    for (let signs = 0; ; signs++) {
      const at = this.next;
      const operator = LEVELS[level].find((sign) => this.take(sign));
      if (!operator) return left;
      // Some would read a < b < c as a range, and others as a comparison of a truth with c.
      if (level === 0 && signs > 0) {
        throw new ExpressionError('Syntax error: comparisons cannot be chained. Write and(a < b, b < c).', at);
      }
      left = { kind: 'binary', operator, left, right: this.chain(level + 1), at };
    }
  }

  private power(): Syntax {
    const left = this.negation();
    const at = this.next;
    return this.take('^') ? { kind: 'binary', operator: '^', left, right: this.nested(() => this.power()), at } : left;
  }

  private negation(): Syntax {
    const at = this.next;
    if (this.take('-')) return { kind: 'negation', operand: this.nested(() => this.negation()), at };
    let operand = this.primary();
    for (let bracket = this.next; this.take('['); bracket = this.next) {
      const index = this.match(/\d+/y);
      if (index === undefined) throw this.expected('a whole number from 0');
      this.close(']');
      operand = { kind: 'index', operand, index: Number(index), at: bracket };
    }
    return operand;
  }

  private separated<T>(closing: string, item: () => T): T[] {
    const items = [item()];
    while (this.take(',')) items.push(item());
    this.close(closing);
    return items;
  }

  private primary(): Syntax {
    const at = this.next;
    if (this.take('(')) {
      const inner = this.expression();
      this.close(')');
      return inner;
    }
    if (this.take('{')) return { kind: 'braces', parts: this.separated('}', () => this.expression()), at };
    const number = this.match(NUMBER);
    if (number) return { kind: 'number', value: Number(number), at };
    const text = this.match(TEXT);
    if (text) return { kind: 'text', value: text.slice(1, -1), at };
    const quoted = this.match(QUOTED_NAME);
    if (quoted) return quotedName(quoted.slice(1, -1), at);
    const name = this.match(NAME);
    if (!name) throw this.expected('a value');
    if (this.take('('))
      return { kind: 'call', name, args: this.take(')') ? [] : this.separated(')', () => this.argument()), at };
    const truth = TRUTHS.get(name);
    return truth === undefined ? { kind: 'name', name, at } : { kind: 'number', value: truth, at };
  }

  private argument(): Syntax {
    const at = this.next;
    return this.take('[') ? { kind: 'list', items: this.separated(']', () => this.listItem()), at } : this.expression();
  }

  private listItem(): number | string | ListRange {
    const text = this.match(TEXT);
    if (text) return text.slice(1, -1);
    const first = this.signedNumber();
    if (!this.take(':')) return first;
    const last = this.signedNumber();
    return { first, last, step: this.take(':') ? this.signedNumber() : 1 };
  }

  private signedNumber(): number {
    const sign = this.take('-') ? -1 : 1;
    const digits = this.match(NUMBER);
    if (!digits) throw this.expected('a number');
    return sign * Number(digits);
  }
}

/** Reads VisIt's expression language, and comparison signs besides. Throws an `ExpressionError`. */
export function parse(text: string): Syntax {
  if (text.length > MOST_CHARACTERS) {
    throw new ExpressionError(`The expression is longer than ${MOST_CHARACTERS} characters.`, MOST_CHARACTERS);
  }
  return new Parser(text).whole();
}
