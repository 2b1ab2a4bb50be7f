export type Bytes = Uint8Array<ArrayBuffer>;

/** Whole rows of red, green, blue and alpha, the top row first. The colours are not multiplied by alpha. */
export interface Band {
  width: number;
  height: number;
  data: Uint8ClampedArray;
}

/** Pixels that are never all in memory. */
export interface Raster {
  width: number;
  height: number;
  hasAlpha: boolean;
  /** Every band but the lowest has a multiple of 8 rows. */
  bands(from: 'top' | 'bottom'): AsyncIterable<Band>;
}

export interface EncoderOptions {
  dpi: number;
  /** From 1 to 100. */
  quality: number;
  /** In ASCII, by keyword. Only a PNG takes them. */
  texts?: Record<string, string>;
}

/** Gives a file piece by piece. */
export type Encoder = (raster: Raster, options: EncoderOptions) => AsyncGenerator<Bytes>;

/** Copies the first 3 or 4 channels of a row's pixels. */
export function copyRow({ data, width }: Band, row: number, channels: number, target: Uint8Array, at: number): void {
  const start = 4 * width * row;
  if (channels === 4) return target.set(data.subarray(start, start + 4 * width), at);
  for (let i = start, end = start + 4 * width; i < end; i += 4) {
    target[at++] = data[i];
    target[at++] = data[i + 1];
    target[at++] = data[i + 2];
  }
}

/** Each row as its difference from the row above, after the byte with which PNG, PDF and PostScript say so. */
export async function* differencedRows(raster: Raster, channels: number): AsyncGenerator<Bytes> {
  const length = channels * raster.width;
  let [above, here] = [new Uint8Array(length), new Uint8Array(length)];
  for await (const band of raster.bands('top')) {
    const rows = new Uint8Array(band.height * (1 + length));
    for (let row = 0, at = 0; row < band.height; row++) {
      copyRow(band, row, channels, here, 0);
      rows[at++] = 2;
      for (let i = 0; i < length; i++) rows[at++] = here[i] - above[i];
      [above, here] = [here, above];
    }
    yield rows;
  }
}
