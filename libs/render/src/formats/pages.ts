import { ascii, concat, deflate } from './bytes.js';
import { type Bytes, differencedRows, type Encoder, type Raster } from './raster.js';

/** The page is just the picture. */
const pointsOf = ({ width, height }: Raster, dpi: number) =>
  [width, height].map((side) => Number(((72 * side) / dpi).toFixed(4)));

const decodingOf = ({ width }: Raster) => `<< /Predictor 12 /Colors 3 /BitsPerComponent 8 /Columns ${width} >>`;

/** Readers refuse a page with a side of more units than this, so a larger one gets a larger unit. */
const LONGEST_PDF_SIDE = 14_400;

export const pdf: Encoder = async function* (raster, { dpi }) {
  const points = pointsOf(raster, dpi);
  const unit = Math.ceil(Math.max(...points) / LONGEST_PDF_SIDE);
  const [across, down] = points.map((side) => (side / unit).toFixed(4));
  const drawing = `${across} 0 0 ${down} 0 0 cm /Picture Do`;
  const offsets: number[] = [];
  let length = 0;
  const counted = (bytes: Bytes) => ((length += bytes.length), bytes);
  const begin = (text: string) => counted(ascii(`${offsets.push(length)} 0 obj\n${text}\n`));
  const object = (text: string) => begin(`${text}\nendobj`);

  // The comment's bytes tell programs that the file is not text.
  yield counted(ascii('%PDF-1.6\n%éé\n'));
  yield object('<< /Type /Catalog /Pages 2 0 R >>');
  yield object('<< /Type /Pages /Kids [3 0 R] /Count 1 >>');
  yield object(
    `<< /Type /Page /Parent 2 0 R /MediaBox [0 0 ${across} ${down}] /UserUnit ${unit} /Contents 4 0 R\n` +
      '/Resources << /XObject << /Picture 5 0 R >> >> >>',
  );
  yield object(`<< /Length ${drawing.length} >>\nstream\n${drawing}\nendstream`);
  yield begin(
    `<< /Type /XObject /Subtype /Image /Width ${raster.width} /Height ${raster.height} /ColorSpace /DeviceRGB\n` +
      `/BitsPerComponent 8 /Filter /FlateDecode /DecodeParms ${decodingOf(raster)} /Length 6 0 R >>\nstream`,
  );
  const start = length;
  for await (const piece of deflate(differencedRows(raster, 3))) yield counted(piece);
  const streamLength = length - start;
  yield counted(ascii('\nendstream\nendobj\n'));
  yield object(String(streamLength));
  const entries = offsets.map((offset) => `${String(offset).padStart(10, '0')} 00000 n \n`).join('');
  const size = offsets.length + 1;
  yield ascii(
    `xref\n0 ${size}\n0000000000 65535 f \n${entries}trailer\n<< /Size ${size} /Root 1 0 R >>\nstartxref\n${length}\n%%EOF\n`,
  );
};

const LINE_BYTES = 60;
const [NEW_LINE, SPACE] = ascii('\n ');

/** Five digits for four bytes. Each line starts with a space, so that none can look like a comment. */
function base85Lines(bytes: Uint8Array): Bytes {
  const text = new Uint8Array(Math.ceil(bytes.length / LINE_BYTES) * (2 + (LINE_BYTES * 5) / 4));
  let at = 0;
  for (let i = 0; i < bytes.length; i += 4) {
    if (i % LINE_BYTES === 0) [text[at++], text[at++]] = [NEW_LINE, SPACE];
    const count = Math.min(4, bytes.length - i);
    let word = 0;
    for (let j = 0; j < 4; j++) word = 256 * word + (j < count ? bytes[i + j] : 0);
    for (let digit = 4; digit >= 0; digit--, word = Math.floor(word / 85)) text[at + digit] = 33 + (word % 85);
    at += count + 1;
  }
  return text.subarray(0, at);
}

async function* base85(pieces: AsyncIterable<Bytes>): AsyncGenerator<Bytes> {
  let rest = new Uint8Array(0);
  for await (const piece of pieces) {
    const bytes = concat([rest, piece]);
    const whole = bytes.length - (bytes.length % LINE_BYTES);
    yield base85Lines(bytes.subarray(0, whole));
    rest = bytes.subarray(whole);
  }
  yield concat([base85Lines(rest), ascii('~>\n')]);
}

/** Encapsulated, it is for placing in another document, and may not choose the size of the page. */
const postScript = (isEncapsulated: boolean): Encoder =>
  async function* (raster, { dpi }) {
    const { width, height } = raster;
    const points = pointsOf(raster, dpi);
    const lines = [
      `%!PS-Adobe-3.0${isEncapsulated ? ' EPSF-3.0' : ''}`,
      '%%Creator: Meshwire',
      `%%BoundingBox: 0 0 ${points.map(Math.ceil).join(' ')}`,
      `%%HiResBoundingBox: 0 0 ${points.join(' ')}`,
      '%%LanguageLevel: 3',
      '%%Pages: 1',
      '%%EndComments',
      ...(isEncapsulated ? [] : ['%%BeginSetup', `<< /PageSize [${points.join(' ')}] >> setpagedevice`, '%%EndSetup']),
      '%%Page: 1 1',
      `save 1 dict begin ${points.join(' ')} scale /DeviceRGB setcolorspace`,
      '/encoded currentfile /ASCII85Decode filter def',
      `{ << /ImageType 1 /Width ${width} /Height ${height} /BitsPerComponent 8 /Decode [0 1 0 1 0 1]`,
      `/ImageMatrix [${width} 0 0 -${height} 0 ${height}]`,
      `/DataSource encoded ${decodingOf(raster)} /FlateDecode filter >>`,
      // The image takes only what it needs, and the rest must not be run as a program.
      'image encoded flushfile } exec',
    ];
    yield ascii(lines.join('\n'));
    yield* base85(deflate(differencedRows(raster, 3)));
    yield ascii('end restore showpage\n%%EOF\n');
  };

export const ps = postScript(false);
export const eps = postScript(true);
