import type { Catalogue } from '../catalogue/description.js';
import type { GraphDocument } from '../document/document.js';
import { formatDocument, parseDocument } from '../document/file.js';
import { mapPaths } from '../document/paths.js';
import { GraphError } from '../document/schema.js';

/** Names the text chunk of a PNG that holds a graph. An MP4 holds it as its comment. */
export const GRAPH_KEYWORD = 'meshwire';

/** As much of a `Blob` as is needed, so that a long movie is never read whole. */
export interface ByteSource {
  size: number;
  slice(start: number, end: number): { arrayBuffer(): Promise<ArrayBuffer> };
}

const LARGEST_GRAPH = 64 * 2 ** 20;
const PNG_SIGNATURE = '\x89PNG\r\n\x1a\n';

/**
 * The text for a picture to carry: a graph file in ASCII whose paths hold wherever it is restored.
 * @param locate makes a path of the document absolute
 * @param frame what the picture shows, if that is not where the document's clock stands
 */
export function graphToCarry(
  document: GraphDocument,
  catalogue: Catalogue,
  locate: (path: string) => string,
  frame?: number,
): string {
  const clock =
    frame === undefined ? document.clock : { ...document.clock, [document.timeline ? 'frame' : 'state']: frame };
  return formatDocument({ ...mapPaths(document, catalogue, locate), clock }, catalogue).replace(
    /[\x7f-\uffff]/g,
    (sign) => `\\u${sign.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** The metadata tags of an MP4 that carries this text. */
export const movieTagsFor = (graph: string): { comment: string } => ({ comment: graph });

async function read(source: ByteSource, start: number, length: number): Promise<Uint8Array<ArrayBuffer>> {
  if (length > LARGEST_GRAPH) throw new GraphError('The graph in it is too large to be one.');
  if (length < 0 || start + length > source.size) throw new GraphError('It is damaged or cut short.');
  return new Uint8Array(await source.slice(start, start + length).arrayBuffer());
}

const latin1 = (bytes: Uint8Array) => String.fromCharCode(...bytes);
const wordAt = (bytes: Uint8Array, at: number) => new DataView(bytes.buffer, bytes.byteOffset).getUint32(at);

async function inflate(bytes: Uint8Array<ArrayBuffer>): Promise<Uint8Array> {
  let length = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform: (piece, output) => ((length += piece.length) > LARGEST_GRAPH ? output.error() : output.enqueue(piece)),
  });
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream('deflate')).pipeThrough(limit);
  try {
    return new Uint8Array(await new Response(stream).arrayBuffer());
  } catch {
    throw new GraphError('The graph in it is damaged.');
  }
}

/** Other programs may have moved the text, or compressed it. */
async function pngText(source: ByteSource): Promise<Uint8Array | undefined> {
  const keyword = `${GRAPH_KEYWORD}\0`;
  for (let at = PNG_SIGNATURE.length; ;) {
    const head = await read(source, at, 8);
    const [length, type] = [wordAt(head, 0), latin1(head.subarray(4))];
    if (type === 'IEND') return undefined;
    const isText = ['tEXt', 'zTXt', 'iTXt'].includes(type) && length > keyword.length;
    if (isText && latin1(await read(source, at + 8, keyword.length)) === keyword) {
      const body = await read(source, at + 8 + keyword.length, length - keyword.length);
      if (type !== 'iTXt') return type === 'tEXt' ? body : inflate(body.subarray(1));
      const text = body.subarray(body.indexOf(0, body.indexOf(0, 2) + 1) + 1);
      return body[0] ? inflate(text) : text;
    }
    at += length + 12;
  }
}

/** The boxes that lead to the comment, each with the bytes that come before its contents. */
const COMMENT_PATH = Object.entries({ moov: 0, udta: 0, meta: 4, ilst: 0, '©cmt': 0, data: 8 });

async function mp4Comment(source: ByteSource): Promise<Uint8Array | undefined> {
  let [at, end] = [0, source.size];
  for (const [wanted, lead] of COMMENT_PATH) {
    for (;;) {
      if (at + 8 > end) return undefined;
      const head = await read(source, at, 8);
      const long = wordAt(head, 0) === 1 ? await read(source, at + 8, 8) : undefined;
      const size = long ? wordAt(long, 0) * 2 ** 32 + wordAt(long, 4) : wordAt(head, 0) || end - at;
      if (size < 8 || at + size > end) throw new GraphError('It is damaged or cut short.');
      if (latin1(head.subarray(4)) === wanted) {
        [at, end] = [at + (long ? 16 : 8) + lead, at + size];
        break;
      }
      at += size;
    }
  }
  const comment = await read(source, at, end - at);
  return new TextDecoder().decode(comment).includes('"meshwire"') ? comment : undefined;
}

/** Tells by its first bytes whether a file is of a kind that can carry a graph. */
export async function carrierKindOf(source: ByteSource): Promise<'PNG' | 'MP4' | undefined> {
  const head = latin1(await read(source, 0, Math.min(8, source.size)));
  return head === PNG_SIGNATURE ? 'PNG' : head.endsWith('ftyp') ? 'MP4' : undefined;
}

/** The graph in a PNG or MP4 file, or a `GraphError` that says why there is none. */
export async function carriedGraph(source: ByteSource): Promise<GraphDocument> {
  const kind = await carrierKindOf(source);
  if (!kind) throw new GraphError('It is neither a PNG image nor an MP4 movie.');
  const text = await (kind === 'PNG' ? pngText : mp4Comment)(source);
  if (text) return parseDocument(text);
  throw new GraphError('It carries no graph: it was saved without one, or another program has removed it.');
}
