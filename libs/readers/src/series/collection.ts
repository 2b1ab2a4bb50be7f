import { dirname, resolve } from 'node:path';
import { type FileIdentity, keyOf } from '@meshwire/mesh';
import {
  type Database,
  type ListedState,
  type Opening,
  type Snapshot,
  type StoredMesh,
  unionOfOutlines,
  unionOfVariables,
} from '../reader.js';
import type { MatchedFile } from './pattern.js';

/** A file that holds some of a state's domains. */
export interface Member {
  path: string;
  /** What its domains are called among the subsets. */
  name: string;
}

export interface CollectedState extends ListedState {
  members: Member[];
}

const OPENED_AT_ONCE = 32;

/** A path that one file gives for another: relative to its folder, and perhaps written on Windows. */
export const companionPath = (file: FileIdentity, written: string): string =>
  resolve(dirname(file.path), written.replaceAll('\\', '/'));

function domainNames(name: string, { domainCount, subsets }: StoredMesh): string[] {
  if (domainCount === 1) return [name];
  const inner = subsets.find(({ kind }) => kind === 'domain')?.members;
  return Array.from({ length: domainCount }, (_, index) => `${name}/${inner?.[index] ?? index}`);
}

function joinMeshes(parts: { name: string; mesh: StoredMesh }[]): StoredMesh {
  const homes = parts.flatMap(({ mesh }) => Array.from({ length: mesh.domainCount }, (_, index) => ({ mesh, index })));
  return {
    ...parts[0].mesh,
    domainCount: homes.length,
    variables: unionOfVariables(parts.map(({ mesh }) => mesh.variables)),
    subsets: [{ name: 'blocks', kind: 'domain', members: parts.flatMap(({ name, mesh }) => domainNames(name, mesh)) }],
    outline: unionOfOutlines(parts.map(({ mesh }) => mesh.outline)),
    domain: (index, context) => homes[index].mesh.domain(homes[index].index, context),
    storedExtents: (index) => homes[index].mesh.storedExtents?.(homes[index].index),
  };
}

/** The members' meshes of one name become one mesh. They may differ in kind and in variables. */
export async function joinMembers(members: Member[], { context, openMember }: Opening): Promise<Snapshot> {
  const snapshots: Snapshot[] = [];
  for (let first = 0; first < members.length; first += OPENED_AT_ONCE) {
    await context.checkpoint(first / members.length);
    const batch = members.slice(first, first + OPENED_AT_ONCE).map(({ path }) => openMember(path));
    // Settled first, so that the fault reported is always that of the first bad member.
    await Promise.allSettled(batch);
    for (const snapshot of batch) snapshots.push(await snapshot);
  }
  const byName = new Map<string, { name: string; mesh: StoredMesh }[]>();
  snapshots.forEach(({ meshes }, index) => {
    for (const mesh of meshes) {
      if (!byName.has(mesh.meshName)) byName.set(mesh.meshName, []);
      byName.get(mesh.meshName)?.push({ name: members[index].name, mesh });
    }
  });
  return {
    key: keyOf(snapshots.map(({ key }, index) => [key, members[index].name])),
    cycle: snapshots.find(({ cycle }) => cycle !== undefined)?.cycle,
    time: snapshots.find(({ time }) => time !== undefined)?.time,
    meshes: [...byName.values()].map(joinMeshes),
  };
}

/** States that are each made of other files. Only the files of a state that is asked for are opened. */
export function collection(states: CollectedState[]): Database {
  return {
    states,
    snapshot(state, opening) {
      const { members } = states[state];
      return members.length === 1 ? opening.openMember(members[0].path) : joinMembers(members, opening);
    },
  };
}

export const fileSeries = (files: MatchedFile[]): Database =>
  collection(files.map((file) => ({ fileName: file.name, members: [file] })));
