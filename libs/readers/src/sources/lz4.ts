const LEAST_MATCH = 4;

/** Inflates one LZ4 block, without a frame. Throws for one that reaches outside its input or beyond `size` bytes. */
export function inflateLz4(input: Uint8Array, size: number): Uint8Array {
  const output = new Uint8Array(size);
  let from = 0;
  let to = 0;
  const lengthFrom = (nibble: number) => {
    let length = nibble;
    for (let more = nibble === 15; more && from < input.length; more = input[from++] === 255) length += input[from];
    return length;
  };
  while (from < input.length) {
    const token = input[from++];
    const literalsEnd = to + lengthFrom(token >> 4);
    if (literalsEnd > size || from + literalsEnd - to > input.length) throw new Error('literals overrun the block');
    while (to < literalsEnd) output[to++] = input[from++];
    if (from === input.length) break;
    const distance = input[from] | (input[from + 1] << 8);
    from += 2;
    const matchEnd = to + lengthFrom(token & 15) + LEAST_MATCH;
    if (from > input.length || distance === 0 || distance > to || matchEnd > size) {
      throw new Error('a match overruns the block');
    }
    for (; to < matchEnd; to++) output[to] = output[to - distance];
  }
  return output.subarray(0, to);
}
