const WIDTH = 5;
const [SECOND, THIRD, VALUE, NEXT] = [1, 2, 3, 4];

/** Indices filed under three whole numbers, in typed arrays: what a `Map` with string keys would do, far faster. */
export class TupleTable {
  private readonly heads: Int32Array;
  private readonly mask: number;
  private records = new Int32Array(1024 * WIDTH);
  /** Position 0 stands for no record. */
  private end = WIDTH;
  private firstFree = 0;

  /** @param expected about how many entries it holds at once */
  constructor(expected: number) {
    this.heads = new Int32Array(2 ** Math.ceil(Math.log2(expected + 16)));
    this.mask = this.heads.length - 1;
  }

  /** The value filed under the key, or -1. */
  find(a: number, b: number, c: number): number {
    const { records } = this;
    for (let at = this.heads[this.slotOf(a, b, c)]; at !== 0; at = records[at + NEXT]) {
      if (records[at] === a && records[at + SECOND] === b && records[at + THIRD] === c) return records[at + VALUE];
    }
    return -1;
  }

  /** The value filed under the key; where there is none, `value` is filed and returned. */
  intern(a: number, b: number, c: number, value: number): number {
    const known = this.find(a, b, c);
    if (known >= 0) return known;
    this.insert(this.slotOf(a, b, c), a, b, c, value);
    return value;
  }

  /** Removes the key if it is there, and files it if not. */
  toggle(a: number, b: number, c: number, value: number): void {
    const { records, heads } = this;
    const slot = this.slotOf(a, b, c);
    for (let at = heads[slot], before = 0; at !== 0; before = at, at = records[at + NEXT]) {
      if (records[at] !== a || records[at + SECOND] !== b || records[at + THIRD] !== c) continue;
      if (before === 0) heads[slot] = records[at + NEXT];
      else records[before + NEXT] = records[at + NEXT];
      records[at + NEXT] = this.firstFree;
      this.firstFree = at;
      return;
    }
    this.insert(slot, a, b, c, value);
  }

  /** Visits each entry's value, with the first number of its key. */
  forEach(visit: (value: number, first: number) => void): void {
    const { records, heads } = this;
    for (let slot = 0; slot < heads.length; slot++) {
      for (let at = heads[slot]; at !== 0; at = records[at + NEXT]) visit(records[at + VALUE], records[at]);
    }
  }

  // Like keys with rising first numbers get neighbouring slots, so a mesh in good order stays in the cache.
  private slotOf(a: number, b: number, c: number): number {
    const pattern = Math.imul(b - a, 0x9e3779b1) ^ Math.imul(c - a, 0x85ebca6b);
    return (a + (pattern ^ (pattern >>> 15))) & this.mask;
  }

  private insert(slot: number, a: number, b: number, c: number, value: number): void {
    let at = this.firstFree;
    if (at !== 0) this.firstFree = this.records[at + NEXT];
    else {
      at = this.end;
      this.end += WIDTH;
      if (this.end > this.records.length) this.grow();
    }
    const { records } = this;
    records[at] = a;
    records[at + SECOND] = b;
    records[at + THIRD] = c;
    records[at + VALUE] = value;
    records[at + NEXT] = this.heads[slot];
    this.heads[slot] = at;
  }

  private grow(): void {
    const larger = new Int32Array(4 * this.records.length);
    larger.set(this.records);
    this.records = larger;
  }
}
