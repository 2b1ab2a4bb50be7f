import { DEFAULT_DPI, DEFAULT_QUALITY, GRAPH_KEYWORD, IMAGE_FORMATS, type ImageRequest } from '@meshwire/dataflow';
import type { DrawOptions, Stage } from '@meshwire/render';
import type { Scene } from '@meshwire/scene';

/** The pieces of the file that a request asks for, in the editor and in the headless page alike. */
export function imagePieces(stage: Stage, request: ImageRequest, options?: DrawOptions) {
  const { format, quality = DEFAULT_QUALITY, dpi = DEFAULT_DPI, graph, tileSamples } = request;
  const transparent = request.transparent && IMAGE_FORMATS[format].hasAlpha;
  return stage.encodePicture(
    { ...request, scenes: request.scenes as Scene[], transparent },
    { format, quality, dpi, texts: graph === undefined ? {} : { [GRAPH_KEYWORD]: graph } },
    { tileSamples, ...options },
  );
}
