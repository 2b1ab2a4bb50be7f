export const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹⁻';
export const RAISED = '0123456789−';

const withMinus = (text: string) => text.replace(/^-(?=[0.]*$)/, '').replace('-', '−');
const exponentOf = (value: number) => (value === 0 ? 0 : Number(value.toExponential(14).split('e')[1]));
const power = (exponent: number) =>
  `10${[...withMinus(String(exponent))].map((sign) => SUPERSCRIPTS[RAISED.indexOf(sign)]).join('')}`;

/** At most `digits` significant digits, with a power of ten from 10^`plainBelow` up, and for small numbers. */
export function formatNumber(value: number, digits: number, plainBelow = 5): string {
  if (!Number.isFinite(value)) return withMinus(String(value).replace('Infinity', '∞'));
  const [mantissa, exponent] = value
    .toExponential(digits - 1)
    .split('e')
    .map(Number);
  const shown = String(Math.abs(mantissa)).replace('.', '').length;
  if (exponent >= -3 && (exponent < plainBelow || exponent < shown + 1)) {
    return withMinus(String(Number(value.toPrecision(digits))));
  }
  if (Math.abs(mantissa) === 1) return `${mantissa < 0 ? '−' : ''}${power(exponent)}`;
  return `${withMinus(String(mantissa))}×${power(exponent)}`;
}

/** With four digits, or as many more as show the gaps between the values to two digits. */
export function formatDistinct(values: number[]): string[] {
  const sorted = [...new Set(values.filter(Number.isFinite))].sort((a, b) => a - b);
  let digits = 4;
  for (let i = 1; i < sorted.length; i++) {
    const size = Math.max(Math.abs(sorted[i]), Math.abs(sorted[i - 1]));
    digits = Math.max(digits, exponentOf(size) - exponentOf(Math.min(size, sorted[i] - sorted[i - 1])) + 2);
  }
  return values.map((value) => formatNumber(value, Math.min(digits, 17), Math.max(digits, 5)));
}

export interface Ticks {
  values: number[];
  labels: string[];
  /** What turns a label into its value, such as `×10⁻³ + 250`, where they differ. */
  note?: string;
  /** Labels that need no note, where the note is an offset alone. */
  inFull?: string[];
}

/** The multiples of 1, 2 or 5 times a power of ten that lie in the range: as many as `most` allows. */
export function linearTicks(min: number, max: number, most: number): Ticks {
  const span = max - min;
  const size = Math.max(Math.abs(min), Math.abs(max));
  if (!(span > size * 1e-14) || !Number.isFinite(span)) return { values: [min], labels: [formatNumber(min, 6)] };
  // A bound that was stored as float32 still gets the tick that it was meant to have.
  const slack = span * 1e-6;
  for (let rung = 3 * exponentOf(span / most) - 1; ; rung++) {
    const exponent = Math.floor(rung / 3);
    const multiple = [1, 2, 5][rung - 3 * exponent];
    const step = Number(`${multiple}e${exponent}`);
    const first = Math.ceil((min - slack) / step);
    const count = Math.floor((max + slack) / step) - first + 1;
    if (count > most) continue;
    return labelled(
      Array.from({ length: count }, (_, i) => (first + i) * multiple),
      exponent,
    );
  }
}

/** Each tick is a whole number times 10^`exponent`. A shared offset and factor keep labels to four significant digits. */
function labelled(wholes: number[], exponent: number): Ticks {
  const valueOf = (whole: number) => Number(`${whole}e${exponent}`);
  const largest = (numbers: number[]) => Math.max(0, ...numbers.map(Math.abs));
  const round = 10 ** (exponentOf(wholes[wholes.length - 1] - wholes[0] || 1) + 1);
  const nearest = wholes[0] < 0 ? wholes[wholes.length - 1] : wholes[0];
  const offset = largest(wholes) >= 1e4 ? Math.trunc(nearest / round) * round : 0;
  const rests = wholes.map((whole) => whole - offset);
  const top = exponentOf(largest(rests)) + exponent;
  // Thousands, as in units, so that axes of like sizes share their factor.
  const factor = top >= 5 || exponent < -3 ? 3 * Math.floor((top + 1) / 3) : 0;
  const decimals = Math.max(0, factor - exponent);
  const notes = [
    ...(factor === 0 ? [] : [`×${power(factor)}`]),
    ...(offset === 0 ? [] : [`${offset < 0 ? '−' : '+'}${formatNumber(Math.abs(valueOf(offset)), 15)}`]),
  ];
  return {
    values: wholes.map(valueOf),
    labels: rests.map((rest) => withMinus(Number(`${rest}e${exponent - factor}`).toFixed(decimals))),
    note: notes.join(' ') || undefined,
    inFull: factor === 0 ? wholes.map((whole) => withMinus(valueOf(whole).toFixed(decimals))) : undefined,
  };
}

/** Powers of ten, with 2 and 5 between them where there is room. A short range gets linear ticks. */
export function logTicks(min: number, max: number, most: number): Ticks {
  if (!(min > 0 && max / min >= 10)) return linearTicks(min, max, most);
  const lowest = exponentOf(min);
  const exponents = Array.from({ length: exponentOf(max) - lowest + 1 }, (_, i) => lowest + i);
  const within = (multiples: number[], stride: number) =>
    exponents
      .filter((exponent) => exponent % stride === 0)
      .flatMap((exponent) => multiples.map((multiple) => Number(`${multiple}e${exponent}`)))
      .filter((value) => value >= min * (1 - 1e-6) && value <= max * (1 + 1e-6));
  let values = within([1, 2, 5], 1);
  for (let stride = 1; values.length > most; stride++) values = within([1], stride);
  const plain = values.every((value) => value >= 1e-3 && value < 1e5);
  const label = (value: number) => {
    const multiple = value.toExponential(0)[0];
    return plain ? String(value) : `${multiple === '1' ? '' : `${multiple}×`}${power(exponentOf(value))}`;
  };
  return { values, labels: values.map(label) };
}
