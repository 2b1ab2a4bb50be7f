// eslint-disable-next-line @typescript-eslint/triple-slash-reference -- the projects that import this one need it too
/// <reference path="../../simd/wasm.d.ts" />

const PAGE_BYTES = 1 << 16;

/** A compiled file of `simd/`, and the memory through which one thread streams its slabs. */
export class SimdModule<Exports> {
  private instance?: Exports & { memory: WebAssembly.Memory };
  private isValid?: boolean;

  constructor(private readonly base64: string) {}

  /** False on a processor without the instructions, where a kernel runs its plain twin. */
  get isAvailable(): boolean {
    return (this.isValid ??= typeof WebAssembly === 'object' && WebAssembly.validate(this.code));
  }

  /** Sets aside aligned places of the given sizes in bytes, which hold until the next call. */
  reserve(sizes: number[]): { exports: Exports; buffer: ArrayBuffer; places: number[] } {
    this.instance ??= new WebAssembly.Instance(new WebAssembly.Module(this.code)).exports as Exports & {
      memory: WebAssembly.Memory;
    };
    const { memory } = this.instance;
    // The first page is the module's own.
    let end = PAGE_BYTES;
    const places = sizes.map((size) => {
      const place = end;
      end += 16 * Math.ceil(size / 16);
      return place;
    });
    if (end > memory.buffer.byteLength) memory.grow(Math.ceil((end - memory.buffer.byteLength) / PAGE_BYTES));
    return { exports: this.instance, buffer: memory.buffer, places };
  }

  private get code(): Uint8Array {
    return Buffer.from(this.base64, 'base64');
  }
}

/** Copies natively. `set` would go word by word, or byte by byte, wherever memory is shared. */
export function copyBytes(
  from: ArrayBufferLike,
  fromAt: number,
  to: ArrayBufferLike,
  toAt: number,
  length: number,
): void {
  if (length > 0) Buffer.from(to, toAt, length).fill(Buffer.from(from, fromAt, length));
}
