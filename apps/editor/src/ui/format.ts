import { brief, type DataSummary } from '@meshwire/dataflow';

/** `lineWidth` as "Line width". */
export function labelOf(name: string): string {
  // Such as "i, j, k" or "+x-y", which are no names in code.
  if (/^[+-]|, /.test(name)) return name;
  const words = name
    .replace(/([a-z])([A-Z\d])/g, '$1 $2')
    .toLowerCase()
    .replace(/\b(\d)d\b/, '$1D')
    .replace(/\bcolor/, 'colour')
    .replace(/\bnan\b/, 'NaN');
  return words.charAt(0).toUpperCase() + words.slice(1);
}

export const baseName = (path: string): string => path.split(/[\\/]/).findLast(Boolean) ?? path;

export const counted = (count: number, thing: string): string =>
  `${count.toLocaleString('en')} ${thing}${count === 1 ? '' : 's'}`;

export function formatDuration(milliseconds: number): string {
  if (milliseconds < 1) return '<1 ms';
  return milliseconds < 999.5 ? `${Math.round(milliseconds)} ms` : `${(milliseconds / 1000).toFixed(1)} s`;
}

export function formatBytes(bytes: number): string {
  const power = Math.min(4, Math.floor(Math.log10(Math.max(1, bytes)) / 3));
  const size = bytes / 1000 ** power;
  return `${size.toFixed(power > 0 && size < 10 ? 1 : 0)} ${['B', 'kB', 'MB', 'GB', 'TB'][power]}`;
}

export function formatState({ cycle, time }: DataSummary['states'][number]): string {
  const parts = [typeof cycle === 'number' && `cycle ${cycle}`, typeof time === 'number' && `time ${brief(time)}`];
  return parts.filter(Boolean).join(' · ');
}

const MOST_LISTED = 12;

/** Any part of a query's result, on one line. */
export function formatValue(value: unknown, formatNumber: (value: number) => string = brief): string {
  if (typeof value === 'number') return formatNumber(value);
  if (typeof value !== 'object' || value === null) return String(value);
  if (!Array.isArray(value)) {
    return Object.entries(value)
      .map(([name, member]) => `${name} ${formatValue(member, formatNumber)}`)
      .join(', ');
  }
  if (value.length > MOST_LISTED) return counted(value.length, 'value');
  return `(${value.map((member) => formatValue(member, formatNumber)).join(', ')})`;
}

export const folderOf = (path: string): string => path.replace(/(?<=.)[\\/][^\\/]*$|(?<=^[\\/])[^\\/]*$/, '');

const MOMENT = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });

/** @param time in ISO 8601 */
export const formatMoment = (time: string): string => MOMENT.format(new Date(time));
