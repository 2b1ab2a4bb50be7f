const TYPES = { Float32Array, Float64Array, Int32Array, Uint32Array, Uint8Array };
type TypeName = keyof typeof TYPES;

/** Named arrays that travel together, such as the points and triangles of a surface. */
export type ArrayBundle = Record<string, Float32Array | Float64Array | Int32Array | Uint32Array | Uint8Array>;

type Header = [name: string, type: TypeName, length: number][];

const aligned = (bytes: number) => Math.ceil(bytes / 8) * 8;

/** The length of a JSON header as a uint32, the header, and then each array on a multiple of 8 bytes. Little-endian. */
export function encodeBundle(bundle: ArrayBundle): Uint8Array<ArrayBuffer> {
  const arrays = Object.entries(bundle);
  const header: Header = arrays.map(([name, array]) => [name, array[Symbol.toStringTag], array.length]);
  const text = new TextEncoder().encode(JSON.stringify(header));
  let offset = aligned(4 + text.length);
  const bytes = new Uint8Array(arrays.reduce((sum, [, array]) => sum + aligned(array.byteLength), offset));
  new DataView(bytes.buffer).setUint32(0, text.length, true);
  bytes.set(text, 4);
  for (const [, array] of arrays) {
    bytes.set(new Uint8Array(array.buffer, array.byteOffset, array.byteLength), offset);
    offset += aligned(array.byteLength);
  }
  return bytes;
}

/** The arrays are views of `buffer`. */
export function decodeBundle(buffer: ArrayBuffer): ArrayBundle {
  const textLength = new DataView(buffer).getUint32(0, true);
  const header = JSON.parse(new TextDecoder().decode(new Uint8Array(buffer, 4, textLength))) as Header;
  let offset = aligned(4 + textLength);
  const bundle: ArrayBundle = {};
  for (const [name, type, length] of header) {
    bundle[name] = new TYPES[type](buffer, offset, length);
    offset += aligned(bundle[name].byteLength);
  }
  return bundle;
}
