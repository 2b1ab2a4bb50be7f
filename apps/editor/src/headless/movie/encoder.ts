/** Opaque sRGB pixels, from the top left, four bytes each. */
export type Pixels = Pick<ImageData, 'data' | 'width' | 'height'>;

/** Puts bytes at a place in the file. A later write may cover an earlier one. */
export type Write = (position: number, bytes: Uint8Array) => void;

/** Turns frames into one file, and keeps none of it. */
export interface Encoder {
  add(frame: Pixels): Promise<void> | void;
  finish(): Promise<void> | void;
}
