declare module 'gifenc' {
  export type Palette = number[][];

  export interface FrameOptions {
    palette: Palette;
    first: boolean;
    /** In milliseconds. */
    delay: number;
    transparent: boolean;
    transparentIndex: number;
    dispose: number;
  }

  export function GIFEncoder(options: { auto: boolean }): {
    writeHeader(): void;
    writeFrame(indexes: Uint8Array, width: number, height: number, options: FrameOptions): void;
    finish(): void;
    bytes(): Uint8Array;
    reset(): void;
  };

  /** Reads the whole of the array's buffer. */
  export function quantize(rgba: Uint8Array, mostColors: number): Palette;
  export function nearestColorIndex(palette: Palette, color: number[]): number;
}
