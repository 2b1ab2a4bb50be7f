import { type ArrayType, sharedArray, type TypedArray } from '@meshwire/mesh';

/** Smaller arrays cost less to make than to keep track of. */
const LEAST_POOLED_BYTES = 1 << 15;
const MOST_IDLE_BYTES = 1 << 30;

/** A fresh buffer has room to spare, for the next result may be larger. Memory that is never touched costs nothing. */
const MOST_SPARE_BYTES = 1 << 26;

/**
 * Counts references to buffers, and lends the ones that nobody holds out again. Touching fresh memory costs far more
 * than reusing it, and a shared buffer is not freed until every thread that saw it has collected garbage.
 */
export class BufferPool {
  /** Of all that is referenced. A buffer counts as far as it has ever been lent. */
  heldBytes = 0;
  idleBytes = 0;
  private readonly references = new Map<ArrayBufferLike, number>();
  private readonly touched = new WeakMap<ArrayBufferLike, number>();
  private readonly reusable = new WeakSet<ArrayBufferLike>();
  /** The longest idle first. */
  private readonly idle: ArrayBufferLike[] = [];

  /** @param onDropped hears of memory that only the garbage collector can now free */
  constructor(
    readonly budgetBytes: number,
    private readonly onDropped: (bytes: number) => void = () => {},
  ) {}

  /** The caller holds one reference to the array's buffer. */
  allocate<T extends TypedArray>(Type: ArrayType<T>, length: number, zeroed: boolean): T {
    const bytes = length * Type.BYTES_PER_ELEMENT;
    let array: T;
    if (bytes < LEAST_POOLED_BYTES) array = sharedArray(Type, length);
    else {
      const used = this.takeIdle(bytes);
      array = new Type(used ?? this.fresh(bytes), 0, length);
      const touched = this.touched.get(array.buffer) ?? 0;
      if (zeroed) array.fill(0, 0, Math.ceil(touched / Type.BYTES_PER_ELEMENT));
      this.touched.set(array.buffer, Math.max(touched, bytes));
    }
    this.retain(array.buffer);
    return array;
  }

  retain(buffer: ArrayBufferLike): void {
    const count = this.references.get(buffer) ?? 0;
    if (count === 0) this.heldBytes += this.sizeOf(buffer);
    this.references.set(buffer, count + 1);
  }

  release(buffer: ArrayBufferLike): void {
    const count = (this.references.get(buffer) ?? 1) - 1;
    if (count > 0) return void this.references.set(buffer, count);
    this.references.delete(buffer);
    this.heldBytes -= this.sizeOf(buffer);
    if (!this.reusable.has(buffer)) return this.onDropped(this.sizeOf(buffer));
    this.idle.push(buffer);
    this.idleBytes += this.sizeOf(buffer);
    this.trim(0);
  }

  /** For a buffer that something may still be writing to, such as a read that a failed task left behind. */
  neverReuse(buffer: ArrayBufferLike): void {
    this.reusable.delete(buffer);
  }

  sizeOf(buffer: ArrayBufferLike): number {
    return this.touched.get(buffer) ?? buffer.byteLength;
  }

  /** The buffer that is nearest in size, where touching more counts as far worse than leaving some unused. */
  private takeIdle(bytes: number): ArrayBufferLike | undefined {
    let best = -1;
    let least = Infinity;
    this.idle.forEach((buffer, index) => {
      const excess = this.sizeOf(buffer) - bytes;
      const misfit = excess < 0 ? -8 * excess : excess;
      if (buffer.byteLength >= bytes && excess <= bytes && misfit <= least) [best, least] = [index, misfit];
    });
    if (best < 0) return undefined;
    this.idleBytes -= this.sizeOf(this.idle[best]);
    return this.idle.splice(best, 1)[0];
  }

  private fresh(bytes: number): SharedArrayBuffer {
    const capacity = 8 * Math.ceil((bytes + Math.min(bytes, MOST_SPARE_BYTES)) / 8);
    this.trim(bytes);
    try {
      const buffer = new SharedArrayBuffer(capacity);
      this.reusable.add(buffer);
      return buffer;
    } catch (cause) {
      throw new Error(`There is not enough memory for an array of ${(bytes / 1e9).toPrecision(2)} GB.`, { cause });
    }
  }

  private trim(comingBytes: number): void {
    const room = Math.min(MOST_IDLE_BYTES, this.budgetBytes - this.heldBytes - comingBytes);
    while (this.idleBytes > Math.max(0, room)) {
      const bytes = this.sizeOf(this.idle.splice(0, 1)[0]);
      this.idleBytes -= bytes;
      this.onDropped(bytes);
    }
  }
}
