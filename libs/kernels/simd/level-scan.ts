// AssemblyScript. src/cut/level-scan.ts copies a slab of a structured mesh in and the results out, and
// src/cut/row-sweep.ts, the plain twin, explains the numbering.

const ZONES_PER_RUN = 31;

/** Of all values that were classified: NaN if any was, or if both infinities were among them. */
let sum = f64x2.splat(0);

/** A bit for each of the 16 values at `at` that is not below the level. */
function sixteenBits<T>(at: usize, levels: v128): i32 {
  if (sizeof<T>() === 8) {
    let bits = 0;
    for (let lane = 0; lane < 16; lane += 2) {
      const pair = v128.load(at + 8 * lane);
      sum = f64x2.add(sum, pair);
      bits |= i64x2.bitmask(f64x2.ge(pair, levels)) << lane;
    }
    return bits;
  }
  const a = v128.load(at);
  const b = v128.load(at, 16);
  const c = v128.load(at, 32);
  const d = v128.load(at, 48);
  sum = f32x4.add(sum, f32x4.add(f32x4.add(a, b), f32x4.add(c, d)));
  const low = i16x8.narrow_i32x4_s(f32x4.ge(a, levels), f32x4.ge(b, levels));
  const high = i16x8.narrow_i32x4_s(f32x4.ge(c, levels), f32x4.ge(d, levels));
  return i8x16.bitmask(i8x16.narrow_i16x8_s(low, high));
}

/** Writes a word for each run of each row, with a bit set for each node that is not below the level. */
function classify<T>(values: usize, bits: usize, rows: i32, columns: i32, runs: i32, level: T): void {
  const levels = v128.splat<T>(level);
  const spare = 32 - (columns - ZONES_PER_RUN * (runs - 1));
  for (let row = 0; row < rows; row++) {
    let at = values + <usize>(row * columns) * sizeof<T>();
    let word = 0;
    for (const end = bits + 4 * runs; bits < end; at += ZONES_PER_RUN * sizeof<T>(), bits += 4) {
      word =
        inline.always(sixteenBits<T>(at, levels)) |
        (inline.always(sixteenBits<T>(at + 16 * sizeof<T>(), levels)) << 16);
      store<i32>(bits, word);
    }
    // The last run has read on into the next row. Its spare bits repeat that of the row's last node.
    store<i32>(bits - 4, (word << spare) >> spare);
  }
}

/** The case of a column's zone, with its corners in the order of a hexahedron's. */
function codeAt(a: i32, b: i32, c: i32, d: i32, bit: i32): i32 {
  const code = ((a >> bit) & 3) | (((b >> bit) & 3) << 2) | (((c >> bit) & 3) << 4) | (((d >> bit) & 3) << 6);
  return code ^ (3 * ((code ^ (code >> 1)) & 0x44));
}

function weigh<T>(node: usize, step: i32, isAbove: i32, level: f64, out: usize): usize {
  const low = <f64>load<T>(node + <usize>(step & -isAbove) * sizeof<T>()) - level;
  const high = <f64>load<T>(node + <usize>(step & (isAbove - 1)) * sizeof<T>()) - level;
  store<f64>(out, high === 0 ? 1 : high - low < Infinity ? low / (low - high) : 0.5);
  return out + 8;
}

/** The numbers and places of one slab, as src/cut/level-scan.ts lists them. */
// prettier-ignore
const enum Slab {
  columns, rows, layers, runs, begin, end, bits, cuts, edgeStarts, slabRows,
  /** Of a scan. */
  values, caseCounts, weights, spareWeights,
  /** Of a fill. */
  codeMask = 10, firstCorner, cases, from, to, shapes, sources, offsets, connectivity,
}

const slab = memory.data(4 * 32, 16);

function get(entry: i32): i32 {
  return load<i32>(4 * entry, slab);
}

export function slabPlace(): usize {
  return slab;
}

/** Classifies, counts and weighs. Returns the number of weights, or one less than its negative if there may be NaN. */
function scan<T>(level: f64): i32 {
  const columns = get(Slab.columns);
  const rows = get(Slab.rows);
  const layers = get(Slab.layers);
  const runs = get(Slab.runs);
  const begin = get(Slab.begin);
  const counts = <usize>get(Slab.caseCounts);
  let bits = <usize>get(Slab.bits);
  let cuts = <usize>get(Slab.cuts);
  let out = <usize>get(Slab.weights);
  sum = f64x2.splat(0);
  classify<T>(get(Slab.values), bits, get(Slab.slabRows), columns, runs, <T>level);
  memory.fill(counts, 0, 4 * 256);

  const firstAcross = <usize>get(Slab.spareWeights);
  const firstUp = firstAcross + 8 * columns;
  for (let row = begin, end = get(Slab.end); row < end; row++) {
    const hasNextRow = row % rows < rows - 1;
    const hasNextLayer = row / rows < layers - 1;
    const toRow = <usize>(hasNextRow ? 4 * runs : 0);
    const toLayer = <usize>(hasNextLayer ? 4 * runs * rows : 0);
    const zones = (hasNextRow || rows === 1) && (hasNextLayer || layers === 1) ? columns - 1 : 0;
    const values = <usize>get(Slab.values) + <usize>((row - begin) * columns) * sizeof<T>();
    const firstAlong = out;
    let across = firstAcross;
    let up = firstUp;
    for (let first = 0; first < columns; first += ZONES_PER_RUN, bits += 4, cuts += 4) {
      const a = load<i32>(bits);
      const b = load<i32>(bits + toRow);
      const c = load<i32>(bits + toLayer);
      const d = load<i32>(bits + toRow + toLayer);
      if (((a ^ b) | (a ^ c) | (a ^ d) | (a ^ (a >> 1))) === 0) {
        store<i32>(cuts, 0);
        continue;
      }
      const any = a | b | c | d;
      const all = a & b & c & d;
      let left = (any | (any >> 1)) & ~(all & (all >> 1)) & ~(-1 << min(columns - first, ZONES_PER_RUN));
      for (store<i32>(cuts, left); left !== 0; left &= left - 1) {
        const column = first + ctz(left);
        const code = inline.always(codeAt(a, b, c, d, ctz(left)));
        const node = values + <usize>column * sizeof<T>();
        if ((code ^ (code >> 1)) & 1) out = inline.always(weigh<T>(node, 1, code & 1, level, out));
        if ((code ^ (code >> 3)) & 1) across = inline.always(weigh<T>(node, columns, code & 1, level, across));
        if ((code ^ (code >> 4)) & 1) up = inline.always(weigh<T>(node, columns * rows, code & 1, level, up));
        store<i32>(counts + 4 * code, load<i32>(counts + 4 * code) + <i32>(column < zones));
      }
    }
    const edgeCounts = <usize>get(Slab.edgeStarts) + 12 * (row - begin);
    store<i32>(edgeCounts, <i32>((out - firstAlong) >> 3));
    store<i32>(edgeCounts, <i32>((across - firstAcross) >> 3), 4);
    store<i32>(edgeCounts, <i32>((up - firstUp) >> 3), 8);
    for (let at = firstAcross; at < across; at += 8, out += 8) store<f64>(out, load<f64>(at));
    for (let at = firstUp; at < up; at += 8, out += 8) store<f64>(out, load<f64>(at));
  }
  const edges = <i32>((out - get(Slab.weights)) >> 3);
  return v128.any_true(v128.ne<T>(sum, sum)) ? ~edges : edges;
}

export function scan32(level: f64): i32 {
  return scan<f32>(level);
}

export function scan64(level: f64): i32 {
  return scan<f64>(level);
}

// The layout of a case, as in src/cut/cases.ts.
const CASE_BYTES = 64;
const PIECE_SIZES = 4;
const CORNER_EDGES = 12;
/** By the number of a piece's corners, up to 5 for any more. */
const PIECE_SHAPES = memory.data<u8>([0, 1, 3, 5, 9, 7]);

/** The nodes of the zone at hand by `edgeCode`, which reads in octal as the edge's two corners. */
const ids = memory.data(4 * 64, 16);

function id(edge: usize): i32 {
  return load<i32>(4 * edge, ids);
}

function setId(edge: usize, value: i32): void {
  store<i32>(4 * edge, value, ids);
}

function writeEdge(from: usize, to: usize, edge: i32, node: i32, step: i32, isAbove: i32): void {
  store<i32>(from + 4 * edge, node + (step & -isAbove));
  store<i32>(to + 4 * edge, node + (step & (isAbove - 1)));
}

/** Writes the slab's edges and pieces. */
export function fill(): void {
  const columns = get(Slab.columns);
  const rows = get(Slab.rows);
  const layers = get(Slab.layers);
  const runs = get(Slab.runs);
  const codeMask = get(Slab.codeMask);
  let bits = <usize>get(Slab.bits);
  let cuts = <usize>get(Slab.cuts);
  let starts = <usize>get(Slab.edgeStarts);
  // These are where edge 0 and corner 0 of the whole cut would be.
  const from = <usize>get(Slab.from) - 4 * load<i32>(starts);
  const to = <usize>get(Slab.to) - 4 * load<i32>(starts);
  let corner = get(Slab.firstCorner);
  const connectivity = <usize>get(Slab.connectivity) - 4 * corner;
  let zone = 0;
  for (let row = get(Slab.begin), end = get(Slab.end); row < end; row++, starts += 12) {
    const layer = row / rows;
    const nextRow = <i32>(row % rows < rows - 1);
    const nextLayer = layer < layers - 1 ? rows : 0;
    const zones = (nextRow > 0 || rows === 1) && (nextLayer > 0 || layers === 1) ? columns - 1 : 0;
    setId(0o01, load<i32>(starts));
    setId(0o03, load<i32>(starts, 4));
    setId(0o04, load<i32>(starts, 8));
    setId(0o23, load<i32>(starts + 12 * nextRow));
    setId(0o37, load<i32>(starts + 12 * nextRow, 8));
    setId(0o45, load<i32>(starts + 12 * nextLayer));
    setId(0o47, load<i32>(starts + 12 * nextLayer, 4));
    setId(0o67, load<i32>(starts + 12 * (nextRow + nextLayer)));
    for (let first = 0; first < columns; first += ZONES_PER_RUN, bits += 4, cuts += 4) {
      for (let left = load<i32>(cuts); left !== 0; left &= left - 1) {
        const above = bits + 4 * runs * nextLayer;
        const toRow = 4 * runs * nextRow;
        const code = inline.always(
          codeAt(load<i32>(bits), load<i32>(bits + toRow), load<i32>(above), load<i32>(above + toRow), ctz(left)),
        );
        const column = first + ctz(left);
        const node = row * columns + column;
        const changes = code ^ (code >> 1);
        const across = (code ^ (code >> 3)) & 1;
        const up = (code ^ (code >> 4)) & 1;
        if (changes & 1) inline.always(writeEdge(from, to, id(0o01), node, 1, code & 1));
        if (across) inline.always(writeEdge(from, to, id(0o03), node, columns, code & 1));
        if (up) inline.always(writeEdge(from, to, id(0o04), node, columns * rows, code & 1));
        setId(0o12, id(0o03) + across);
        setId(0o15, id(0o04) + up);
        setId(0o56, id(0o47) + (((code >> 4) ^ (code >> 7)) & 1));
        setId(0o26, id(0o37) + (((code >> 3) ^ (code >> 7)) & 1));

        const entry = <usize>get(Slab.cases) + CASE_BYTES * (code & codeMask);
        let edges = entry + CORNER_EDGES;
        for (let piece = entry, last = entry + (column < zones ? load<u8>(entry) : 0); piece < last; piece++, zone++) {
          const size = <i32>load<u8>(piece, PIECE_SIZES);
          store<u8>(get(Slab.shapes) + zone, load<u8>(min(size, 5), PIECE_SHAPES));
          store<i32>(get(Slab.sources) + 4 * zone, (row - layer) * (columns - 1) + column);
          store<i32>(get(Slab.offsets) + 4 * zone, corner);
          // Three corners are written whatever the size: the place has room to spare, and the next piece overwrites them.
          const at = connectivity + 4 * corner;
          store<i32>(at, id(load<u8>(edges)));
          store<i32>(at, id(load<u8>(edges, 1)), 4);
          store<i32>(at, id(load<u8>(edges, 2)), 8);
          for (let i = 3; i < size; i++) store<i32>(at + 4 * i, id(load<u8>(edges + i)));
          corner += size;
          edges += size;
        }

        setId(0o01, id(0o01) + (changes & 1));
        setId(0o23, id(0o23) + ((changes >> 2) & 1));
        setId(0o45, id(0o45) + ((changes >> 4) & 1));
        setId(0o67, id(0o67) + ((changes >> 6) & 1));
        setId(0o03, id(0o12));
        setId(0o04, id(0o15));
        setId(0o47, id(0o56));
        setId(0o37, id(0o26));
      }
    }
  }
}
