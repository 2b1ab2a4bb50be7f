export const LARGEST_SIDE = 16_384;
export const DEFAULT_QUALITY = 92;
export const DEFAULT_DPI = 300;
export const MOST_DPI = 9600;

export type ImageFormat = 'png' | 'jpeg' | 'tiff' | 'bmp' | 'ppm' | 'sgi' | 'ps' | 'eps' | 'pdf';

export interface ImageFormatFacts {
  title: string;
  /** The usual one is first. */
  extensions: string[];
  mediaType: string;
  hasAlpha?: boolean;
}

export const IMAGE_FORMATS: Record<ImageFormat, ImageFormatFacts> = {
  png: { title: 'PNG', extensions: ['.png'], mediaType: 'image/png', hasAlpha: true },
  jpeg: { title: 'JPEG', extensions: ['.jpg', '.jpeg'], mediaType: 'image/jpeg' },
  tiff: { title: 'TIFF', extensions: ['.tif', '.tiff'], mediaType: 'image/tiff', hasAlpha: true },
  bmp: { title: 'BMP', extensions: ['.bmp'], mediaType: 'image/bmp' },
  ppm: { title: 'PPM', extensions: ['.ppm'], mediaType: 'image/x-portable-pixmap' },
  sgi: { title: 'SGI RGB', extensions: ['.rgb', '.sgi'], mediaType: 'image/x-rgb', hasAlpha: true },
  ps: { title: 'PostScript', extensions: ['.ps'], mediaType: 'application/postscript' },
  eps: { title: 'EPS', extensions: ['.eps'], mediaType: 'application/postscript' },
  pdf: { title: 'PDF', extensions: ['.pdf'], mediaType: 'application/pdf' },
};

/** The format that a file's name asks for. */
export const imageFormatOf = (name: string): ImageFormat | undefined =>
  (Object.keys(IMAGE_FORMATS) as ImageFormat[]).find((format) =>
    IMAGE_FORMATS[format].extensions.some((extension) => name.toLowerCase().endsWith(extension)),
  );

/** `wave.png` with `-left` is `wave-left.png`. */
export const withSuffix = (name: string, suffix: string): string =>
  name.replace(/(\.[^./\\]*)?$/, (extension) => suffix + extension);
