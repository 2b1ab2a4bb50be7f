import { basename } from 'node:path';
import { keyOf, type StateInfo } from '@meshwire/mesh';
import type { Database } from '../reader.js';
import { type CollectedState, collection, companionPath, joinMembers, type Member } from '../series/collection.js';
import { attribute, childrenNamed, type XmlElement } from '../sources/xml.js';
import { faultIn, numbersIn, type VtkDocument } from './document.js';

export const BLOCK_TYPES = [
  'vtkMultiBlockDataSet',
  'vtkMultiPieceDataSet',
  'vtkPartitionedDataSet',
  'vtkPartitionedDataSetCollection',
];

/** The pieces of a `.pvtu` or its like. Each says for itself what it holds. */
export function parallelMembers({ body, source }: VtkDocument): Member[] {
  return childrenNamed(body, 'Piece').flatMap((piece, index) => {
    const written = attribute(piece, 'Source');
    return written ? [{ path: companionPath(source.file, written), name: `piece ${index}` }] : [];
  });
}

/** The leaves of a tree of blocks, named by their way down it. A block without a file is empty. */
export function blockMembers(document: VtkDocument, parent = document.body, way: string[] = []): Member[] {
  const blocks = parent.children.filter(({ name }) => name !== 'FieldData' && name !== 'DataAssembly');
  return blocks.flatMap((block, index) => {
    // A number would add nothing to the name of a block's only part.
    const number = blocks.length > 1 || way.length === 0 ? [`block ${attribute(block, 'index') ?? index}`] : [];
    const own = attribute(block, 'name');
    const names = [...way, ...(own ? [own] : number)];
    const written = attribute(block, 'file');
    if (!written) return blockMembers(document, block, names);
    return [{ path: companionPath(document.source.file, written), name: names.join('/') }];
  });
}

/** One state, made of other files. What the list itself says of cycle and time goes first. */
export function joinedDatabase(document: VtkDocument, members: Member[], own: StateInfo): Database {
  if (members.length === 0) throw faultIn(document, document.body, 'it names no files');
  return {
    states: [{}],
    async snapshot(_, opening) {
      const { key, cycle, time, meshes } = await joinMembers(members, opening);
      return { key: keyOf(key, document.source.file), cycle: own.cycle ?? cycle, time: own.time ?? time, meshes };
    },
  };
}

function partName(row: XmlElement, index: number): string {
  const name = attribute(row, 'name') || `part ${attribute(row, 'part') || index}`;
  const group = attribute(row, 'group');
  return group ? `${group}/${name}` : name;
}

/** A `.pvd`: rows with the same time are the parts of one state. */
export function timeCollection(document: VtkDocument): Database {
  const byTime = new Map<number | undefined, CollectedState>();
  const listed = new Set<string>();
  for (const row of childrenNamed(document.body, 'DataSet')) {
    const written = attribute(row, 'file');
    if (!written) throw faultIn(document, row, 'a <DataSet> names no file');
    const path = companionPath(document.source.file, written);
    const time = numbersIn(document, row, 'timestep', 1)?.[0];
    // A restarted run lists some steps again, which must not double their zones.
    if (listed.has(`${time} ${path}`)) continue;
    listed.add(`${time} ${path}`);
    const state = byTime.get(time) ?? { time, fileName: basename(path), members: [] };
    state.members.push({ path, name: partName(row, state.members.length) });
    byTime.set(time, state);
  }
  if (byTime.size === 0) throw faultIn(document, document.body, 'it names no files');
  // Among rows with times, one without belongs to every state.
  const timeless = byTime.size > 1 ? (byTime.get(undefined)?.members ?? []) : [];
  if (timeless.length > 0) byTime.delete(undefined);
  const states = [...byTime.values()].map((state) => ({ ...state, members: [...state.members, ...timeless] }));
  return collection(states.sort((a, b) => (a.time ?? 0) - (b.time ?? 0)));
}
