import { type Context, I32, U8 } from '@meshwire/mesh';
import { listsOf } from './lists.js';

/** For each connected piece: its faces, its nodes − edges + faces, and its places that are no plain sheet. */
const [FACES, EULERIAN, FLAWS, MEASURES] = [0, 1, 2, 3];
const [ON_BORDER, FLAWED] = [1, 2];

/**
 * The simplifier may pinch a thin neck, close a small hole or drop a small piece. This finds where it has, and locks
 * the nodes there for another try.
 */
export class TopologyGuard {
  /** By node: 1 for one that must stay. */
  readonly locks: Uint8Array;
  private readonly pieces: Int32Array;
  private pieceCount = 0;
  private readonly wanted: Int32Array;
  /** By node, as of the last triangles that were measured. */
  private readonly marks: Uint8Array;
  private readonly firstMarks: Uint8Array;

  constructor(
    triangles: Uint32Array,
    private readonly twins: Int32Array,
    context: Context,
  ) {
    this.pieces = context.allocate(I32, twins.length);
    this.numberPieces(triangles);
    this.marks = context.allocate(U8, twins.length);
    this.wanted = this.measure(triangles, context);
    this.firstMarks = this.marks.slice();
    this.locks = Uint8Array.from(twins, (twin) => +(this.marks[twin] >= FLAWED));
  }

  /** True where `after` has the first topology. Otherwise it locks more of `before`, from which `after` was made. */
  accepts(before: Uint32Array, after: Uint32Array, context: Context): boolean {
    const { wanted, pieces, twins, marks, firstMarks, locks } = this;
    const found = this.measure(after, context);
    const isChanged = (at: number) =>
      found[at + FACES] === 0 || [EULERIAN, FLAWS].some((measure) => found[at + measure] !== wanted[at + measure]);
    const unmended = Uint8Array.from({ length: this.pieceCount }, (_, piece) => +isChanged(MEASURES * piece));
    if (!unmended.includes(1)) return true;

    // Each piece gets the least remedy that locks anything new.
    const remedies = [
      (node: number) => marks[node] >= FLAWED,
      (node: number) => firstMarks[node] === ON_BORDER && marks[node] === 0,
      () => true,
    ];
    for (const isSuspect of remedies) {
      for (let at = 0; at < before.length; at += 3) {
        const piece = pieces[twins[before[at]]];
        if (unmended[piece] === 0) continue;
        if (!isSuspect(twins[before[at]]) && !isSuspect(twins[before[at + 1]]) && !isSuspect(twins[before[at + 2]])) continue;
        for (let i = at; i < at + 3; i++) {
          if (locks[before[i]] === 0) unmended[piece] = 2;
          locks[before[i]] = locks[twins[before[i]]] = 1;
        }
      }
      unmended.forEach((state, piece) => (unmended[piece] = state & 1));
    }
    twins.forEach((twin, node) => (locks[node] |= locks[twin]));
    return false;
  }

  private numberPieces(triangles: Uint32Array): void {
    const { twins, pieces } = this;
    const parents = Int32Array.from(twins);
    const rootOf = (start: number) => {
      let node = start;
      while (parents[node] !== node) node = parents[node] = parents[parents[node]];
      return node;
    };
    for (let i = 0; i < triangles.length; i++) {
      const root = rootOf(triangles[i - (i % 3)]);
      parents[rootOf(triangles[i])] = root;
    }
    pieces.fill(-1);
    for (const node of triangles) {
      const root = rootOf(node);
      if (pieces[root] < 0) pieces[root] = this.pieceCount++;
      pieces[twins[node]] = pieces[root];
    }
  }

  private measure(triangles: Uint32Array, context: Context): Int32Array {
    const { twins, pieces, marks } = this;
    // For each node, the far edge of each triangle at it, as two entries.
    const { starts, entries } = listsOf(
      twins.length,
      (add) => {
        for (let at = 0; at < triangles.length; at += 3) {
          for (let corner = 0; corner < 3; corner++) {
            add(twins[triangles[at + corner]], twins[triangles[at + ((corner + 1) % 3)]]);
            add(twins[triangles[at + corner]], twins[triangles[at + ((corner + 2) % 3)]]);
          }
        }
      },
      context,
    );
    const uses = new Int32Array(twins.length);
    const found = new Int32Array(MEASURES * this.pieceCount);
    marks.fill(0);
    for (let node = 0; node < twins.length; node++) {
      const faces = (starts[node + 1] - starts[node]) / 2;
      if (faces === 0) continue;
      let edges = 0;
      let open = 0;
      let crowded = 0;
      for (let i = starts[node]; i < starts[node + 1]; i++) if (uses[entries[i]]++ === 0) edges++;
      for (let i = starts[node]; i < starts[node + 1]; i++) {
        if (uses[entries[i]] === 1) open++;
        if (uses[entries[i]] > 2) crowded++;
        uses[entries[i]] = 0;
      }
      const isFolded = faces === 2 && edges === 2;
      const isFlawed = crowded > 0 || open > 2 || isFolded;
      marks[node] = isFlawed ? FLAWED : open > 0 ? ON_BORDER : 0;
      const at = MEASURES * pieces[node];
      found[at + FACES] += faces;
      // In sixths, since an edge is seen from two nodes and a face from three.
      found[at + EULERIAN] += 6 - 3 * edges + 2 * faces;
      found[at + FLAWS] += +isFlawed;
    }
    return found;
  }
}
