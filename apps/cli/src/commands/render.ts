import {
  DEFAULT_DPI,
  DEFAULT_QUALITY,
  type Engine,
  IMAGE_FORMATS,
  type ImageFormat,
  imageFormatOf,
  messageOf,
  MOST_DPI,
  type Plan,
} from '@meshwire/dataflow';
import { checkWritable, imagePaths, RenderSession, saveImages } from '@meshwire/orchestrator/headless';
import { type Command, Exit, parseOptions, print, tell, UsageError, wholeNumber } from '../command.js';
import { withEngine } from '../engine.js';
import { GRAPH_OPTIONS, GRAPH_OPTIONS_HELP, loadGraph } from '../graph-options.js';
import { interruptible } from '../interruptible.js';
import { graphTextOf, PICTURE_OPTIONS, PICTURE_OPTIONS_HELP, pictureOptionsOf } from '../picture-options.js';

const OPTIONS = {
  ...GRAPH_OPTIONS,
  ...PICTURE_OPTIONS,
  family: { type: 'boolean' },
  quality: { type: 'string' },
  dpi: { type: 'string' },
} as const;

const FORMATS = Object.values(IMAGE_FORMATS);
const EXTENSIONS = FORMATS.map(({ extensions }) => extensions[0]).join(', ');

function formatOf(path: string, options: { transparent?: boolean; quality?: string }): ImageFormat {
  const format = imageFormatOf(path);
  if (!format) throw new UsageError(`The name of the image must end in ${EXTENSIONS}, unlike "${path}".`);
  const { title, hasAlpha } = IMAGE_FORMATS[format];
  if (options.transparent && !hasAlpha) {
    const others = FORMATS.filter((other) => other.hasAlpha).map(({ extensions }) => extensions[0]);
    throw new UsageError(`${title} cannot be transparent. Leave out --transparent, or save as ${others.join(', ')}.`);
  }
  if (options.quality !== undefined && format !== 'jpeg') {
    throw new UsageError(`--quality is for JPEG only: ${title} loses nothing.`);
  }
  return format;
}

/** Undefined where a node has failed. */
async function scenesOf(engine: Engine, plan: Plan, windows: string[], signal: AbortSignal) {
  const scenes: object[] = [];
  for (const target of windows) {
    const { result, failure, warnings } = await engine.evaluate({ plan, target }, { signal });
    for (const { node, message } of warnings) tell(`Warning: ${node}: ${message}`);
    if (failure) tell(`Error: ${failure.node}: ${failure.message}`);
    if (failure || !result) return undefined;
    scenes.push(result);
  }
  return scenes;
}

export const command: Command = {
  help: `Usage: meshwire render GRAPH -o FILE [options]

Saves a window as an image. It draws in a headless Chromium, Chrome or Edge, which MESHWIRE_BROWSER can name.

  -o, --output FILE its name ends in ${EXTENSIONS}
  --family          add the next free number to the name, as in wave0003.png, and print the name
  --quality N       of a JPEG, from 1 to 100 (default: ${DEFAULT_QUALITY})
  --dpi N           pixels to the inch, which sets the size in print (default: ${DEFAULT_DPI})
${PICTURE_OPTIONS_HELP}
${GRAPH_OPTIONS_HELP}`,

  async run(args) {
    const { values, positionals } = parseOptions(args, OPTIONS);
    const loaded = await loadGraph(positionals, values);
    const { windows, size, eyes, ...arrangement } = pictureOptionsOf(loaded.plan, values);
    if (!values.output) throw new UsageError('An image file is needed: add -o FILE.');
    const place = { path: values.output, eyes, family: values.family };
    const request = {
      ...size,
      ...arrangement,
      format: formatOf(place.path, values),
      quality: wholeNumber('--quality', values.quality, 1, 100),
      dpi: wholeNumber('--dpi', values.dpi, 1, MOST_DPI),
      graph: graphTextOf(loaded, values, wholeNumber('--frame', values.frame, 0)),
    };
    for (const path of imagePaths(place)) {
      await checkWritable(path, { replacing: !place.family }).catch((cause: unknown) => {
        throw new UsageError(messageOf(cause), { cause });
      });
    }

    return interruptible((signal) =>
      withEngine(loaded.threads, async (engine) => {
        // The browser starts while the engine computes.
        const session = new RenderSession({ engine, signal });
        try {
          const scenes = await scenesOf(engine, loaded.plan, windows, signal);
          if (!scenes) return Exit.nodeFailed;
          const paths = await saveImages(place, (file, eye) =>
            session.renderTo({ ...request, scenes, eye }, (piece) => file.write(piece)),
          );
          if (place.family) print(paths.join('\n'));
          return Exit.ok;
        } finally {
          await session.close();
        }
      }),
    );
  },
};
