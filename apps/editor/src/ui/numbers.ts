export interface NumberLimits {
  integer?: boolean;
  minimum?: number;
  maximum?: number;
  exclusiveMinimum?: number;
  exclusiveMaximum?: number;
}

/** NaN for anything but a plain decimal number. `Number` alone would take "" and "0x10". */
export function parseNumber(text: string): number {
  const plain = text.trim().replace('−', '-');
  return /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(plain) ? Number(plain) : NaN;
}

export function numberRefusal(value: number, limits: NumberLimits): string | undefined {
  const { integer, minimum = -Infinity, maximum = Infinity } = limits;
  const { exclusiveMinimum = -Infinity, exclusiveMaximum = Infinity } = limits;
  if (!Number.isFinite(value)) return 'Type a number, such as 0.5 or 1e-3.';
  if (integer && !Number.isInteger(value)) return 'It must be a whole number.';
  if (value < minimum) return `It must be at least ${minimum}.`;
  if (value > maximum) return `It must be at most ${maximum}.`;
  if (value <= exclusiveMinimum) return `It must be more than ${exclusiveMinimum}.`;
  if (value >= exclusiveMaximum) return `It must be less than ${exclusiveMaximum}.`;
  return undefined;
}

/** Drops the digits that are finer than `step`, so that a drag gives 0.35 and not 0.35000000000000003. */
export function roundToStep(value: number, step: number): number {
  const exponent = Math.floor(Math.log10(step));
  return Number(`${Math.round(value / 10 ** exponent)}e${exponent}`);
}

/** What one pixel of a drag, or one press of an arrow key, adds. `span` is that of the likely values. */
export function stepFor(value: number, span: number | undefined, integer?: boolean): number {
  if (integer) return 1;
  return 10 ** (Math.floor(Math.log10(span || Math.abs(value) || 1)) - 2);
}

/** As many digits as a field has room for. */
export function shortNumber(value: number): string {
  if (Number.isInteger(value) && Math.abs(value) < 1e9) return String(value);
  const rounded = Number(value.toPrecision(5));
  return Math.abs(rounded) >= 1e6 || Math.abs(rounded) < 1e-3
    ? Number(value.toPrecision(3)).toExponential()
    : String(rounded);
}
