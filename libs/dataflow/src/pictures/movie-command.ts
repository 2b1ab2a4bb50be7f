import { DEFAULT_MOVIE_SIZE, type MovieSettings } from '../messages/movie.js';

/** One word for a POSIX shell, in which nothing is expanded. */
export const shellWord = (text: string): string =>
  /^[\w@+:,./-][\w@%+=:,./-]*$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`;

/** The arguments of `meshwire` that make the same movie from a graph file. */
export function movieArguments(graphFile: string, settings: MovieSettings): string[] {
  const { outputs, windows, columns, eye, fps, start, end, step } = settings;
  // A value that begins with a dash would be taken for an option.
  const file = (path: string) => (path.startsWith('-') ? `./${path}` : path);
  const option = (name: string, value: string | number | undefined) =>
    value === undefined ? [] : String(value).startsWith('-') ? [`${name}=${value}`] : [name, String(value)];
  const flag = (name: string, isOn: boolean | undefined) => (isOn ? [name] : []);
  const sizeText = ({ width, height }: typeof DEFAULT_MOVIE_SIZE) => `${width}x${height}`;
  const sizes = outputs.map(sizeText);
  const differ = new Set(sizes).size > 1;
  return [
    'movie',
    file(graphFile),
    ...outputs.flatMap(({ path }, i) => ['-o', file(path), ...option('--size', differ ? sizes[i] : undefined)]),
    ...option('--size', differ || sizes[0] === sizeText(DEFAULT_MOVIE_SIZE) ? undefined : sizes[0]),
    ...windows.flatMap((id) => option('--window', id)),
    ...option('--columns', columns),
    ...(eye === 'both' ? ['--stereo'] : option('--eye', eye)),
    ...Object.entries({ fps, start, end, step }).flatMap(([name, value]) => option(`--${name}`, value)),
    ...flag('--hold-limits', settings.holdLimits),
    ...flag('--no-hold-view', !settings.holdView),
    ...flag('--transparent', settings.transparent),
    ...flag('--no-graph', !settings.carryGraph),
    ...flag('--no-resume', !settings.resume),
  ];
}

export const movieCommand = (graphFile: string, settings: MovieSettings): string =>
  ['meshwire', ...movieArguments(graphFile, settings)].map(shellWord).join(' ');
