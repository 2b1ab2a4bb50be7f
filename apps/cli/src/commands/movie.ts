import { DEFAULT_MOVIE_SIZE, FPS_RANGE, type MovieOutput, type MovieResult } from '@meshwire/dataflow';
import { makeMovie, Refusal } from '@meshwire/orchestrator/headless';
import { type Command, Exit, parseOptions, tell, UsageError, wholeNumber } from '../command.js';
import { catalogue, withEngine } from '../engine.js';
import { GRAPH_OPTIONS, GRAPH_OPTIONS_HELP, loadGraph } from '../graph-options.js';
import { interruptible } from '../interruptible.js';
import { eyesOf, PICTURE_OPTIONS, PICTURE_OPTIONS_HELP, sizeOf, windowsOf } from '../picture-options.js';
import { ProgressLine } from '../progress-line.js';

const DEFAULT_SIZE = `${DEFAULT_MOVIE_SIZE.width}x${DEFAULT_MOVIE_SIZE.height}`;

const OPTIONS = {
  ...GRAPH_OPTIONS,
  ...PICTURE_OPTIONS,
  output: { type: 'string', short: 'o', multiple: true },
  size: { type: 'string', multiple: true },
  fps: { type: 'string' },
  start: { type: 'string' },
  end: { type: 'string' },
  step: { type: 'string' },
  'hold-limits': { type: 'boolean' },
  'no-hold-view': { type: 'boolean' },
  'no-resume': { type: 'boolean' },
} as const;

function outputsOf(paths: string[] = [], sizes = [DEFAULT_SIZE]): MovieOutput[] {
  if (paths.length === 0) throw new UsageError('A movie file is needed: add -o FILE.');
  if (sizes.length > 1 && sizes.length !== paths.length)
    throw new UsageError(`Give --size once, or once for each -o: there are ${sizes.length} for ${paths.length}.`);
  return paths.map((path, index) => ({ path, ...sizeOf(sizes.at(index) ?? sizes[0]) }));
}

function fpsOf(text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  const [least, most] = FPS_RANGE;
  if (/^\d*\.?\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
  throw new UsageError(`--fps takes a number from ${least} to ${most}, not "${text}".`);
}

function rangeOf({ frame, start, end, step }: Partial<Record<'frame' | 'start' | 'end' | 'step', string>>) {
  if (frame !== undefined && (start ?? end) !== undefined)
    throw new UsageError('--frame makes a movie of one frame. Give it, or --start and --end.');
  const only = wholeNumber('--frame', frame, 0);
  return {
    start: only ?? wholeNumber('--start', start, 0),
    end: only ?? wholeNumber('--end', end, 0),
    step: wholeNumber('--step', step, 1, Number.MAX_SAFE_INTEGER),
  };
}

function describe({ path, frames, width, height, kept }: MovieResult): string {
  const resumed = kept > 0 ? `, ${kept} of them kept from an earlier run` : '';
  return `Saved ${path}: ${frames} frame${frames === 1 ? '' : 's'} of ${width}x${height}${resumed}.`;
}

export const command: Command = {
  help: `Usage: meshwire movie GRAPH -o FILE [options]

Saves the timeline as a movie, or the time states where there is none. It draws and encodes in a headless Chromium,
Chrome or Edge, which MESHWIRE_BROWSER can name.

  -o, --output FILE a .mp4, .webm or .gif file, or an image name such as frames/wave.png or wave-####.png for
                    numbered frames; repeat it for several, with one --size for all or one for each
  --fps N           frames a second (default: the timeline's, or 10 for time states)
  --start N         the first frame, counted from 0
  --end N           the last frame
  --step N          take every Nth frame
  --hold-limits     give colours and contour levels one range, which spans all frames
  --no-hold-view    frame each frame by itself where the view is unset, in place of one view for all
  --no-resume       draw numbered frames again, even those that an earlier run left up to date
${PICTURE_OPTIONS_HELP.replace(/(?<=--size.*default: )\d+x\d+/, DEFAULT_SIZE)}
${GRAPH_OPTIONS_HELP}`,

  async run(args) {
    const { values, positionals } = parseOptions(args, OPTIONS);
    const { output, size, ...picture } = values;
    // The job reports what is wrong with the graph, in whichever frame.
    const { document, plan, threads } = await loadGraph(positionals, values, () => {});
    const eyes = eyesOf(picture);
    const settings = {
      outputs: outputsOf(output, size),
      windows: windowsOf(plan, picture),
      columns: wholeNumber('--columns', values.columns, 1),
      eye: eyes.length > 1 ? ('both' as const) : eyes[0],
      fps: fpsOf(values.fps),
      ...rangeOf(values),
      holdView: !values['no-hold-view'],
      holdLimits: values['hold-limits'] ?? false,
      carryGraph: !values['no-graph'],
      resume: !values['no-resume'],
      transparent: values.transparent,
    };

    const line = new ProgressLine();
    const onWarning = (message: string) => {
      line.clear();
      tell(`Warning: ${message}`);
    };
    return interruptible((signal) =>
      withEngine(threads, async (engine) => {
        const graph = { document, catalogue, directory: plan.directory };
        const results = await makeMovie(graph, settings, {
          engine,
          signal,
          onWarning,
          onProgress: (now) => line.show(now),
        })
          .catch((cause: unknown) => {
            throw cause instanceof Refusal ? new UsageError(cause.message, { cause }) : cause;
          })
          .finally(() => line.clear());
        for (const result of results) tell(describe(result));
        return Exit.ok;
      }),
    );
  },
};
