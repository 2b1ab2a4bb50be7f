/** The arrays behind `GeometryPart.geometry`. Positions are relative to the part's `origin`, so float32 holds them well. */
export type GeometryArrays = {
  /** x, y and z of each vertex. */
  points: Float32Array;
  /** Three vertices each, counter-clockwise from outside. */
  triangles?: Uint32Array;
  /** Two vertices each. */
  lines?: Uint32Array;
  /** Drawn as dots. */
  dots?: Uint32Array;
  /** A unit vector for each vertex, where the surface is smooth. Without them each triangle is shaded flat. */
  normals?: Float32Array;
};

/** The arrays behind `GeometryPart.scalars`. */
export type ScalarArrays = {
  /** One for each vertex; or, for `per: 'cell'`, one for each dot, then each line, then each triangle. May hold NaN. */
  values: Float32Array | Float64Array;
};

/** One domain's share of an actor. Its arrays are fetched by key, and a key always names the same arrays. */
export interface GeometryPart {
  geometry: string;
  origin: [number, number, number];
  scalars?: { key: string; per: 'vertex' | 'cell' };
}
