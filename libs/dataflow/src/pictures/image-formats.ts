export const LARGEST_SIDE = 16_384;
export const DEFAULT_QUALITY = 92;
export const DEFAULT_DPI = 300;

export type ImageFormat = 'png' | 'jpeg';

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
};

/** The format that a file's name asks for. */
export const imageFormatOf = (name: string): ImageFormat | undefined =>
  (Object.keys(IMAGE_FORMATS) as ImageFormat[]).find((format) =>
    IMAGE_FORMATS[format].extensions.some((extension) => name.toLowerCase().endsWith(extension)),
  );

/** `wave.png` with `-left` is `wave-left.png`. */
export const withSuffix = (name: string, suffix: string): string =>
  name.replace(/(\.[^./\\]*)?$/, (extension) => suffix + extension);
