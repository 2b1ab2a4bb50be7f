import { inflateSync } from 'node:zlib';
import { PNG } from 'pngjs';

// Each gives { width, height, data }: red, green, blue and alpha, from the top left.

function image(width, height, channels, sampleAt) {
  const data = new Uint8ClampedArray(4 * width * height).fill(255);
  for (let i = 0; i < width * height; i++) {
    for (let c = 0; c < channels; c++) data[4 * i + c] = sampleAt(i % width, Math.floor(i / width), c);
  }
  return { width, height, data };
}

function png(bytes) {
  const { width, height, data } = PNG.sync.read(bytes);
  return { width, height, data: new Uint8ClampedArray(data) };
}

function ppm(bytes) {
  const [head, width, height] = /^P6\s(\d+)\s(\d+)\s255\s/.exec(bytes.toString('latin1', 0, 30));
  return image(+width, +height, 3, (x, y, c) => bytes[head.length + 3 * (y * width + x) + c]);
}

function bmp(bytes) {
  const [size, start, width, height] = [2, 10, 18, 22].map((at) => bytes.readInt32LE(at));
  if (size !== bytes.length) throw new Error('The BMP has the wrong length.');
  const stride = (3 * width + 3) & ~3;
  return image(width, height, 3, (x, y, c) => bytes[start + (height - 1 - y) * stride + 3 * x + 2 - c]);
}

function sgi(bytes) {
  const [width, height, channels] = [6, 8, 10].map((at) => bytes.readUInt16BE(at));
  const rows = Array.from({ length: height * channels }, (_, i) => {
    const row = [];
    for (let at = bytes.readUInt32BE(512 + 4 * i); bytes[at] & 127;) {
      const [count, isLiteral] = [bytes[at] & 127, bytes[at++] & 128];
      row.push(...(isLiteral ? bytes.subarray(at, (at += count)) : Array(count).fill(bytes[at++])));
    }
    return row;
  });
  return image(width, height, channels, (x, y, c) => rows[c * height + height - 1 - y][x]);
}

function tiff(bytes) {
  const start = bytes.readUInt32LE(4);
  const fields = new Map();
  for (let i = 0, at = start + 2; i < bytes.readUInt16LE(start); i++, at += 12) {
    const [size, count] = [bytes.readUInt16LE(at + 2) === 3 ? 2 : 4, bytes.readUInt32LE(at + 4)];
    const from = size * count > 4 ? bytes.readUInt32LE(at + 8) : at + 8;
    const values = Array.from({ length: count }, (_, n) => bytes.readUIntLE(from + n * size, size));
    fields.set(bytes.readUInt16LE(at), values);
  }
  const [width, height, channels, rowsPerStrip] = [256, 257, 277, 278].map((tag) => fields.get(tag)[0]);
  const strips = fields.get(273).map((at, i) => inflateSync(bytes.subarray(at, at + fields.get(279)[i])));
  for (const strip of strips) {
    for (let i = 0; i < strip.length; i++) if (i % (width * channels) >= channels) strip[i] += strip[i - channels];
  }
  const at = (x, y) => ((y % rowsPerStrip) * width + x) * channels;
  return image(width, height, channels, (x, y, c) => strips[Math.floor(y / rowsPerStrip)][at(x, y) + c]);
}

/** The image of a PDF or PostScript page, whose rows are each a difference from the one above. */
function pageImage(text, compressed) {
  const [width, height] = /\/Width (\d+) \/Height (\d+)/.exec(text).slice(1).map(Number);
  const rows = inflateSync(compressed);
  const stride = 1 + 3 * width;
  for (let i = stride; i < rows.length; i++) if (i % stride > 0) rows[i] += rows[i - stride];
  return image(width, height, 3, (x, y, c) => rows[y * stride + 1 + 3 * x + c]);
}

/** It finds the image and its length through the table of objects, as a reader must. */
function pdf(bytes) {
  const text = bytes.toString('latin1');
  const table = text.slice(Number(/startxref\n(\d+)/.exec(text)[1]));
  const objects = [...table.matchAll(/(\d{10}) 00000 n /g)].map(([, at], i) => {
    if (!text.startsWith(`${i + 1} 0 obj`, +at)) throw new Error(`Object ${i + 1} is not where the table says.`);
    return text.slice(+at).replace(/^.*\n/, '');
  });
  const picture = objects.find((object) => object.startsWith('<< /Type /XObject'));
  const length = parseInt(objects[/\/Length (\d+) 0 R/.exec(picture)[1] - 1]);
  const start = picture.indexOf('stream\n') + 7;
  return pageImage(picture, Buffer.from(picture.slice(start, start + length), 'latin1'));
}

function ps(bytes) {
  const text = bytes.toString('latin1');
  const digits = /\} exec\n([^~]*)~>/.exec(text)[1].replace(/\s/g, '');
  const groups = digits.match(/.{1,5}/g).map((group) => {
    const word = Buffer.alloc(4);
    word.writeUInt32BE([...group.padEnd(5, 'u')].reduce((sum, digit) => 85 * sum + digit.charCodeAt(0) - 33, 0));
    return word.subarray(0, group.length - 1);
  });
  return pageImage(text, Buffer.concat(groups));
}

export const DECODERS = { png, tiff, bmp, ppm, sgi, ps, eps: ps, pdf };

export const pixelAt = ({ data, width }, x, y) => [...data.subarray(4 * (y * width + x), 4 * (y * width + x + 1))];

/** The largest difference of any channel, and the share of pixels that differ by more than `tolerance`. */
export function difference(a, b, tolerance = 0) {
  if (a.width !== b.width || a.height !== b.height) throw new Error('The images differ in size.');
  let [largest, count] = [0, 0];
  for (let i = 0; i < a.data.length; i += 4) {
    let error = 0;
    for (let c = i; c < i + 4; c++) error = Math.max(error, Math.abs(a.data[c] - b.data[c]));
    largest = Math.max(largest, error);
    if (error > tolerance) count++;
  }
  return { largest, share: count / (a.width * a.height) };
}
