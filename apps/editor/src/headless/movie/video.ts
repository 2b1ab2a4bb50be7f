import { messageOf, type MovieStream, movieTagsFor, storedSize } from '@meshwire/dataflow';
import {
  Mp4OutputFormat,
  Output,
  Quality,
  StreamTarget,
  type StreamTargetChunk,
  VideoSample,
  VideoSampleSource,
  WebMOutputFormat,
} from 'mediabunny';
import type { Encoder, Pixels, Write } from './encoder.js';
import { COLOR_SPACE, toI420 } from './yuv.js';

/** Fine enough for thin lines and small text. */
const CODECS = {
  mp4: { codec: 'avc', name: 'H.264', quantizer: 16 },
  webm: { codec: 'vp9', name: 'VP9', quantizer: 12 },
} as const;

/** For encoders that cannot hold a quantizer. A small picture has as much text as a large one, so it gets a floor. */
const BITS_PER_PIXEL = 1;
const LEAST_BITS_PER_FRAME = 600_000;
const MOST_BITS_PER_SECOND = 100e6;
const FRAMES_PER_KEY = 60;

export async function videoEncoder(
  format: keyof typeof CODECS,
  { fps, frames, graph }: MovieStream,
  size: Pick<Pixels, 'width' | 'height'>,
  write: Write,
): Promise<Encoder> {
  const { codec, name, quantizer } = CODECS[format];
  const { width, height } = storedSize(format, size);
  const bitsPerFrame = Math.max(LEAST_BITS_PER_FRAME, BITS_PER_PIXEL * width * height);
  const bitrate = Math.ceil(Math.min(MOST_BITS_PER_SECOND, bitsPerFrame * Math.max(1, fps)));
  let [added, encoded] = [0, 0];
  const source = new VideoSampleSource({
    codec,
    quality: new Quality({ quantizer, bitrate }),
    keyFrameInterval: FRAMES_PER_KEY / fps,
    onEncodedPacket: () => encoded++,
  });
  const output = new Output({
    // With its index at the front, a movie plays while it downloads.
    format: format === 'mp4' ? new Mp4OutputFormat({ fastStart: 'reserve' }) : new WebMOutputFormat(),
    target: new StreamTarget(
      new WritableStream<StreamTargetChunk>({ write: ({ position, data }) => write(position, data) }),
    ),
  });
  output.addVideoTrack(source, { frameRate: fps, maximumPacketCount: frames });
  if (graph) output.setMetadataTags(movieTagsFor(graph));
  await output.start();

  const explain = (cause: unknown): never => {
    const advice = 'Try another size or format, or name another browser in MESHWIRE_BROWSER.';
    throw new Error(`The browser cannot encode ${name} at ${width}x${height}. ${advice} It said: ${messageOf(cause)}`);
  };
  return {
    async add(frame) {
      const sample = new VideoSample(toI420(frame, width, height), {
        format: 'I420',
        codedWidth: width,
        codedHeight: height,
        colorSpace: COLOR_SPACE,
        timestamp: added++ / fps,
        duration: 1 / fps,
      });
      await source.add(sample).catch(explain);
      sample.close();
    },
    async finish() {
      await output.finalize().catch(explain);
      if (encoded !== added) throw new Error(`The browser's ${name} encoder kept only ${encoded} of ${added} frames.`);
    },
  };
}
