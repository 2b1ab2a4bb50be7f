import type { Change } from '../edit/changes.js';
import type { GraphListing } from './editor.js';
import type { DataSummary, VariableSummary } from './engine.js';

// The routes for files and for keeping graphs:
//
//   GET    /api/files?path=&filter=&series=1   FolderListing
//   GET    /api/files/contents?path=&state=    FileInformation
//   PUT    /api/uploads/DROP?name=PATH         the bytes of one dropped file
//   GET    /api/uploads/DROP                   FileEntry[]: those of a drop that are to be opened
//   GET    /api/graphs/overview                GraphOverview[], the deleted ones too
//   PATCH  /api/graphs/ID                      { name?, deleted? }
//   DELETE /api/graphs/ID                      erases a deleted graph
//   POST   /api/graphs/ID/copies               GraphListing
//   GET    /api/graphs/ID/file                 GraphFile
//   POST   /api/graphs/ID/file                 SaveRequest → SaveResult
//   GET    /api/graphs/ID/versions             VersionListing[], the newest first
//   POST   /api/graphs/ID/versions             { name } → VersionListing
//   GET    /api/graphs/ID/versions/VERSION     GraphDocument; DELETE erases it
//   POST   /api/graphs/ID/reopen               looks at the graph's files afresh
//   GET    /api/graphs/ID/missing              string[]: the data that is not where the graph says
//   POST   /api/graphs/ID/relocation           { from, to } → Relocation, which the caller applies

/** The most that one dropped file may hold, and the most files in one drop. */
export const UPLOAD_LIMITS = { bytes: 16e9, files: 10_000 };

export const tooLargeToUpload = (name: string): string =>
  `"${name}" is larger than ${UPLOAD_LIMITS.bytes / 1e9} GB, the most that can be uploaded. Open it under Files, which makes no copy.`;

/** What a file holds. The meshes are those of `state`. */
export interface FileInformation extends Pick<DataSummary, 'state' | 'states'> {
  path: string;
  meshes: {
    name: string;
    kinds?: string[];
    nodes?: number;
    zones?: number;
    domains: number;
    variables: VariableSummary[];
    subsets: DataSummary['subsets'];
  }[];
  warnings: string[];
}

export interface GraphOverview extends GraphListing {
  nodeCount: number;
  /** The paths that it names. */
  paths: string[];
  /** The graph file that it was opened from or last saved to. */
  file?: string;
  /** When it was deleted, in ISO 8601. */
  deleted?: string;
}

export interface GraphFile {
  path?: string;
}

export interface SaveRequest {
  path: string;
  /** Saves in spite of a conflict. */
  replace?: boolean;
}

export interface SaveResult {
  path: string;
  /** Why nothing was written: the file is not this graph's, or it has changed since it was read or written. */
  conflict?: 'other' | 'changed';
}

export interface VersionListing {
  id: string;
  name: string;
  /** ISO 8601. */
  created: string;
}

export interface Relocation {
  changes: Change[];
  /** How many different paths they mend. */
  count: number;
}
