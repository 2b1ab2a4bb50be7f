import { type ArrayType, sharedArray, type TypedArray } from '@meshwire/mesh';

/** Smaller arrays cost less to make than to keep track of. */
const LEAST_POOLED_BYTES = 1 << 15;
const MOST_IDLE_BYTES = 1 << 30;

/** Rounds up by at most a quarter, so that results of about the same size can use each other's buffers. */
function capacityFor(bytes: number): number {
  const step = 2 ** (Math.floor(Math.log2(bytes)) - 2);
  return Math.ceil(bytes / step) * step;
}

/**
 * Counts references to buffers, and lends the ones that nobody holds out again. Touching fresh memory costs far more
 * than reusing it, and a shared buffer is not freed until every thread that saw it has collected garbage.
 */
export class BufferPool {
  /** Of all that is referenced. */
  heldBytes = 0;
  idleBytes = 0;
  private readonly references = new Map<ArrayBufferLike, number>();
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
      if (used && zeroed) array.fill(0);
    }
    this.retain(array.buffer);
    return array;
  }

  retain(buffer: ArrayBufferLike): void {
    const count = this.references.get(buffer) ?? 0;
    if (count === 0) this.heldBytes += buffer.byteLength;
    this.references.set(buffer, count + 1);
  }

  release(buffer: ArrayBufferLike): void {
    const count = (this.references.get(buffer) ?? 1) - 1;
    if (count > 0) return void this.references.set(buffer, count);
    this.references.delete(buffer);
    this.heldBytes -= buffer.byteLength;
    if (!this.reusable.has(buffer)) return this.onDropped(buffer.byteLength);
    this.idle.push(buffer);
    this.idleBytes += buffer.byteLength;
    this.trim(0);
  }

  /** For a buffer that something may still be writing to, such as a read that a failed task left behind. */
  neverReuse(buffer: ArrayBufferLike): void {
    this.reusable.delete(buffer);
  }

  private takeIdle(bytes: number): ArrayBufferLike | undefined {
    let best = -1;
    this.idle.forEach(({ byteLength }, index) => {
      if (byteLength < bytes || byteLength > 2 * bytes) return;
      if (best < 0 || byteLength <= this.idle[best].byteLength) best = index;
    });
    if (best < 0) return undefined;
    this.idleBytes -= this.idle[best].byteLength;
    return this.idle.splice(best, 1)[0];
  }

  private fresh(bytes: number): SharedArrayBuffer {
    const capacity = capacityFor(bytes);
    this.trim(capacity);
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
      const [{ byteLength }] = this.idle.splice(0, 1);
      this.idleBytes -= byteLength;
      this.onDropped(byteLength);
    }
  }
}
