import { readFileSync } from 'node:fs';
import { chromium } from '@playwright/test';
import { ALL_FORMATS, BufferSource, EncodedPacketSink, Input } from 'mediabunny';
import { GifReader } from 'omggif';
import { PNG } from 'pngjs';
import { BROWSER_FLAGS, findBrowser } from '../apps/orchestrator/src/headless/find-browser.js';

export const readPng = (path: string) => PNG.sync.read(readFileSync(path));

/** Its frames as they are shown, and when each begins and the last ends, in seconds. */
export function decodeGif(path: string) {
  const reader = new GifReader(readFileSync(path));
  const { width, height } = reader;
  const screen = new Uint8Array(4 * width * height);
  const times = [0];
  const frames = Array.from({ length: reader.numFrames() }, (_, index) => {
    reader.decodeAndBlitFrameRGBA(index, screen);
    times.push(times[index] + reader.frameInfo(index).delay / 100);
    return { data: screen.slice(), width, height };
  });
  return { frames, times };
}

/** Runs in the browser. */
async function decodePackets({ config, packets }) {
  const pictures = [];
  const output = (frame) => {
    const canvas = Object.assign(document.createElement('canvas'), {
      width: frame.displayWidth,
      height: frame.displayHeight,
    });
    canvas.getContext('2d').drawImage(frame, 0, 0);
    frame.close();
    pictures.push(canvas.toDataURL().split(',')[1]);
  };
  const decoder = new VideoDecoder({ output, error() {} });
  decoder.configure(config);
  for (const packet of packets) decoder.decode(new EncodedVideoChunk(packet));
  await decoder.flush();
  return pictures;
}

/** The same for an MP4 or WebM file, as a browser decodes it. */
export async function decodeVideo(path: string) {
  const input = new Input({ source: new BufferSource(readFileSync(path)), formats: ALL_FORMATS });
  const track = await input.getPrimaryVideoTrack();
  const packets = [];
  for await (const { type, data, microsecondTimestamp } of new EncodedPacketSink(track).packets())
    packets.push({ type, data: new Uint8Array(data), timestamp: microsecondTimestamp });
  const times = [...packets.map(({ timestamp }) => timestamp / 1e6), await track.computeDuration()];
  const config = await track.getDecoderConfig();

  const browser = await chromium.launch({ executablePath: await findBrowser(), args: BROWSER_FLAGS });
  try {
    const page = await browser.newPage();
    // WebCodecs needs a secure context, which any local file is.
    await page.goto(new URL('../package.json', import.meta.url).href);
    const pictures = await page.evaluate(decodePackets, { config, packets });
    return { codec: track.codec, times, frames: pictures.map((text) => PNG.sync.read(Buffer.from(text, 'base64'))) };
  } finally {
    await browser.close();
  }
}

/** The mean difference of two images in levels of 255, over the pixels of the second. */
export function meanDifference(image, other): number {
  let sum = 0;
  for (let y = 0; y < other.height; y++)
    for (let i = 0; i < 4 * other.width; i++)
      sum += Math.abs(image.data[4 * y * image.width + i] - other.data[4 * y * other.width + i]);
  return sum / (3 * other.width * other.height);
}
