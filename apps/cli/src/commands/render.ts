import { IMAGE_FORMATS, type ImageFormat, imageFormatOf, messageOf } from '@meshwire/dataflow';
import { checkWritable, RenderSession, saveFile } from '@meshwire/orchestrator/headless';
import { type Command, Exit, parseOptions, tell, UsageError } from '../command.js';
import { withEngine } from '../engine.js';
import { GRAPH_OPTIONS, GRAPH_OPTIONS_HELP, loadGraph } from '../graph-options.js';
import { interruptible } from '../interruptible.js';
import { PICTURE_OPTIONS, PICTURE_OPTIONS_HELP, pictureOptionsOf } from '../picture-options.js';

const EXTENSIONS = Object.values(IMAGE_FORMATS).flatMap(({ extensions }) => extensions);

async function outputOf(path: string | undefined): Promise<{ path: string; format: ImageFormat }> {
  if (!path) throw new UsageError('An image file is needed: add -o FILE.');
  const format = imageFormatOf(path);
  if (!format) throw new UsageError(`The name of the image must end in ${EXTENSIONS.join(', ')}, unlike "${path}".`);
  await checkWritable(path).catch((cause: unknown) => {
    throw new UsageError(messageOf(cause), { cause });
  });
  return { path, format };
}

export const command: Command = {
  help: `Usage: meshwire render GRAPH -o FILE [options]

Saves a window as an image. It draws in a headless Chromium, Chrome or Edge, which MESHWIRE_BROWSER can name.

  -o, --output FILE a .png or .jpg file
${PICTURE_OPTIONS_HELP}
${GRAPH_OPTIONS_HELP}`,

  async run(args) {
    const { values, positionals } = parseOptions(args, { ...GRAPH_OPTIONS, ...PICTURE_OPTIONS });
    const { plan, threads } = await loadGraph(positionals, values);
    const { path, format } = await outputOf(values.output);
    const { windows, size, columns, transparent } = pictureOptionsOf(plan, values);

    return interruptible((signal) =>
      withEngine(threads, async (engine) => {
        // The browser starts while the engine computes.
        const session = new RenderSession({ engine, signal });
        try {
          const scenes: object[] = [];
          for (const target of windows) {
            const { result: scene, failure, warnings } = await engine.evaluate({ plan, target }, { signal });
            for (const { node, message } of warnings) tell(`Warning: ${node}: ${message}`);
            if (failure) tell(`Error: ${failure.node}: ${failure.message}`);
            if (failure || !scene) return Exit.nodeFailed;
            scenes.push(scene);
          }
          await saveFile(path, await session.render({ scenes, ...size, columns, transparent, format }));
          return Exit.ok;
        } finally {
          await session.close();
        }
      }),
    );
  },
};
